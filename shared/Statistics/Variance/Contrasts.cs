namespace Halfwidth.Statistics;

/// <summary>
/// The squares of the slowest contrasts in a sample, on the scale of one observation. Those at index k are the cosine
/// coefficients with k half-waves in the longest replication, and those at 0 are the differences between replications.
/// </summary>
internal sealed class Contrasts
{
    public const int Highest = 96;

    // Many replications pin the noise with fewer coefficients each.
    private const int WantedInAll = 2 * Highest;
    private const int FewestEach = 8;

    /// <summary>The sum of the squares at each index.</summary>
    public double[] Squares { get; } = new double[Highest + 1];

    /// <summary>How many squares are in each sum.</summary>
    public double[] Freedoms { get; } = new double[Highest + 1];

    /// <summary>The contrasts of each replication by itself, and of their means.</summary>
    public static Contrasts OfEach(Sample sample)
    {
        var contrasts = new Contrasts();
        var longest = sample.Stretches.Max(stretch => stretch.Count);
        var highest = Math.Clamp(WantedInAll / sample.Stretches.Length, FewestEach, Highest);
        Span<double> buffer = stackalloc double[Sample.MostBatches];
        foreach (var stretch in sample.Stretches)
        {
            var residual = sample.Residual(stretch);
            contrasts.Squares[0] += stretch.Count * residual * residual;
            contrasts.AddCosines(sample.Residuals(stretch, buffer), stretch.BatchSize, (double)longest / stretch.Count, highest);
        }

        contrasts.Freedoms[0] = sample.Stretches.Length - 1;
        return contrasts;
    }

    /// <summary>The contrasts of the one series that is the average of the replications.</summary>
    public static Contrasts OfAverage(Sample sample)
    {
        var (average, contrasts) = (AverageSeries.Of(sample), new Contrasts());
        double[] scaled = [.. average.Sums.Zip(average.Counts, (sum, count) => sum / Math.Sqrt(count))];
        contrasts.AddCosines(scaled, scale: 1, step: 1, Highest);
        return contrasts;
    }

    /// <param name="step">The index of the first coefficient: how many times longer the longest replication is.</param>
    private void AddCosines(ReadOnlySpan<double> series, double scale, double step, int highest)
    {
        Span<double> squares = stackalloc double[Math.Min((int)(highest / step), series.Length - 1)];
        Harmonics.SquaredCosines(series, squares);
        for (var k = 1; k <= squares.Length; k++)
        {
            var index = (int)Math.Round(k * step);
            Squares[index] += scale * squares[k - 1];
            Freedoms[index]++;
        }
    }
}
