namespace Halfwidth.Statistics;

/// <summary>
/// The asymptotic variance from the slowest contrasts in a sample: the differences between replications, then the
/// lowest cosine coefficients within each. Once a replication is many correlation times long, each squared contrast is
/// σ²·χ²₁ and they are independent, so no shape is assumed of the spectrum.
/// </summary>
/// <param name="Between">From the replication means alone.</param>
/// <param name="Within">From the cosine coefficients alone, of which every replication gives at least one.</param>
/// <param name="Pooled">From the fewest slow contrasts that give the degrees of freedom asked for.</param>
internal readonly record struct LowFrequencies(VarianceEstimate Between, VarianceEstimate Within, VarianceEstimate Pooled)
{
    public static LowFrequencies Of(Sample sample, int freedom)
    {
        var stretches = sample.Stretches;
        var longest = stretches.Max(stretch => stretch.Count);
        var betweenFreedom = stretches.Length - 1;
        var harmonics = 1;
        while (harmonics < freedom && betweenFreedom + stretches.Sum(stretch => Share(stretch, harmonics, longest)) < freedom)
        {
            harmonics++;
        }

        double between = 0, within = 0;
        var withinFreedom = 0;
        Span<double> buffer = stackalloc double[Sample.MostBatches];
        Span<double> allSquares = stackalloc double[harmonics];
        foreach (var stretch in stretches)
        {
            var residual = sample.Residual(stretch);
            between += stretch.Count * residual * residual;

            var squares = allSquares[..Share(stretch, harmonics, longest)];
            Harmonics.SquaredCosines(sample.Residuals(stretch, buffer), squares);
            withinFreedom += squares.Length;
            foreach (var square in squares)
            {
                within += stretch.BatchSize * square;
            }
        }

        return new(
            Average(between, betweenFreedom),
            Average(within, withinFreedom),
            betweenFreedom >= freedom ? Average(between, betweenFreedom) : Average(between + within, betweenFreedom + withinFreedom));
    }

    // A shorter replication has fewer coefficients below the same frequency.
    private static int Share(Stretch stretch, int harmonics, long longest) =>
        Math.Clamp((int)Math.Round((double)harmonics * stretch.Count / longest), 1, stretch.Length - 1);

    private static VarianceEstimate Average(double squares, int freedom) => new(freedom == 0 ? 0 : squares / freedom, freedom);
}
