using Halfwidth.Contracts;
using Halfwidth.Planning;
using Halfwidth.Simulation;
using Halfwidth.Statistics;

namespace Halfwidth.Engine;

/// <summary>
/// One execution of a model on its own substream. It advances in turns whose lengths are counted in observations, never
/// in time, so its checkpoints are the same bits whenever and wherever it runs.
/// </summary>
internal sealed class Replication : IDisposable
{
    private const int LongestTurn = 1 << 17;

    private readonly RunPlan run;

    // In a race these are those of one scenario, and the substream is its ticket.
    private readonly RunPlan plan;
    private readonly int number;
    private readonly CatalogueEntry model;
    private readonly Recorder recorder;
    private readonly List<MetricSummariser> metrics = [];
    private readonly List<string> unwanted = [];
    private readonly List<(string Name, double Mean, Summariser Summariser)> draws = [];
    private readonly Lock gate = new();
    private ProgramSimulation[] programs = [];
    private ISimulation? simulation;
    private bool disposed;
    private long nextCheckpoint;
    private int round;

    public Replication(RunPlan plan, CatalogueEntry model, int substream)
    {
        (run, this.model, Substream, number) = (plan, model, substream, plan.Race?.ReplicationOf(substream) ?? substream);
        this.plan = plan = plan.Race?.PlanOf(plan.Race.ScenarioOf(substream)) ?? plan;
        recorder = new(plan.Request.Generator!.Value, plan.Seed, number, SinkFor)
        {
            StartsFull = plan.Sampling.IsPolarised && substream % 2 == 1,
            AllowsMissing = plan.IsOfExecutions,
            WantsCurve = name => plan.IsOfExecutions && plan.Wants(name),
            SinkForDraws = plan.ControlsByDraws ? SinkForDraws : null,
        };
        nextCheckpoint = Pacing.For(plan).FirstCheckpoint;
    }

    public int Substream { get; }

    public long Observations => recorder.Observations;

    internal Recorder Recorder => recorder;

    internal bool IsAtCheckpoint => Observations >= Math.Min(nextCheckpoint, plan.ReplicationLimit);

    /// <summary>One for each scenario, if the model is a program.</summary>
    internal IReadOnlyList<ProgramSimulation> Programs => programs;

    /// <summary>It began before its run was known to be of executions, and has turned out not to be one.</summary>
    internal bool IsSeries => plan.MayBecomeExecutions && Array.Exists(programs, program => program.IsSeries);

    /// <summary>It grows whenever the model gives a number.</summary>
    internal long NumbersSeen => Observations + programs.Sum(program => program.NumbersSeen);

    /// <summary>Takes one turn, and returns the checkpoint if it reached one. A program's turn waits for its output.</summary>
    public Checkpoint? Advance()
    {
        Checkpoint? checkpoint;
        try
        {
            checkpoint = TakeTurn();
        }
        catch (OutOfMemoryException)
        {
            checkpoint = Fail("there is not enough memory. Ask for fewer replications with --parallel, or for coarser quantiles.");
        }
        catch (Exception error)
        {
            checkpoint = Fail(error is ModelException or RequestException ? error.Message : $"{model.Info.Name} threw {error}");
        }

        if (checkpoint is { Ending: not Ending.None })
        {
            Dispose();
        }

        return checkpoint;
    }

    /// <summary>Ends the model. It is safe to call while another thread is in <see cref="Advance"/>, which it cuts short.</summary>
    public void Dispose()
    {
        lock (gate)
        {
            disposed = true;
            (simulation as IDisposable)?.Dispose();
        }
    }

    internal Checkpoint Fail(string cause)
    {
        var seed = model.Info.IsProgram ? $" (seed {plan.ProgramSeed(number)})" : "";
        var scenario = run.Race is null ? "" : $" of {Format.Printable(Scenarios.Label(run.Request, plan.Request))}";
        var folders = programs.Select(program => program.Program.KeepFolder()).OfType<string>().ToList();
        var kept = folders.Count > 0 ? $"\nIts folder is kept: {Format.List(folders, "and")}" : "";
        return new(Substream, round, Observations, [])
        {
            Ending = Ending.Failed,
            Failure = $"Replication {number}{scenario}{seed}: {cause}{kept}",
            IsOfSeries = IsSeries,
        };
    }

    private Checkpoint? TakeTurn()
    {
        var target = Math.Min(nextCheckpoint, plan.ReplicationLimit);
        var goesOn = (simulation ?? Start()).Advance((int)Math.Min(target - Observations, Math.Min(ToHorizon(), LongestTurn)))
            && ToHorizon() > 0;
        if (goesOn && Observations < target)
        {
            return null;
        }

        if (!goesOn && plan.MayBecomeExecutions && programs.Length > 0 && Array.TrueForAll(programs, program => program.MayBeExecution))
        {
            return ReadAsExecution();
        }

        recorder.Flush();
        var notes = programs.Length == 0 ? null : NotesOfPrograms();
        var summaries = new MetricSummary[metrics.Count];
        for (var i = 0; i < summaries.Length; i++)
        {
            summaries[i] = metrics[i].Summarise(notes);
        }

        // A model may overshoot. The next round then follows at once, so that a round means the same in every replication.
        nextCheckpoint = Pacing.For(plan).CheckpointAfter(nextCheckpoint, plan);
        var curves = goesOn ? [] : Curves();
        return new(Substream, round++, Observations, summaries)
        {
            Curves = curves,
            Draws = draws.Count == 0 ? [] : [.. draws.Select(one => new DrawSummary(one.Name, one.Mean, one.Summariser.Summarise()))],
            Ending = goesOn ? EndingAt(target) : Ending.ByItself,
            IsOfProgram = programs.Length > 0,
            IsOfSeries = plan.MayBecomeExecutions && programs.Length > 0,
            Unused = Unused(isEmpty: !goesOn && unwanted.Count + curves.Length == 0 && Array.TrueForAll(summaries, IsIncidental)),
        };
    }

    private CurveValues[] Curves()
    {
        if (programs.Length == 0 && recorder.Curves.Count == 0)
        {
            return [];
        }

        var recorded =
            recorder.Curves.Select(curve => TimedValues.ToCurve(curve.Name, curve.Points.Select(point => (point.Key, point.Value))));
        CurveValues[] all = [.. recorded.OfType<CurveValues>(), .. programs.SelectMany(program => program.Curves)];
        unwanted.AddRange(all.Where(curve => !curve.IsInferred && !plan.Wants(curve.Name)).Select(curve => curve.Name));
        var wanted = Array.FindAll(all, curve => plan.Wants(curve.Name));
        return wanted.Length <= Limits.Metrics
            ? wanted
            : throw new ModelException($"a run has at most {Limits.Metrics} curves. Choose some with --metric.");
    }

    private Ending EndingAt(long observations) => observations == plan.ReplicationLimit ? Ending.AtLimit : Ending.None;

    /// <summary>Reads what the programs gave once more, as a run of executions would have, so that they need not run again.</summary>
    private Checkpoint ReadAsExecution()
    {
        var unread = new Queue<ProgramSimulation>(programs);
        var again = model with { Start = (ownPlan, _, ownRecorder) => unread.Dequeue().ReadAgain(ownPlan, ownRecorder) };
        using var execution = new Replication(run.AsExecutions(), again, Substream);
        while (true)
        {
            if (execution.Advance() is { } last)
            {
                return last with { Round = round, Ending = last.Ending == Ending.ByItself ? Ending.AsExecution : last.Ending };
            }
        }
    }

    private Dictionary<string, MetricNotes> NotesOfPrograms() => programs
        .SelectMany((program, i) => program.Notes().Select(one => (plan.IsComparison ? Scenarios.Name(i, one.Name) : one.Name, one.Notes)))
        .ToDictionary();

    /// <summary>Whether a number is no result, as the time that the program took is not.</summary>
    private bool IsIncidental(MetricSummary metric) =>
        plan.Request.Metrics.Count == 0 && metric.Notes is { IsFromReport: true, LeftOutAs: not null };

    private Unused? Unused(bool isEmpty)
    {
        var program = programs.FirstOrDefault();
        var (lines, firstLine) = program?.Skipped ?? default;
        var printed = program is not null && isEmpty ? program.Shown ?? "It printed nothing." : null;
        return unwanted.Count > 0 || lines > 0 || program?.Note is not null || printed is not null
            ? new([.. unwanted.Take(Limits.Metrics)], lines, firstLine, program?.Note) { Printed = printed }
            : null;
    }

    /// <summary>The fewest observations that could bring every metric to the horizon. A name in a banner is not waited for.</summary>
    private long ToHorizon()
    {
        if (plan.Sampling.Horizon is not { } horizon)
        {
            return long.MaxValue;
        }

        recorder.Flush();
        var named = plan.Request.Metrics.Count * plan.Scenarios.Count;
        var awaited = metrics.FindAll(metric => named > 0 || metric.Summariser.Seen > Math.Min(Limits.BannerRepeats, horizon - 1));
        return awaited.Count < Math.Max(1, named) ? horizon : awaited.Max(metric => horizon - metric.Summariser.Count);
    }

    private ISimulation Start()
    {
        var started = plan.IsComparison
            ? new ComparisonSimulation(plan, model, Substream, recorder)
            : model.Start(plan, number, recorder);
        var scenarios = started is ComparisonSimulation comparison ? comparison.Simulations : [started];
        programs = [.. scenarios.OfType<ProgramSimulation>()];
        lock (gate)
        {
            simulation = started;
            if (disposed)
            {
                Dispose();
            }
        }

        return started;
    }

    private ObservationSink? SinkFor(string name)
    {
        // A long report is no fault if the user has picked a few of its lines.
        var isWanted = plan.Wants(plan.MetricOf(name));
        var isTooMany = (isWanted && metrics.Count == Limits.Metrics) || (model.Info.IsProgram && unwanted.Count == Limits.Columns);
        if (isTooMany || name.Length > Limits.NameLength)
        {
            throw new ModelException(
                $"{Format.Quote(name)} cannot be a metric: a run has at most {Limits.Metrics}, "
                    + $"with names of up to {Limits.NameLength} characters. " +
                "Choose some with --metric. Or is a counter or an id being printed as part of the name?");
        }

        if (!isWanted)
        {
            unwanted.Add(plan.MetricOf(name));
            return null;
        }

        var metric = new MetricSummariser(name, plan.SamplingOf(plan.MetricOf(name)));
        metrics.Add(metric);
        return plan.IsOfExecutions ? metric.AddUsable : metric.Summariser.Add;
    }

    private ObservationSink? SinkForDraws(string name, double mean)
    {
        if (draws.Count == Limits.Controls || !ObservationLimits.IsUsable(mean))
        {
            return null;
        }

        draws.Add((name, mean, new(new() { ManyShortReplications = plan.Sampling.ManyShortReplications })));
        return draws[^1].Summariser.Add;
    }
}
