using Halfwidth.Contracts;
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

    private readonly RunPlan plan;
    private readonly CatalogueEntry model;
    private readonly Recorder recorder;
    private readonly List<(string Name, Summariser Summariser)> metrics = [];
    private readonly List<string> unwanted = [];
    private readonly Lock gate = new();
    private ISimulation? simulation;
    private bool disposed;
    private long nextCheckpoint;
    private int round;

    public Replication(RunPlan plan, CatalogueEntry model, int substream)
    {
        (this.plan, this.model, Substream) = (plan, model, substream);
        recorder = new(plan.Request.Generator!.Value, plan.Seed, substream, SinkFor)
        {
            StartsFull = plan.Sampling.IsPolarised && substream % 2 == 1,
        };
        nextCheckpoint = plan.Shape == RunShape.ManyShort ? long.MaxValue : 1;
    }

    public int Substream { get; }

    public long Observations => recorder.Observations;

    internal Recorder Recorder => recorder;

    internal bool IsAtCheckpoint => Observations >= Math.Min(nextCheckpoint, plan.ReplicationLimit);

    internal ProgramSimulation? Program => simulation as ProgramSimulation;

    /// <summary>Takes one turn, and returns the checkpoint if it reached one. A program's turn waits for its output.</summary>
    public Checkpoint? Advance()
    {
        Checkpoint? checkpoint;
        try
        {
            checkpoint = TakeTurn();
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            checkpoint = Fail(error is ModelException or RequestException ? error.Message : $"{model.Info.Name} threw {error}");
        }

        if (checkpoint is { Ending: not Ending.None })
        {
            Dispose();
        }

        return checkpoint;
    }

    /// <summary>Safe to call while another thread is in <see cref="Advance"/>, which it cuts short.</summary>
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
        var seed = model.Info.IsProgram ? $" (seed {plan.ProgramSeed(Substream)})" : "";
        return new(Substream, round, Observations, []) { Ending = Ending.Failed, Failure = $"Replication {Substream}{seed}: {cause}" };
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

        recorder.Flush();
        var summaries = new MetricSummary[metrics.Count];
        for (var i = 0; i < summaries.Length; i++)
        {
            summaries[i] = new(metrics[i].Name, metrics[i].Summariser.Summarise());
        }

        // A model may overshoot. The next round then follows at once, so that a round means the same in every replication.
        nextCheckpoint = plan.Shape == RunShape.ManyShort ? nextCheckpoint : plan.Sampling.NextCheckpoint(nextCheckpoint);
        var (skipped, note) = (Program?.Output.Skipped, Program?.Output.Note);
        return new(Substream, round++, Observations, summaries)
        {
            Ending = !goesOn ? Ending.ByItself : target == plan.ReplicationLimit ? Ending.AtLimit : Ending.None,
            Unused = unwanted.Count > 0 || skipped?.Count > 0 || note is not null
                ? new([.. unwanted.Take(Limits.Metrics)], skipped?.Count ?? 0, skipped?.First, note)
                : null,
        };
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
        var started = plan.IsComparison ? new SideBySide(plan, model, Substream, recorder) : model.Start(plan, Substream, recorder);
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
        if (metrics.Count + (model.Info.IsProgram ? unwanted.Count : 0) == Limits.Metrics || name.Length > Limits.NameLength)
        {
            throw new ModelException(
                $"{Words.Quote(name)} cannot be a metric: a run has at most {Limits.Metrics}, "
                    + $"with names of up to {Limits.NameLength} characters. " +
                "Is a counter or an id being printed as part of the name?");
        }

        if (!plan.Wants(plan.MetricOf(name)))
        {
            unwanted.Add(plan.MetricOf(name));
            return null;
        }

        var summariser = new Summariser(plan.SamplingOf(plan.MetricOf(name)));
        metrics.Add((name, summariser));
        return summariser.Add;
    }
}
