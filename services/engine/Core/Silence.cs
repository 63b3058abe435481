using Halfwidth.Contracts;

namespace Halfwidth.Engine;

/// <summary>Notices models that are getting nowhere. It tells the user the likely reason, and in the end fails them.</summary>
internal static class Silence
{
    private const long ManyForOneExecution = 2_000_000;

    private static readonly TimeSpan Suspicious = TimeSpan.FromSeconds(3);

    /// <summary>Returns the replications that it failed.</summary>
    public static List<Replication> Watch(HeldWork run, TimeSpan now, TimeSpan? limit)
    {
        var failed = new List<Replication>();
        foreach (var lease in run.Leases)
        {
            var observations = lease.Replication.Observations;
            if (!lease.IsTakingTurn || lease.HasEnded || lease.LastMoved?.Observations != observations)
            {
                lease.LastMoved = (observations, now);
            }

            var quiet = now - lease.LastMoved!.Value.Time;
            if (lease.Replication.Program is { } program && Hint(run.Plan, program, observations, quiet) is { } hint)
            {
                run.Hint(hint);
            }

            if (quiet > limit)
            {
                run.EndTurn(lease, lease.Replication.Fail(
                    $"the model gave no observation for {Words.Duration(limit.Value.TotalSeconds)} and is taken to have hung. " +
                    "If it is only slow, raise silence in its manifest or Halfwidth__Silence on the engines."));
                failed.Add(lease.Replication);
            }
        }

        return failed;
    }

    private static Warning? Hint(RunPlan plan, ProgramSimulation program, long observations, TimeSpan quiet)
    {
        if (plan.Shape == RunShape.ManyShort && plan.Sampling.Horizon is null)
        {
            return observations < ManyForOneExecution || program.HasEnded ? null : new(
                "never-ends",
                $"An execution has printed over {Words.Count(ManyForOneExecution)} observations and not ended. " +
                $"The method {plan.Method.Name} waits for its end; if it runs until it is stopped, use --method auto or give a --horizon.");
        }

        var chatter = observations == 0 && program.Output.Skipped.First is { } line
            ? $" What it has printed, such as {Words.Quote(line)}, is not of the form \"wait 3.2\"."
            : "";
        return quiet < Suspicious || program.HasEnded ? null : new(
            "silent",
            $"The program has printed no observation for {Suspicious.TotalSeconds} s.{chatter} If it is slow, its output may be waiting " +
            "in a buffer: flush after each line (python3 -u, fflush, or stdbuf -oL).");
    }
}
