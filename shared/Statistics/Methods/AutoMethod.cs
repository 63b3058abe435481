namespace Halfwidth.Statistics;

/// <summary>
/// What every version of the rule <c>auto</c> does: it finds the warm-up from all replications, refuses a series with no
/// one mean, and widens its interval by 1 + 50/E for skewness and for stopping on a lucky estimate. E, the effective sample
/// size, is the variance of single observations over the variance of the mean. docs/methods.md explains each constant.
/// </summary>
internal abstract class AutoMethod : Method
{
    public const double LeastEffectiveSize = 1000;
    public const double LeastEffectiveSizeEach = 20;

    private const int Freedom = 48;
    private const double Widening = 50;
    private const double LeastEffectiveSizeEachIfWeighted = 50;
    private const double LeastEvents = 25;
    private const int FewestBatches = 2 * PooledWarmup.Windows;
    private const int FewestBatchesEach = PooledWarmup.Windows;
    private const int YoungestShare = 8;
    private const double DisagreementRatio = 3;
    private const double DisagreementLevel = 0.001;

    public override bool SkipsCheckpoints => true;

    public override Assessment Assess(IReadOnlyList<Summary> replications, Target target, MethodOptions options) =>
        Assess(replications, target, FewestBatches, leastCut: 0, findsWarmup: options.Warmup is null);

    public override Assessment AssessAfter(Assessment original, IReadOnlyList<Summary> derived, Target target, MethodOptions options) =>
        Assess(derived, target, FewestBatches, original.Cut, findsWarmup: options.Warmup is null);

    public override Assessment AssessProportion(IReadOnlyList<Summary> replications, Target target, long cut) =>
        Assess(replications, target, HistogramBatcher.FewestBatches, cut, findsWarmup: cut > 0);

    public Assessment Assess(IReadOnlyList<Summary> replications, Target target, int fewestBatches, long leastCut, bool findsWarmup)
    {
        var longest = replications.MaxBy(replication => replication.Count);
        if (longest is null || longest.Batches.Length < fewestBatches)
        {
            return Assessment.Plain(replications, Doubts.TooFew);
        }

        var pool = LongEnough(replications);
        var warmup = PooledWarmup.Find(pool);
        var cut = Math.Max(leastCut, findsWarmup ? warmup ?? 0 : 0);
        var kept = Array.FindAll(pool, replication => replication.Count >= 2 * cut);
        var sample = Sample.Of(kept, _ => cut);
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
        if (doubts != Doubts.None)
        {
            return WithEffectiveSize(assessment, sample, slow.Pooled.Value);
        }

        var error = Measure(new(kept, cut, sample, slow, IsCoarse: fewestBatches < FewestBatches), target.Confidence);
        assessment = WithEffectiveSize(assessment, sample, error.Variance);
        assessment = assessment with { Doubts = error.Doubts | (assessment.Shortfall > 1 ? Doubts.Premature : Doubts.None) };
        return assessment.WithInterval(error.HalfWidth * (1 + Widening / assessment.EffectiveSize!.Value), target);
    }

    /// <summary>A replication far shorter than the longest may be all warm-up.</summary>
    public static Summary[] LongEnough(IReadOnlyList<Summary> replications)
    {
        var longest = replications.Max(replication => replication.Count);
        return [.. replications.Where(one => one.Count * YoungestShare >= longest && one.Batches.Length >= FewestBatchesEach)];
    }

    protected abstract SamplingError Measure(SteadyPart steady, double confidence);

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

    /// <summary>What is left of the replications after the cut.</summary>
    /// <param name="IsCoarse">There are only 32 to 64 batches in each replication.</param>
    protected readonly record struct SteadyPart(Summary[] Replications, long Cut, Sample Sample, LowFrequencies Slow, bool IsCoarse);

    /// <param name="Variance">The asymptotic variance.</param>
    /// <param name="HalfWidth">Before it is widened for the effective sample size.</param>
    protected readonly record struct SamplingError(double Variance, double HalfWidth, Doubts Doubts = Doubts.None);
}
