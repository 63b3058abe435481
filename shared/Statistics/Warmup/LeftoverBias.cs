namespace Halfwidth.Statistics;

/// <summary>
/// Estimates the bias that a warm-up leaves after the cut. What is left is often too faint to see by itself, though the part
/// that was cut shows how fast it fades. So A·exp(−t/τ) is fitted to both, and the square of its mean over the kept part is
/// averaged over a grid of τ, each weighted by its likelihood.
/// </summary>
internal static class LeftoverBias
{
    // The weight of each time constant before the data is seen, where the absence of a drift has a weight of 1.
    private const double PriorWeight = 0.001;

    // These are time constants over the length of a replication.
    private const double Longest = 1.0 / 2;
    private const double Shortest = 1.0 / 64;
    private const double Spacing = 1.4;

    /// <summary>The expected square of the bias.</summary>
    /// <param name="variance">The asymptotic variance.</param>
    public static double Square(IReadOnlyList<Summary> replications, long cut, double variance)
    {
        // The very start is left out, since a warm-up is least like an exponential there.
        var series = AverageSeries.Of(Sample.Of(replications, _ => cut / 4));
        var firstKept = (int)Math.Max(0, (cut - series.Start) / series.Step);
        List<(double LogWeight, double Square)> fits = [(0, 0)];
        for (var time = Longest; time >= Shortest; time /= Spacing)
        {
            fits.Add(Fit(series, firstKept, Math.Exp(-1 / (time * series.Sums.Length)), variance));
        }

        var highest = fits.Max(fit => fit.LogWeight);
        return fits.Sum(fit => Math.Exp(fit.LogWeight - highest) * fit.Square) / fits.Sum(fit => Math.Exp(fit.LogWeight - highest));
    }

    /// <summary>Least squares for A, where each step keeps this share of the drift. The residuals sum to zero.</summary>
    private static (double LogWeight, double Square) Fit(AverageSeries series, int firstKept, double share, double variance)
    {
        double count = 0, sum = 0, squares = 0, products = 0, keptCount = 0, keptSum = 0, drift = 1;
        for (var j = 0; j < series.Sums.Length; j++, drift *= share)
        {
            count += series.Counts[j];
            sum += series.Counts[j] * drift;
            squares += series.Counts[j] * drift * drift;
            products += series.Sums[j] * drift;
            if (j >= firstKept)
            {
                keptCount += series.Counts[j];
                keptSum += series.Counts[j] * drift;
            }
        }

        var spread = squares - sum * sum / count;
        var (size, sizeVariance, keptMean) = (products / spread, variance / spread, keptSum / keptCount);
        return (Math.Log(PriorWeight) + size * size / sizeVariance / 2, (size * size + sizeVariance) * keptMean * keptMean);
    }
}
