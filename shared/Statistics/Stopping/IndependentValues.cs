namespace Halfwidth.Statistics;

/// <summary>
/// Student's interval for the mean of independent values, made fit for stopping on. A run that stops when s is small
/// stops on an s that is too small, by an amount that falls as 1/k, where k = n/kurtosis counts the values that carry
/// the variance. So k must reach 10 and n 20, and the interval is widened by 1 + 1.5/k.
/// </summary>
internal static class IndependentValues
{
    private const int FewestValues = 20;
    private const double FewestEvents = 10;
    private const double Widening = 1.5;

    public static Assessment Assess(double[] values, Target target)
    {
        var total = Batch.Sum(Array.ConvertAll(values, value => new Batch(1, value, 0)));
        var assessment = new Assessment { Estimate = values.Length > 0 ? total.Mean : null, EffectiveSize = values.Length };
        if (total.Squares == 0)
        {
            return assessment with { Doubts = values.Length < 2 ? Doubts.TooFew : Doubts.Constant };
        }

        var counter = new EventCounter(total.Squares);
        foreach (var value in values)
        {
            counter.Add((value - total.Mean) * (value - total.Mean));
        }

        var events = counter.Count;
        var shortfall = Math.Max((double)FewestValues / values.Length, FewestEvents / events);
        assessment = assessment with { Events = events, Shortfall = shortfall };
        if (events < FewestEvents && events * FewestValues < values.Length)
        {
            return assessment with { Doubts = Doubts.FewEvents };
        }

        var halfWidth = new VarianceEstimate(total.Squares / (values.Length - 1), values.Length - 1).HalfWidth(values.Length, target.Confidence);
        return (assessment with { Doubts = shortfall > 1 ? Doubts.Premature : Doubts.None }).WithInterval(halfWidth * (1 + Widening / events), target);
    }
}
