using Halfwidth.Contracts;

namespace Halfwidth.Cli;

/// <summary>Takes one request to its result, here or on a server, and shows its progress.</summary>
internal static class Execution
{
    public static RunResult Here(LocalRuns local, JournalOption journals, RunRequest asked, Invocation invocation)
    {
        // Hashing would slow the start of a built-in model, which keeps no journal.
        var isBuiltIn = Engine.Catalogue.BuiltIn.Entries.Contains(local.Catalogue.Find(asked.ModelName));
        using var journal = isBuiltIn ? null : journals.Open(invocation.Parsed, local.Catalogue, asked);
        RunResult result;
        using (var progress = new RunProgress())
        {
            result = (local with { OnProgress = progress.Show, Journal = journal })
                .Run(asked with { Seed = asked.Seed ?? journal?.Seed }, invocation.Interrupted);
        }

        JournalOption.Close(journal, [result]);
        return result;
    }

    public static RunResult On(GatewayClient gateway, RunRequest asked, bool withTraces, CancellationToken stop)
    {
        using var progress = new RunProgress();
        var run = gateway.Submit(asked, RunIds.Next());
        Terminal.Say($"Submitted run {run.Id}.");
        run = gateway.Follow(run, progress.Show, stop);
        return withTraces ? gateway.WithTraces(run) : run;
    }
}
