using Halfwidth.Contracts;
using Halfwidth.Planning;

namespace Halfwidth.Engine;

/// <summary>Notices models that are getting nowhere. It tells the user the likely reason, and in the end fails them.</summary>
internal static class SilenceWatch
{
    private const long ManyForOneExecution = 2_000_000;

    private static readonly TimeSpan Suspicious = TimeSpan.FromSeconds(3);

    /// <summary>Returns the replications that it failed.</summary>
    public static List<Replication> Watch(RunOnEngine run, TimeSpan now, TimeSpan? limit)
    {
        var failed = new List<Replication>();
        foreach (var lease in run.Leases)
        {
            var observations = lease.Replication.NumbersSeen;
            if (!lease.IsTakingTurn || lease.HasEnded || lease.LastMoved?.Observations != observations)
            {
                lease.LastMoved = (observations, now);
            }

            var quiet = now - lease.LastMoved!.Value.Time;
            var program = lease.Replication.Programs is [var first, ..] ? first : null;
            if (program is not null && !run.IsWorker && Hint(run.Plan, program, quiet) is { } hint)
            {
                run.Hint(hint);
            }

            if (quiet > limit)
            {
                run.EndTurn(lease, lease.Replication.Fail(
                    $"the model gave no observation for {Format.Duration(limit.Value.TotalSeconds)} and is taken to have hung. " +
                    "If it is only slow, raise silence in its manifest or Halfwidth__Silence on the engines." +
                    (program?.Program.Printed is { } printed ? $" {printed}" : "")));
                failed.Add(lease.Replication);
            }
        }

        return failed;
    }

    private static Warning? Hint(RunPlan plan, ProgramSimulation simulation, TimeSpan quiet)
    {
        var program = simulation.Program;
        if (program.HasEnded || program.Folder?.Results.AreWanted == true)
        {
            return null;
        }

        if (plan.IsOfExecutions)
        {
            return simulation.NumbersSeen < ManyForOneExecution ? null : new(
                "never-ends",
                $"An execution has printed over {Format.Count(ManyForOneExecution)} observations and not ended. " +
                $"The method {plan.Method.Name} waits for its end; if it runs until it is stopped, use --method auto or give a --horizon.");
        }

        return quiet < Suspicious ? null : new(
            "silent",
            $"The program has printed no number that could be read for {Suspicious.TotalSeconds} s. That is no fault if it gives its " +
            "results at its end. If it should give them as it goes, they may be waiting in a buffer: flush after each line " +
            $"(python3 -u, fflush, or stdbuf -oL). {program.Printed}".TrimEnd());
    }
}
