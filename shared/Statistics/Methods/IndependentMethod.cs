namespace Halfwidth.Statistics;

/// <summary>Independent replications: each runs to its end and gives one value, the mean of what it observed.</summary>
internal sealed class IndependentMethod : Method
{
    public override string Name => "independent";

    public override Sampling Sampling(MethodOptions options) => base.Sampling(options) with { ManyShortReplications = true };

    public override Assessment Assess(IReadOnlyList<Summary> replications, Target target, MethodOptions options)
    {
        var values = replications.Where(replication => replication.Tail.Weight > 0).Select(replication => replication.Tail.Mean);
        return IndependentValues.Assess([.. values], target) with
        {
            Observations = replications.Sum(replication => replication.Count),
            Discarded = replications.Sum(replication => replication.DroppedCount),
        };
    }
}
