using System.CommandLine;
using Halfwidth.Contracts;
using Halfwidth.Planning;
using Halfwidth.Reporting;
using Halfwidth.Simulation;

namespace Halfwidth.Cli;

internal sealed class SweepCommand : Verb
{
    private readonly RequestOptions request;
    private readonly OutputOptions output;
    private readonly LocalModels models;
    private readonly ServerOption server;
    private readonly ValuesOption values;
    private readonly Option<string> journalFile;
    private readonly JournalOption journals;
    private readonly UploadOption upload;
    private readonly HashSet<string?> said = [];

    public SweepCommand()
        : base("sweep", "Run a model at each of a range of inputs. After an interruption, the same command resumes")
    {
        (request, output, models, server) = (new(this, varies: true), new(this), new(this), new(this));
        values = new(this);
        journalFile = Value("--journal", "FILE", "Where finished points are kept until the sweep is done [default: in your data folder]");
        journals = new(Switch("--fresh", "Start again, not from where an interrupted sweep got to"));
        upload = new(this);
    }

    public override int Run(Invocation invocation)
    {
        var (asked, destination) = (values.Apply(invocation.Parsed, request.Read(invocation)), output.Read(invocation.Parsed));
        using var gateway = server.Connect(invocation);
        var local = gateway is null ? models.Runs(invocation.Parsed, asked) : null;
        asked = upload.Apply(invocation.Parsed, gateway, asked);
        var plan = local?.Plan(asked) ?? PlanOn(gateway!, asked);
        using var journal = new SweepJournal(invocation.Parsed.GetValue(journalFile), asked, journals.IsFresh(invocation.Parsed));
        using var executions = local is null
            ? null
            : journals.Open(invocation.Parsed, local.Catalogue, asked, invocation.Parsed.GetValue(journalFile));
        local = local is null ? null : local with { Journal = executions };
        var done = journal.Read();
        if (local is not null && done.Values.Any(
            point => HasChanged(point, local.FingerprintOf(point.Request)) && !executions!.IsCurrent(point.Request)))
        {
            StartAgain(journal, done);
        }

        if (done.Count > 0)
        {
            var seeded = asked with { Seed = done.Values.First().Request.Seed, Parallel = done.Values.First().Request.Parallel };
            plan = local?.Plan(seeded) ?? PlanOn(gateway!, seeded);
            Terminal.Say($"Resuming after {done.Count} of {plan.Points.Count} points. Use --fresh to start again.");
        }
        else if (executions?.Seed is { } seed)
        {
            plan = local!.Plan(asked with { Seed = seed });
        }

        var kept = done.Values.FirstOrDefault();
        var fresher = RunPoints(plan, done, journal, Execute);

        // A server shows its model's fingerprint only in a result.
        if (local is null && kept is not null && fresher.Values.Any(point => point.Fingerprint is not null && HasChanged(kept, point.Fingerprint)))
        {
            StartAgain(journal, done);
            foreach (var (index, result) in fresher)
            {
                journal.Add(index, done[index] = result);
            }

            RunPoints(plan, done, journal, Execute);
        }

        IEnumerable<KeyValuePair<int, RunResult>> Execute(List<(int Index, RunRequest Item)> points) =>
            local?.Run(points, invocation.Interrupted) ?? gateway!.Run(points, SayOnceIfStuck, invocation.Interrupted);

        var sweep = plan.Result(RunIds.Next(), done);
        var code = destination.Deliver(new SweepReport(sweep), sweep.Status);
        code = values.Save(invocation.Parsed, sweep.Points, [.. plan.Request.Vary.Select(variation => variation.Input)], code);
        JournalOption.Close(executions, sweep.Points);
        if (code is ExitCodes.Failed || invocation.Interrupted.IsCancellationRequested)
        {
            Terminal.Say("The finished points are kept: the same command runs only the others.");
        }
        else
        {
            journal.Delete();
        }

        return code;
    }

    /// <summary>Runs the points that are not done, and gives their results.</summary>
    private static Dictionary<int, RunResult> RunPoints(
        SweepPlan plan,
        Dictionary<int, RunResult> done,
        SweepJournal journal,
        Func<List<(int Index, RunRequest Item)>, IEnumerable<KeyValuePair<int, RunResult>>> execute)
    {
        using var live = new LiveText();
        var (finished, clock) = (new Dictionary<int, RunResult>(), System.Diagnostics.Stopwatch.StartNew());
        foreach (var (index, result) in execute([.. plan.Points.Index().Where(point => !done.ContainsKey(point.Index))]))
        {
            journal.Add(index, done[index] = finished[index] = result);
            var left = Format.Duration(Math.Ceiling(clock.Elapsed.TotalSeconds / finished.Count * (plan.Points.Count - done.Count)));
            live.Show(
                $"{done.Count} of {plan.Points.Count} points are done, with about {left} left. The "
                + $"latest:\n{RunReport.Of(result).Headline}", []);
        }

        return finished;
    }

    private void SayOnceIfStuck(RunResult point)
    {
        if (said.Add(point.Waiting))
        {
            RunProgress.SayIfStuck(point);
        }
    }

    // A journal of the first release has no fingerprints.
    private static bool HasChanged(RunResult kept, string? fingerprint) => kept.Fingerprint is not null && kept.Fingerprint != fingerprint;

    private static void StartAgain(SweepJournal journal, Dictionary<int, RunResult> done)
    {
        Terminal.Say("The model has changed since this sweep was interrupted, so the sweep starts again.");
        journal.Clear();
        done.Clear();
    }

    private static SweepPlan PlanOn(GatewayClient gateway, RunRequest asked)
    {
        var model = Manifest.IsNamedBy(asked)
            ? Manifest.Named(asked).Info
            : RequestResolver.FindModel(asked.ModelName, gateway.Get<ModelInfo[]>("models"));
        return SweepPlan.Of(asked, model, point => RequestResolver.Resolve(point, model, Parallelism.All));
    }
}
