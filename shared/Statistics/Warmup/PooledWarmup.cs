namespace Halfwidth.Statistics;

/// <summary>
/// Finds the warm-up from all replications at once. The run is split into windows of 1/32 of the longest replication.
/// If window k (from 0) is the first whose mean over the replications lies within two standard errors of the mean of
/// their second halves, 2k + 1 windows are discarded. Pooling matters: a bias too small to see in one replication is
/// as large as the interval of five hundred.
/// </summary>
internal static class PooledWarmup
{
    public const int Windows = 32;

    private const int LatestWindow = 8;
    private const int Freedom = 24;

    /// <summary>The observations to discard from each replication, or null if the run is still warming up.</summary>
    public static long? Find(IReadOnlyList<Summary> replications)
    {
        var longest = replications.MaxBy(replication => replication.Count)!;
        var window = longest.Batches.Length / Windows * longest.BatchSize;
        var late = Sample.Of(replications, replication => replication.Batches.Length / 2 * replication.BatchSize);
        var variance = LowFrequencies.Of(late, Freedom).Pooled.Value;

        for (var k = 0; k < LatestWindow; k++)
        {
            var (total, count) = Window(replications, k * window, window);
            var error = Math.Sqrt(variance * (1.0 / count + 1.0 / late.BatchedCount));
            if (Math.Abs(total.Mean - late.Mean) <= 2 * error + late.Rounding)
            {
                return (2 * k + 1) * window;
            }
        }

        return null;
    }

    public static (Batch Total, long Count) Window(IReadOnlyList<Summary> replications, long start, long length)
    {
        (Batch Total, long Count) window = default;
        foreach (var replication in replications)
        {
            var batches = replication.Batches.Span;
            var from = (int)Math.Min(batches.Length, start / replication.BatchSize);
            var to = (int)Math.Min(batches.Length, (start + length) / replication.BatchSize);
            window = (window.Total.Merge(Batch.Sum(batches[from..to])), window.Count + (to - from) * replication.BatchSize);
        }

        return window;
    }
}
