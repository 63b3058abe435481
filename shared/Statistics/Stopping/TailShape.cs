namespace Halfwidth.Statistics;

/// <summary>
/// Tells a heavy tail from the largest deviations in equal blocks of observations. Such maxima follow a generalised extreme
/// value distribution, whose shape is 0 where the tail is exponential and 1/α where it falls as x^(−α). A tail counts as
/// heavy only if the blocks' standard deviations have a large shape too, since otherwise it has no say in the variance.
/// </summary>
internal static class TailShape
{
    private const int Blocks = 128;
    private const int FewestBlocks = 12;

    // With 128 blocks, a queue with exponential tails stays under this in about 49 runs of 50.
    private const double HeavyMaxima = 0.17;
    private const double HeavyDeviations = 0.2;

    /// <summary>The shape if the tail of these series is heavy, and otherwise null.</summary>
    /// <param name="cut">The observations to leave out at the start of each.</param>
    public static double? IfHeavy(IReadOnlyList<Summary> replications, long cut)
    {
        var mean = Sample.Of(replications, _ => cut).Mean;
        List<(long Count, double Square, double Farthest)> pieces = [];
        foreach (var replication in replications.Where(one => one.Extremes.Length == one.Batches.Length))
        {
            for (var j = (int)Math.Min(int.MaxValue, (cut + replication.BatchSize - 1) / replication.BatchSize); j < replication.Batches.Length; j++)
            {
                var batch = replication.Batches.Span[j];
                var square = batch.Weight == 0 ? 0 : batch.Squares / batch.Weight + (batch.Mean - mean) * (batch.Mean - mean);
                pieces.Add((replication.BatchSize, square, replication.Extremes.Span[j].FarthestFrom(mean)));
            }
        }

        return IfHeavy(pieces);
    }

    /// <summary>The same for independent values.</summary>
    public static double? IfHeavy(double[] values)
    {
        var mean = values.DefaultIfEmpty().Average();
        return IfHeavy([.. values.Select(value => (1L, (value - mean) * (value - mean), Math.Abs(value - mean)))]);
    }

    /// <summary>The shape by the probability-weighted moments of Hosking, Wallis and Wood (1985). It sorts the values.</summary>
    public static double Of(List<double> maxima)
    {
        maxima.Sort();
        double b0 = 0, b1 = 0, b2 = 0, last = maxima.Count - 1;
        for (var i = 0; i < maxima.Count; i++)
        {
            var value = maxima[i] - maxima[0];
            b0 += value;
            b1 += value * i / last;
            b2 += value * i * (i - 1) / (last * (last - 1));
        }

        const double Log2OverLog3 = 0.6309297535714574;
        var c = (2 * b1 - b0) / (3 * b2 - b0) - Log2OverLog3;
        return -(7.859 * c + 2.9554 * c * c);
    }

    private static double? IfHeavy(List<(long Count, double Square, double Farthest)> pieces)
    {
        // The maxima of short blocks look heavier than the tail is, so a small sample gets fewer blocks.
        var observations = pieces.Sum(piece => piece.Count);
        var blockSize = Math.Max((long)Math.Sqrt(observations), observations / Blocks);
        List<double> maxima = [], deviations = [];
        (long Count, double Squares, double Farthest) block = default;
        foreach (var (count, square, farthest) in pieces)
        {
            block = (block.Count + count, block.Squares + count * square, Math.Max(block.Farthest, farthest));
            if (block.Count + count > blockSize)
            {
                maxima.Add(block.Farthest);
                deviations.Add(Math.Sqrt(block.Squares / block.Count));
                block = default;
            }
        }

        if (maxima.Count < FewestBlocks || HasCeiling(maxima))
        {
            return null;
        }

        var (shape, scatter) = (Of(maxima), Math.Sqrt((double)Blocks / maxima.Count));
        return shape > HeavyMaxima * scatter && Of(deviations) > HeavyDeviations * scatter ? Math.Round(shape, 2) : null;
    }

    /// <summary>Whether the largest crowd together, as those of counts, flags and rare bursts of one size do. The fit misreads those.</summary>
    private static bool HasCeiling(List<double> maxima)
    {
        maxima.Sort();
        var (median, high) = (maxima[maxima.Count / 2], maxima[^Math.Max(3, maxima.Count / 16)]);
        return high == median || maxima[^1] - high < (high - median) / 2;
    }
}
