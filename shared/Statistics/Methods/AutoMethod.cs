namespace Halfwidth.Statistics;

/// <summary>
/// Pooled warm-up, then the widest of the spectral and low-frequency intervals, widened by 1 + 50/E for skewness and
/// for stopping on a lucky estimate. E, the effective sample size, is the variance of single observations over the
/// variance of the mean. The constants are the same for every model; docs/methods.md gives the reason for each.
/// </summary>
internal sealed class AutoMethod : Method
{
    private const int Freedom = 48;
    private const double Widening = 50;
    private const double LeastEffectiveSize = 1000;
    private const double LeastEffectiveSizeEach = 20;
    private const double LeastEffectiveSizeEachIfWeighted = 50;
    private const double LeastEvents = 25;
    private const int FewestBatches = 2 * PooledWarmup.Windows;
    private const int FewestBatchesEach = PooledWarmup.Windows;
    private const int YoungestShare = 8;
    private const double CycleRatio = 100;
    private const double DisagreementRatio = 3;
    private const double DisagreementLevel = 0.001;

    public override string Name => "auto";

    public override bool SkipsCheckpoints => true;

    public override Assessment Assess(IReadOnlyList<Summary> replications, Target target, MethodOptions options) =>
        Assess(replications, target, FewestBatches, leastCut: 0, findsWarmup: options.Warmup is null);

    public override Assessment AssessProportion(IReadOnlyList<Summary> replications, Target target, long cut) =>
        Assess(replications, target, HistogramBatcher.FewestBatches, cut, findsWarmup: cut > 0);

    public static Assessment Assess(IReadOnlyList<Summary> replications, Target target, int fewestBatches, long leastCut, bool findsWarmup)
    {
        var longest = replications.MaxBy(replication => replication.Count);
        if (longest is null || longest.Batches.Length < fewestBatches)
        {
            return Assessment.Plain(replications, Doubts.TooFew);
        }

        var pool = LongEnough(replications);
        var warmup = PooledWarmup.Find(pool);
        var cut = Math.Max(leastCut, findsWarmup ? warmup ?? 0 : 0);
        var sample = Sample.Of(Array.FindAll(pool, replication => replication.Count >= 2 * cut), _ => cut);
        if (sample.Variance == 0)
        {
            // Whatever varied did so in the warm-up only, so it may yet be a rare event.
            return Assessment.Plain(replications, Doubts.FewEvents) with { Events = 1 };
        }

        var slow = LowFrequencies.Of(sample, Freedom);
        var events = sample.Events();
        var doubts = (warmup is null || Wanders(sample, slow) ? Doubts.NoSteadyState : Doubts.None)
            | (Disagree(slow) ? Doubts.Disagreement : Doubts.None);
        if (doubts == Doubts.None && events < LeastEvents)
        {
            doubts = Doubts.FewEvents;
        }

        var assessment = Assessment.Of(sample, replications) with { Doubts = doubts, Events = events, Cut = cut };
        return doubts == Doubts.None
            ? WithInterval(assessment, sample, slow, target, isCoarse: fewestBatches < FewestBatches)
            : WithEffectiveSize(assessment, sample, slow.Pooled.Value);
    }

    /// <summary>A replication far shorter than the longest may be all warm-up.</summary>
    public static Summary[] LongEnough(IReadOnlyList<Summary> replications)
    {
        var longest = replications.Max(replication => replication.Count);
        return [.. replications.Where(one => one.Count * YoungestShare >= longest && one.Batches.Length >= FewestBatchesEach)];
    }

    private static Assessment WithInterval(Assessment assessment, Sample sample, LowFrequencies slow, Target target, bool isCoarse)
    {
        double variance = 0, widest = Math.Max(CommonSwing.Of(sample), sample.Rounding);
        foreach (var estimate in isCoarse ? [slow.Pooled] : WithSpectral(slow.Pooled, sample))
        {
            variance = Math.Max(variance, estimate.Value);
            widest = Math.Max(widest, estimate.HalfWidth(sample.BatchedCount, target.Confidence));
        }

        // In a strict cycle the whole batches cancel, and nearly all the error comes from the part of a cycle after them.
        if (CycleRatio * slow.Pooled.Value < sample.Variance)
        {
            widest += Math.Abs(sample.Estimate - sample.Mean);
        }

        assessment = WithEffectiveSize(assessment, sample, variance);
        var doubts = assessment.Shortfall > 1 ? Doubts.Premature : Doubts.None;
        return (assessment with { Doubts = doubts }).WithInterval(widest * (1 + Widening / assessment.EffectiveSize!.Value), target);
    }

    private static VarianceEstimate[] WithSpectral(VarianceEstimate slow, Sample sample)
    {
        var spectrum = new PooledSpectrum(sample, SpectralFit.UsualPoints, SpectralFit.UsualDegree);
        return [slow, spectrum.With(SlopeProtection.Off), spectrum.With(SlopeProtection.Conditional)];
    }

    private static Assessment WithEffectiveSize(Assessment assessment, Sample sample, double variance)
    {
        var size = sample.BatchedCount * Math.Min(1, sample.Variance / variance);
        var each = sample.MeanWeight == 1 ? LeastEffectiveSizeEach : LeastEffectiveSizeEachIfWeighted;
        var needed = Math.Max(LeastEffectiveSize, each * sample.Stretches.Length);
        return assessment with { EffectiveSize = size, Shortfall = needed / size };
    }

    // However long a random walk runs, it is worth about one observation for each cosine coefficient taken from it.
    private static bool Wanders(Sample sample, LowFrequencies slow) =>
        sample.BatchedCount * sample.VarianceWithin < Math.Min(3.0 * slow.Within.Freedom, sample.BatchedCount / 8.0) * slow.Within.Value;

    private static bool Disagree(LowFrequencies slow) =>
        slow.Between.Value > DisagreementRatio * slow.Within.Value && Quantiles.RatioTail(slow.Between, slow.Within) < DisagreementLevel;
}
