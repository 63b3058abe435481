namespace Halfwidth.Statistics;

/// <summary>
/// Polarised independent replications: the even ones start empty, the odd ones full, and nothing is discarded. The
/// estimate is the average of the two halves' means, and it is trusted once Welch's test finds no gap between them at
/// 5%. It is valid if the two starts bias the metric in opposite directions.
/// </summary>
internal sealed class PolarisedMethod : Method
{
    private const double TestConfidence = 0.95;

    public override string Name => "polarised";

    public override IReadOnlyList<string> Options => [];

    public override string Caution(MethodOptions options) => CoversTooLittle;

    public override Sampling Sampling(MethodOptions options) => new() { IsPolarised = true };

    public override Assessment Assess(IReadOnlyList<Summary> replications, Target target, MethodOptions options)
    {
        if (replications.Count == 0 || replications.Any(replication => replication.Count < Statistics.Sampling.UsualBatches))
        {
            return Assessment.Plain(replications, Doubts.TooFew);
        }

        var (empty, full) = (Half(replications, 0), Half(replications, 1));
        var (each, squares) = (replications.Count / 2, empty.Squares + full.Squares);
        if (squares == 0)
        {
            return Assessment.Plain(replications, Doubts.TooFew);
        }

        var (emptyShare, fullShare) = (empty.Squares / squares, full.Squares / squares);
        var gap = new VarianceEstimate(squares / (each - 1), (int)((each - 1) / (emptyShare * emptyShare + fullShare * fullShare)));
        var assessment = new Assessment { Estimate = empty.Merge(full).Mean, Observations = replications.Sum(one => one.Count) };
        var isBiased = Math.Abs(full.Mean - empty.Mean) > gap.HalfWidth(each, TestConfidence);
        return (isBiased ? assessment.Premature() : assessment).WithInterval(gap.HalfWidth(each, target.Confidence) / 2, target);
    }

    private static Batch Half(IReadOnlyList<Summary> replications, int parity) =>
        Batch.Sum([.. replications.Where((_, i) => i % 2 == parity).Select(replication => new Batch(1, replication.Kept().Mean, 0))]);
}
