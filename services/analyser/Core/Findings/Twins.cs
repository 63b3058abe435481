using Halfwidth.Contracts;

namespace Halfwidth.Analyser;

/// <summary>Notices replications that are copies of one another, whose agreement would pass for precision.</summary>
internal static class Twins
{
    private const int ComparedBatches = 128;
    private const int LeastChanges = 32;
    private const int IdenticalExecutions = 30;

    /// <summary>The reason to fail the run, if there is one.</summary>
    public static string? Find(RunPlan plan, IReadOnlyList<Checkpoint> checkpoints, IReadOnlyList<string> metrics)
    {
        var twins = Name(plan, checkpoints, metrics);
        return twins is null
            ? null
            : $"{twins} gave identical observations, so the model ignores its seed and no interval would be honest. {Remedy(plan)}";
    }

    /// <summary>Such as "Replications 0 and 1", or null if all differ.</summary>
    public static string? Name(RunPlan plan, IReadOnlyList<Checkpoint> checkpoints, IReadOnlyList<string> metrics) =>
        plan.Sampling.ManyShortReplications ? AmongShort(checkpoints, metrics) : AmongLong(checkpoints, metrics);

    public static string Remedy(RunPlan plan) => plan.Request.Program is null
        ? "Draw every random number from the streams or the seed that the replication is given."
        : "Put {seed} in its arguments, as in --seed {seed}, or have it read HALFWIDTH_SEED.";

    // Whole numbers may repeat by chance, as a count of rare events does.
    private static string? AmongShort(IReadOnlyList<Checkpoint> checkpoints, IReadOnlyList<string> metrics) =>
        checkpoints.Count >= IdenticalExecutions
        && metrics.Any(metric => !double.IsInteger(checkpoints[0].SummaryOf(metric).Tail.Mean))
        && metrics.All(metric => checkpoints.All(checkpoint => checkpoint.SummaryOf(metric).Tail == checkpoints[0].SummaryOf(metric).Tail))
            ? $"The first {IdenticalExecutions} replications"
            : null;

    private static string? AmongLong(IReadOnlyList<Checkpoint> checkpoints, IReadOnlyList<string> metrics)
    {
        var seen = new Dictionary<long, int>();
        for (var i = 0; i < checkpoints.Count && checkpoints.Count > 1; i++)
        {
            if (Fingerprint(checkpoints[i], metrics) is { } fingerprint && !seen.TryAdd(fingerprint, checkpoints[i].Substream))
            {
                return $"Replications {seen[fingerprint]} and {checkpoints[i].Substream}";
            }
        }

        return null;
    }

    /// <summary>Null if the batches vary too little for a match to be more than chance.</summary>
    private static long? Fingerprint(Checkpoint checkpoint, IReadOnlyList<string> metrics)
    {
        var (hash, changes) = (0L, 0);
        foreach (var metric in metrics)
        {
            var batches = checkpoint.SummaryOf(metric).Batches.Span;
            for (var j = 2; j < Math.Min(batches.Length, ComparedBatches); j++)
            {
                hash = (long.RotateLeft(hash, 23) ^ BitConverter.DoubleToInt64Bits(batches[j].Mean)) * 0x2545f4914f6cdd1d + 1;
                changes += batches[j].Mean == batches[j - 2].Mean ? 0 : 1;
            }
        }

        return changes >= LeastChanges ? hash : null;
    }
}
