namespace Halfwidth.Statistics;

/// <summary>
/// Woodruff's interval for the q-quantile: find the half-width h of the proportion of observations below the estimate,
/// and read the pooled distribution at q − h and q + h. Those are rounded outward to the edges of their bins, so atoms
/// need no special care, and the longer side is the half-width. It is valid when the interval for the proportion is.
/// </summary>
internal static class QuantileEstimator
{
    /// <param name="mean">The assessment of the metric's mean, whose warm-up and doubts of a steady state hold here too.</param>
    public static Assessment Assess(IReadOnlyList<Summary> replications, double quantile, Target target, Assessment mean, Method method)
    {
        Histograms[] all = [.. replications.Select(replication => replication.Histograms).OfType<Histograms>()];
        if (all.Length == 0 || Pool(all, mean.Cut) is not { IsEmpty: false } first)
        {
            return new() { Discarded = mean.Observations + mean.Discarded, Doubts = Doubts.TooFew };
        }

        var split = first.SplitNear(quantile);
        var proportion = method.AssessProportion([.. all.Select(one => Below(one, split))], target.AnyWidth(), mean.Cut);
        var pooled = proportion.Cut == mean.Cut ? first : Pool(all, proportion.Cut);
        var seen = mean.Observations + mean.Discarded;
        var kept = all[0].BatchSize == long.MaxValue ? mean.Observations : Math.Min(seen, proportion.Observations);
        var assessment = proportion with
        {
            Estimate = pooled.Quantile(quantile),
            HalfWidth = null,
            Observations = kept,
            Discarded = seen - kept,
            Doubts = (mean.Doubts & ~(Doubts.Passing | Doubts.FewEvents)) == 0 ? proportion.Doubts : mean.Doubts,
        };
        if ((assessment.Doubts & ~Doubts.Passing) != 0 || proportion.HalfWidth is not { } half)
        {
            // The proportion is constant when one bin holds everything.
            return assessment.Doubts == Doubts.Constant && mean.Doubts != Doubts.Constant
                ? assessment with { Doubts = mean.Doubts == Doubts.None ? Doubts.TooFine : Doubts.TooFew }
                : assessment;
        }

        return half < Math.Min(quantile, 1 - quantile)
            ? Invert(assessment, pooled, quantile, half, target)
            : assessment with { Doubts = Doubts.FewEvents };
    }

    private static Assessment Invert(Assessment assessment, PooledDistribution pooled, double quantile, double half, Target target)
    {
        var (estimate, grid) = (assessment.Estimate!.Value, pooled.Grid);
        var (lowest, highest) = (pooled.KeyAt(quantile - half), pooled.KeyAt(quantile + half));
        assessment = assessment.WithInterval(Math.Max(estimate - grid.Low(lowest), grid.High(highest) - estimate), target);
        return assessment.Doubts == Doubts.None && lowest == highest && !assessment.IsPrecise
            ? assessment with { Doubts = Doubts.TooFine }
            : assessment;
    }

    private static PooledDistribution Pool(Histograms[] all, long cut) => new(
        all[0].Grid, all.SelectMany(one => one.Batches.Skip(cut == 0 ? 0 : (int)((cut - 1) / one.BatchSize + 1)).Append(one.Tail)));

    private static Summary Below(Histograms histograms, int key) => new()
    {
        BatchSize = histograms.Batches.Count == 0 ? 1 : histograms.BatchSize,
        Batches = histograms.Batches.Select(bins => Below(bins, key)).ToArray(),
        Tail = Below(histograms.Tail, key),
        Count = histograms.Count,
    };

    private static Batch Below(Bin[] bins, int key)
    {
        double total = 0, below = 0;
        foreach (var bin in bins)
        {
            total += bin.Weight;
            below += bin.Weight * (bin.Key <= key ? 1 : 0);
        }

        return total == 0 ? default : new(total, below / total, below * (1 - below / total));
    }
}
