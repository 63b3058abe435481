namespace Halfwidth.Statistics;

/// <summary>Independent replications that were recorded a row each, so that every observation is one of them.</summary>
internal sealed class IndependentRowsMethod : Method
{
    public override string Name => IndependentMethod.Word;

    public override double? HeavyTail(IReadOnlyList<Summary> replications, long cut) => TailShape.IfHeavy(replications, cut);

    public override Assessment Assess(IReadOnlyList<Summary> replications, Target target, MethodOptions options)
    {
        var (rows, total) = (replications[0], replications[0].Kept());
        var assessment = total.Weight == rows.Count || rows.Batches.IsEmpty
            ? IndependentValues.Assess(total, rows.Count, () => Sample.Of(replications).Events(), target)
            : OfWeighted(Sample.Of(replications), target);
        return assessment with { Observations = rows.Count, Discarded = rows.DroppedCount };
    }

    /// <summary>A weighted mean is a ratio, so the independent values are those of its linearisation, a batch of rows at a time.</summary>
    private static Assessment OfWeighted(Sample sample, Target target)
    {
        var residuals = sample.Residuals(sample.Stretches[0], new double[Sample.MostBatches]).ToArray();
        return IndependentValues.Assess(Array.ConvertAll(residuals, residual => sample.Estimate + residual), target);
    }
}
