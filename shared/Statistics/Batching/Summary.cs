namespace Halfwidth.Statistics;

/// <summary>Everything one replication has observed of one metric, in memory that does not grow with the run.</summary>
internal sealed record Summary
{
    public static Summary Empty { get; } = new();

    /// <summary>The observations in each of <see cref="Batches"/>: a power of two.</summary>
    public long BatchSize { get; init; } = 1;

    public ReadOnlyMemory<Batch> Batches { get; init; }

    /// <summary>One for each of <see cref="Batches"/>. Empty in a derived series, and in what the first release stored.</summary>
    public ReadOnlyMemory<Extremes> Extremes { get; init; }

    /// <summary>The observations after the last full batch.</summary>
    public Batch Tail { get; init; }

    /// <summary>The observations in <see cref="Batches"/> and <see cref="Tail"/>.</summary>
    public long Count { get; init; }

    /// <summary>The observations that the replication itself dropped as warm-up, before the first batch.</summary>
    public Batch Dropped { get; init; }

    public long DroppedCount { get; init; }

    /// <summary>For each level asked about, the series that is 1 where the level is exceeded.</summary>
    public IReadOnlyList<Summary> Exceedances { get; init; } = [];

    /// <summary>Kept only where a quantile is wanted.</summary>
    public Histograms? Histograms { get; init; }

    public long Seen => Count + DroppedCount;

    public Batch Kept() => Batch.Sum(Batches.Span).Merge(Tail);
}
