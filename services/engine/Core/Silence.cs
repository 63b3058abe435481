using Halfwidth.Contracts;

namespace Halfwidth.Engine;

/// <summary>Notices programs that are getting nowhere, and tells the user the likely reason.</summary>
internal static class Silence
{
    private const long ManyForOneExecution = 2_000_000;

    private static readonly TimeSpan Suspicious = TimeSpan.FromSeconds(3);

    public static void Watch(HeldWork run, TimeSpan now)
    {
        foreach (var lease in run.Leases)
        {
            var observations = lease.Replication.Observations;
            if (!lease.IsTakingTurn || lease.HasEnded || lease.LastMoved?.Observations != observations)
            {
                lease.LastMoved = (observations, now);
            }

            if (lease.Replication.Program is { } program && Hint(run.Plan, program, observations, now - lease.LastMoved!.Value.Time) is { } hint)
            {
                run.Hint(hint);
            }
        }
    }

    private static Warning? Hint(RunPlan plan, ProgramSimulation program, long observations, TimeSpan quiet)
    {
        if (plan.Shape == RunShape.ManyShort)
        {
            return observations < ManyForOneExecution || program.HasEnded ? null : new(
                "never-ends",
                $"An execution has printed over {Words.Count(ManyForOneExecution)} observations and not ended. " +
                $"The method {plan.Method.Name} waits for its end; if it runs until it is stopped, use --method auto.");
        }

        var chatter = observations == 0 && program.Output.Skipped.First is { } line
            ? $" What it has printed, such as {Words.Quote(line)}, is not of the form \"wait 3.2\"."
            : "";
        return quiet < Suspicious ? null : new(
            "silent",
            $"The program has printed no observation for {Suspicious.TotalSeconds} s.{chatter} If it is slow, its output may be waiting " +
            "in a buffer: flush after each line (python3 -u, fflush, or stdbuf -oL).");
    }
}
