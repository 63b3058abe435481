using MathNet.Numerics.LinearAlgebra;

namespace Halfwidth.Statistics;

/// <summary>
/// Hsieh and Glynn's estimators. Many short replications are each observed at m times. The transient is taken to end at
/// the time that minimises Q + penalty·(free means), where Q is the misfit of a constant to the averages from then on;
/// the estimate is that constant, by generalised least squares.
/// The paper gives no interval. Here each half of the replications chooses the transient and the weights for the other,
/// dropping one more time than its criterion asks, and the interval is stretched to hold that of those independent values.
/// It is valid if the transient is over well before the horizon.
/// </summary>
internal sealed class InformationCriterionMethod(string name, Func<int, double> penalty) : Method
{
    private const int FewestReplications = 100;
    private const int FewestForEachTime = 8;
    private const int UsualTimes = 10;
    private const double SmallestEigenvalue = 1e-10;

    public override string Name => name;

    public override IReadOnlyList<string> Options => ["horizon", "times"];

    public override bool SkipsCheckpoints => true;

    public override string Caution(MethodOptions options) => LeavesOutBias;

    public override MethodOptions WithDefaults(MethodOptions options, bool modelNeverEnds) =>
        options with { Horizon = options.Horizon ?? UsualHorizon, Times = options.Times ?? UsualTimes };

    public override Sampling Sampling(MethodOptions options) =>
        new() { ManyShortReplications = true, Horizon = options.Horizon, Times = options.Times };

    public override Assessment Assess(IReadOnlyList<Summary> replications, Target target, MethodOptions options)
    {
        var times = options.Times!.Value;
        var whole = replications.Where(replication => replication.Batches.Length == times).ToArray();
        var plain = new Assessment
        {
            Estimate = whole.Length > 0 ? whole.Average(replication => replication.Tail.Mean) : null,
            Observations = replications.Sum(replication => replication.Count),
        };
        if (whole.Length < replications.Count || whole.Length < Math.Max(FewestReplications, FewestForEachTime * times))
        {
            return plain with { Doubts = whole.Length < replications.Count ? Doubts.EndsBeforeHorizon : Doubts.TooFew };
        }

        var values = Matrix<double>.Build.Dense(whole.Length, times, (row, time) => whole[row].Batches.Span[time].Mean);
        var split = whole.Length / 2;
        Matrix<double> first = values.SubMatrix(0, split, 0, times), second = values.SubMatrix(split, whole.Length - split, 0, times);
        if (Choose(values, extra: 0) is not var (start, weights))
        {
            return plain with { Doubts = Doubts.Singular };
        }

        // A value that is mostly zero may by chance not have varied yet in one half.
        if (Choose(first, extra: 1) is not var (_, fromFirst) || Choose(second, extra: 1) is not var (_, fromSecond))
        {
            return plain with { Doubts = Doubts.TooFew };
        }

        var estimate = (values * weights).Average();
        var crossed = IndependentValues.Assess([.. second * fromFirst, .. first * fromSecond], target);
        var transient = Sampling(options).TimeOf(start);

        // Until enough values carry each time's variance, the weights favour the times that happen to be low in both halves.
        var shortfall = values.EnumerateColumns().Max(time => IndependentValues.Assess([.. time], target.AnyWidth()).Shortfall);
        var assessment = crossed with
        {
            Estimate = estimate,
            Observations = plain.Observations - (transient - 1) * whole.Length,
            Discarded = (transient - 1) * whole.Length,
            Transient = transient,
            Shortfall = Math.Max(shortfall ?? 0, crossed.Shortfall ?? 0),
            Doubts = crossed.Doubts | (start == times - 1 ? Doubts.TransientReachesHorizon : Doubts.None),
        };
        return crossed.HalfWidth is { } half
            ? assessment.WithInterval(Math.Abs(estimate - crossed.Estimate!.Value) + half, target)
            : assessment;
    }

    /// <summary>The first time in steady state, from 0, and the weight of each time. Null if the covariance is singular.</summary>
    private (int Start, Vector<double> Weights)? Choose(Matrix<double> values, int extra)
    {
        var (count, times) = (values.RowCount, values.ColumnCount);
        var means = values.ColumnSums() / count;
        var deviations = values.MapIndexed((_, time, value) => value - means[time]);
        var covariance = deviations.TransposeThisAndMultiply(deviations) / (count - 1);
        var spreads = covariance.Diagonal().PointwiseSqrt();
        var hasConstantTime = Enumerable.Range(0, times).Any(time => values.Column(time).All(value => value == values[0, time]));
        var correlations = covariance.PointwiseDivide(spreads.OuterProduct(spreads));
        if (hasConstantTime || correlations.Evd(Symmetricity.Symmetric).D.Diagonal().Minimum() < SmallestEigenvalue)
        {
            return null;
        }

        var best = Enumerable.Range(0, times).MinBy(start => count * Fit(start).Misfit + penalty(count) * start);
        return (best, Fit(Math.Min(best + extra, times - 1)).Weights);

        (Vector<double> Weights, double Misfit) Fit(int start)
        {
            var kept = times - start;
            var factor = covariance.SubMatrix(start, kept, start, kept).Cholesky();
            var shares = factor.Solve(Vector<double>.Build.Dense(kept, 1));
            var weights = Vector<double>.Build.Dense(times, time => time < start ? 0 : shares[time - start]) / shares.Sum();
            var residuals = means.SubVector(start, kept) - weights * means;
            return (weights, residuals * factor.Solve(residuals));
        }
    }
}
