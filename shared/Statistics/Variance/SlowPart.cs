namespace Halfwidth.Statistics;

/// <summary>
/// Estimates what a slow swing or drift under the noise adds to the variance of the mean. With noise of variance σ² and a
/// slow part of strength r and time constant τ, cosine coefficient k of a run of length L has the variance
/// σ²(1 + r/(1 + (πkτ/L)²)), and the asymptotic variance is σ²(1 + r). That is averaged over a grid of r and τ, each
/// weighted by how well it explains the coefficients, so the interval widens as far as the evidence goes.
/// </summary>
/// <param name="OutlastsRun">It may well be that the slow part has not had time to repeat, so that its size is not known.</param>
internal readonly record struct SlowPart(double Variance, bool OutlastsRun)
{
    // The weight of each point of the grid before the data is seen, where the absence of a slow part has a weight of 1.
    private const double PriorWeight = 0.001;

    // These are time constants over the length of a replication.
    private const double Longest = 1.0 / 2;
    private const double TooLong = 1.0 / 8;
    private const double Shortest = 1.0 / 512;

    private const double TolerableChanceOfTooLong = 0.3;

    // A slow part is measured from few repeats, and a run tends to stop when it has been measured low.
    private const double Allowance = 1.25;

    private static readonly Shape[] Shapes = [.. Grid()];

    /// <summary>The larger of two fits: a drift is plainest in the replications' average, and a swing in each by itself.</summary>
    public static SlowPart Of(Sample sample)
    {
        var shared = Fit(Contrasts.OfAverage(sample));
        var own = sample.Stretches.Length > 1 ? Fit(Contrasts.OfEach(sample)) : default;
        return new(Math.Max(shared.Variance, own.Variance), shared.OutlastsRun || own.OutlastsRun);
    }

    private static SlowPart Fit(Contrasts contrasts)
    {
        var (squares, freedoms, freedom) = (contrasts.Squares, contrasts.Freedoms, contrasts.Freedoms.Sum());
        if (squares.Sum() == 0)
        {
            return default;
        }

        // The unknown σ² is integrated out, which leaves a likelihood of Π(variances)^(−1/2)·(Σ squares/variances)^(−freedom/2).
        Span<double> noises = stackalloc double[Shapes.Length];
        Span<double> logWeights = stackalloc double[Shapes.Length];
        var highest = double.MinValue;
        for (var i = 0; i < Shapes.Length; i++)
        {
            noises[i] = Dot(squares, Shapes[i].InverseVariances) / freedom;
            logWeights[i] = Shapes[i].LogPrior - (Dot(freedoms, Shapes[i].LogVariances) + freedom * Math.Log(noises[i])) / 2;
            highest = Math.Max(highest, logWeights[i]);
        }

        double total = 0, variance = 0, tooLong = 0;
        for (var i = 0; i < Shapes.Length; i++)
        {
            var weight = Math.Exp(logWeights[i] - highest);
            total += weight;
            variance += weight * noises[i] * (1 + Allowance * Shapes[i].Strength);
            tooLong += Shapes[i].Time >= TooLong ? weight : 0;
        }

        // The factor is rounded, since the last digit of a logarithm differs between machines.
        return new(noises[0] * Math.Round(variance / total / noises[0], 3), tooLong > TolerableChanceOfTooLong * total);
    }

    private static double Dot(double[] first, double[] second)
    {
        var sum = 0.0;
        for (var k = 0; k < first.Length; k++)
        {
            sum += first[k] * second[k];
        }

        return sum;
    }

    private static IEnumerable<Shape> Grid()
    {
        yield return Shape.Of(strength: 0, time: 0, prior: 1);
        for (var time = Longest; time >= Shortest; time /= 2)
        {
            // At the strongest, the noise is lost under the slow part at every coefficient.
            for (var strength = 1.0; strength < 8 * Falloff(Contrasts.Highest, time); strength *= 2)
            {
                yield return Shape.Of(strength, time, PriorWeight);
            }
        }
    }

    /// <summary>How much less of a slow part there is in coefficient k than in the mean of an endless run.</summary>
    private static double Falloff(int k, double time) => k == 0 ? 1 + time : 1 + Math.PI * k * time * (Math.PI * k * time);

    /// <summary>One point of the grid, with the variance of each contrast over that of the noise.</summary>
    private sealed record Shape(double Strength, double Time, double LogPrior, double[] InverseVariances, double[] LogVariances)
    {
        public static Shape Of(double strength, double time, double prior)
        {
            var (inverses, logs) = (new double[Contrasts.Highest + 1], new double[Contrasts.Highest + 1]);
            for (var k = 0; k < logs.Length; k++)
            {
                var variance = 1 + strength / Falloff(k, time);
                (inverses[k], logs[k]) = (1 / variance, Math.Log(variance));
            }

            return new(strength, time, Math.Log(prior), inverses, logs);
        }
    }
}
