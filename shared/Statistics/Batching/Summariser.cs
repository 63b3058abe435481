namespace Halfwidth.Statistics;

/// <summary>
/// Folds one metric's observations into a bounded number of batches. When the buffer is full, neighbours merge and
/// the batch size doubles.
/// </summary>
internal sealed class Summariser(Sampling sampling)
{
    private readonly IWarmupRule? warmup = sampling.Warmup.CreateRule();
    private readonly Snapshots? snapshots = sampling.Times is null ? null : new(sampling);
    private readonly HistogramBatcher? histograms = sampling.Grid is { } grid
        ? new(grid, sampling.ManyShortReplications ? long.MaxValue : 1)
        : null;
    private readonly Exceedances? exceedances = sampling.Levels.Count > 0 ? new(sampling) : null;
    private Batch[] batches = [];
    private Extremes[] extremes = [];
    private int filled;
    private long batchSize = sampling.ManyShortReplications ? long.MaxValue : 1;
    private RunningSums current;
    private RunningSums dropped;

    /// <summary>The observations kept so far.</summary>
    public long Count => filled * batchSize + current.Count;

    public long Seen => Count + dropped.Count;

    /// <summary>Adds values with their weights, or with unit weights if there are none.</summary>
    public void Add(ReadOnlySpan<double> values, ReadOnlySpan<double> weights = default)
    {
        if (warmup?.CountToDrop(values) is > 0 and var drop)
        {
            Move(drop, ref values, ref weights, ref dropped);
        }

        values = values[..(int)Math.Min(values.Length, (sampling.Horizon ?? long.MaxValue) - Count)];
        snapshots?.Add(Count, values);
        histograms?.Add(values, weights);
        exceedances?.Add(values, weights);
        while (!values.IsEmpty)
        {
            Move((int)Math.Min(values.Length, batchSize - current.Count), ref values, ref weights, ref current);
            if (current.Count == batchSize)
            {
                CloseBatch();
            }
        }
    }

    /// <summary>The summary so far. It shares the batches, which are never written again, so it costs no copy.</summary>
    public Summary Summarise()
    {
        var summary = new Summary
        {
            BatchSize = batchSize,
            Batches = batches.AsMemory(0, filled),
            Extremes = extremes.AsMemory(0, filled),
            Tail = current.ToBatch(),
            Count = Count,
            Dropped = dropped.ToBatch(),
            DroppedCount = dropped.Count,
            Exceedances = exceedances?.Summarise(dropped.Count) ?? [],
            Histograms = histograms?.Summarise(),
        };
        return sampling.ManyShortReplications ? summary with { BatchSize = 1, Batches = snapshots?.Taken ?? default } : summary;
    }

    private static void Move(int count, ref ReadOnlySpan<double> values, ref ReadOnlySpan<double> weights, ref RunningSums into)
    {
        into.Add(values[..count], weights.IsEmpty ? weights : weights[..count]);
        values = values[count..];
        weights = weights.IsEmpty ? weights : weights[count..];
    }

    private void CloseBatch()
    {
        if (filled == 0)
        {
            batches = new Batch[2 * sampling.MinimumBatches];
            extremes = new Extremes[batches.Length];
        }

        extremes[filled] = current.ToExtremes();
        batches[filled++] = current.ToBatch();
        current = default;
        if (filled < batches.Length)
        {
            return;
        }

        var (merged, mergedExtremes) = (new Batch[batches.Length], new Extremes[batches.Length]);
        filled /= 2;
        for (var i = 0; i < filled; i++)
        {
            merged[i] = batches[2 * i].Merge(batches[2 * i + 1]);
            mergedExtremes[i] = extremes[2 * i].Merge(extremes[2 * i + 1]);
        }

        (batches, extremes) = (merged, mergedExtremes);
        batchSize *= 2;
    }
}
