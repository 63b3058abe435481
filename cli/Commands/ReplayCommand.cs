using System.CommandLine;
using Halfwidth.Contracts;
using Halfwidth.Planning;
using Halfwidth.Reporting;

namespace Halfwidth.Cli;

internal sealed class ReplayCommand : Verb
{
    private readonly Argument<string> file = new("result") { Description = "A result saved with --report result.json or --json" };
    private readonly OutputOptions output;
    private readonly LocalModels models;

    public ReplayCommand()
        : base("replay", "Compute a saved result again, and check that it matches")
    {
        Add(file);
        (output, models) = (new(this), new(this));
    }

    public override int Run(Invocation invocation)
    {
        var path = invocation.Parsed.GetRequiredValue(file);
        var destination = output.Read(invocation.Parsed, path);
        var recorded = SettingsFile.Read(path, ResultJson.Read, Limits.ResultBytes);
        if (recorded.Source is not null)
        {
            throw new RequestException($"This result is of recorded output. To compute it again, run: {RunReport.Of(recorded).Command}");
        }

        var catalogue = models.For(invocation.Parsed, recorded.Request);
        if (recorded.Request.Program is { } program)
        {
            Terminal.Say($"Running {string.Join(' ', program.Select(ShellQuoting.Quote))}");
        }

        if (recorded is { Fingerprint: not null, Request.Upload: null }
            && !new ModelVersion(catalogue.Find(recorded.Request.ModelName), recorded.Request).IsThatOf(recorded))
        {
            Terminal.Say("The model's files have changed since this result was saved.");
        }

        // A failed run has no estimates to compare, so the question is whether it fails again.
        if (recorded.Status == RunStatus.Failed)
        {
            return destination.Deliver(
                new LocalRuns(catalogue)
                    .Run(recorded.Request with { Engines = [], Upload = null, Continues = null }, invocation.Interrupted));
        }

        var replayed = Replay.Recompute(recorded, catalogue, invocation.Interrupted);
        var code = destination.Deliver(replayed);
        var differing = Replay.Differences(recorded, replayed);
        var closeness = Replay.IsExact(recorded, replayed)
            ? "in every digit"
            : "to one part in a billion. The last digits depend on a system's maths library";
        Terminal.Say(differing.Length == 0
            ? $"The replay matches the saved result {closeness}."
            : $"The replay differs from the saved result in {Format.List(differing, "and")}. The model or the file has changed, "
                + "or the model does not depend on its seed alone.");
        return differing.Length == 0 ? code : ExitCodes.Failed;
    }
}
