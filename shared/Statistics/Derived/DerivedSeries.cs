namespace Halfwidth.Statistics;

/// <summary>Series whose mean is some other statistic, so that any method can give that statistic an interval.</summary>
internal static class DerivedSeries
{
    /// <summary>
    /// Squared deviations from the mean. Their own scatter within a batch is not kept, and is taken as that of normal
    /// data. For skewed data that understates the effective sample size, which makes a run longer and safer.
    /// </summary>
    public static Summary[] SquaredDeviations(IReadOnlyList<Summary> replications, double mean)
    {
        return [.. replications.Select(Squares)];

        Summary Squares(Summary one) =>
            one with { Batches = Array.ConvertAll(one.Batches.ToArray(), Square), Extremes = default, Tail = Square(one.Tail), Dropped = default };

        Batch Square(Batch batch)
        {
            var (within, shift) = (batch.Weight == 0 ? 0 : batch.Squares / batch.Weight, (batch.Mean - mean) * (batch.Mean - mean));
            return batch.Weight == 0
                ? default
                : new(batch.Weight, within + shift, Math.Min(1e200, batch.Squares * (2 * within + 4 * shift)));
        }
    }

    /// <summary>Each replication's batches less those of the one that ran the first scenario on the same substream.</summary>
    public static Summary[] Differences(IReadOnlyList<Summary> scenario, IReadOnlyList<Summary> first)
    {
        var (linearised, linearisedFirst) = (Linearise(scenario), Linearise(first));
        return [.. scenario.Zip(first, (one, paired) =>
        {
            var size = Math.Max(one.BatchSize, paired.BatchSize);
            Batch[] batches = [.. linearised(one, size).Zip(linearisedFirst(paired, size), (a, b) => new Batch(size, a.Mean - b.Mean, a.Squares + b.Squares))];
            return new Summary { BatchSize = size, Batches = batches, Count = batches.Length * size };
        })];
    }

    /// <summary>The same for replications that each give one value.</summary>
    public static Summary[] DifferencesOfMeans(IReadOnlyList<Summary> scenario, IReadOnlyList<Summary> first) =>
    [
        .. scenario.Zip(first, (one, paired) =>
            one.Tail.Weight > 0 && paired.Tail.Weight > 0 ? one with { Tail = new(1, one.Tail.Mean - paired.Tail.Mean, 0) } : Summary.Empty),
    ];

    /// <summary>Two weighted means have different weights, so each becomes μ + w(x̄ − μ)/w̄, with μ and w̄ from the late halves.</summary>
    private static Func<Summary, long, IEnumerable<Batch>> Linearise(IReadOnlyList<Summary> replications)
    {
        var late = Sample.Of(replications, replication => replication.Batches.Length / 2 * replication.BatchSize);
        return (summary, size) => summary.Batches.ToArray().Chunk((int)Math.Min(Sample.MostBatches, size / summary.BatchSize))
            .Where(group => group.Length * summary.BatchSize == size)
            .Select(group => Batch.Sum(group))
            .Select(batch => new Batch(
                size, late.Mean + batch.Weight * (batch.Mean - late.Mean) / (late.MeanWeight * size), batch.Squares / late.MeanWeight));
    }
}
