namespace Halfwidth.Statistics;

/// <summary>
/// Student's interval for the mean of independent values, made fit for stopping on. A run that stops when s is small
/// stops on an s that is too small, by an amount that falls as 1/k, where k = n/kurtosis counts the values that carry
/// the variance. So k must reach 10 and n 20, and the interval is widened by 1 + 1.5/k unless n was fixed beforehand.
/// </summary>
internal static class IndependentValues
{
    private const int FewestValues = 20;
    private const double FewestEvents = 10;
    private const double Widening = 1.5;

    public static Assessment Assess(double[] values, Target target)
    {
        var total = Batch.Sum(Array.ConvertAll(values, value => new Batch(1, value, 0)));
        return Assess(total, values.Length, CountEvents, target);

        double CountEvents()
        {
            var counter = new EventCounter(total.Squares);
            foreach (var value in values)
            {
                counter.Add((value - total.Mean) * (value - total.Mean));
            }

            return counter.Count;
        }
    }

    public static Assessment Assess(Batch total, long count, Func<double> countEvents, Target target)
    {
        var assessment = new Assessment { Estimate = count > 0 ? total.Mean : null, EffectiveSize = count };
        if (total.Squares == 0)
        {
            return assessment with { Doubts = count < 2 ? Doubts.TooFew : Doubts.Constant };
        }

        var events = countEvents();
        var fewestValues = target.FewestValues ?? FewestValues;

        // Normal values give a k of about n/3, so a floor that the user has lowered must lower both.
        var fewestEvents = fewestValues < FewestValues ? fewestValues / 4.0 : FewestEvents;
        var shortfall = Math.Max((double)fewestValues / count, fewestEvents / events);
        assessment = assessment with { Events = events, Shortfall = shortfall };
        if (events < FewestEvents && events * FewestValues < count)
        {
            return assessment with { Doubts = Doubts.FewEvents };
        }

        var halfWidth = new VarianceEstimate(total.Squares / (count - 1), (int)Math.Min(count - 1, int.MaxValue)).HalfWidth(
            count,
            target.Confidence);
        return (assessment with { Doubts = shortfall > 1 ? Doubts.Premature : Doubts.None })
            .WithInterval(halfWidth * (target.IsSequential ? 1 + Widening / events : 1), target);
    }
}
