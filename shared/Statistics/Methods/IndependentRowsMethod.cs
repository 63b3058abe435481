namespace Halfwidth.Statistics;

/// <summary>Independent replications that were recorded a row each, so that every observation is one of them.</summary>
internal sealed class IndependentRowsMethod : Method
{
    public override string Name => IndependentMethod.Word;

    public override Assessment Assess(IReadOnlyList<Summary> replications, Target target, MethodOptions options)
    {
        var (rows, total) = (replications[0], replications[0].Kept());
        var assessment = IndependentValues.Assess(total, rows.Count, () => Sample.Of(replications).Events(), target);
        return assessment with { Observations = rows.Count, Discarded = rows.DroppedCount };
    }
}
