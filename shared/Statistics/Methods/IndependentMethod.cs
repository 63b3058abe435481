namespace Halfwidth.Statistics;

/// <summary>
/// Independent replications: each runs to its end, or to a horizon after its warm-up, and gives one value, the mean of
/// what it kept. For a steady state it is valid only if the bias that the warm-up leaves is small beside the interval.
/// </summary>
internal sealed class IndependentMethod : Method
{
    public const string Word = "independent";

    public override string Name => Word;

    public override IReadOnlyList<string> Options => ["warmup", "horizon"];

    public override string? Caution(MethodOptions options) => options.Horizon is null ? null : LeavesOutBias;

    public override MethodOptions WithDefaults(MethodOptions options, bool modelNeverEnds) => modelNeverEnds || options.Horizon is not null
        ? options with { Horizon = options.Horizon ?? UsualHorizon, Warmup = options.Warmup ?? Warmup.Schruben }
        : options;

    public override Sampling Sampling(MethodOptions options) =>
        base.Sampling(options) with { ManyShortReplications = true, Horizon = options.Horizon };

    /// <summary>A quantile is of all the observations pooled, so each replication counts in proportion to its weight.</summary>
    public override Assessment AssessProportion(IReadOnlyList<Summary> replications, Target target, long cut)
    {
        var all = Batch.Sum([.. replications.Select(replication => replication.Tail)]);
        var scale = replications.Count / all.Weight;
        return IndependentValues.Assess(
            [.. replications.Select(one => all.Mean + scale * one.Tail.Weight * (one.Tail.Mean - all.Mean))],
            target);
    }

    public override double? HeavyTail(IReadOnlyList<Summary> replications, long cut) => TailShape.IfHeavy(Values(replications));

    public override Assessment Assess(IReadOnlyList<Summary> replications, Target target, MethodOptions options)
    {
        return IndependentValues.Assess(Values(replications), target) with
        {
            Observations = replications.Sum(replication => replication.Count),
            Discarded = replications.Sum(replication => replication.DroppedCount),
        };
    }

    private static double[] Values(IReadOnlyList<Summary> replications) =>
        [.. replications.Where(replication => replication.Tail.Weight > 0).Select(replication => replication.Tail.Mean)];
}
