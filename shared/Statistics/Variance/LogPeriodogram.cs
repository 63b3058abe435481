using MathNet.Numerics;

namespace Halfwidth.Statistics;

/// <summary>The points that the spectral estimate is fitted to, and the fit, for a plot.</summary>
internal static class LogPeriodogram
{
    /// <summary>Point j, from 0, lies at this many cycles in the length of a replication.</summary>
    public static double Frequency(int j) => 2 * j + 1.5;

    /// <summary>Decimal logarithms, averaged over the replications. The fit begins at zero. Both are empty for a short sample.</summary>
    public static (double[] Points, double[] Fit) Of(Sample sample, MethodOptions options)
    {
        const int FewestPoints = 8;
        var stretches = Array.FindAll(sample.Stretches, stretch => stretch.Length >= 4 * FewestPoints && stretch.Total.Squares > 0);
        if (stretches.Length == 0)
        {
            return ([], []);
        }

        var points = new double[Math.Min(options.Points ?? SpectralFit.UsualPoints, stretches.Min(stretch => stretch.Length) / 4)];
        var (own, buffer) = (new double[points.Length], new double[Sample.MostBatches]);
        foreach (var stretch in stretches)
        {
            var scale = SpectralFit.LogPoints(sample.Residuals(stretch, buffer), own) * stretch.BatchSize;
            for (var j = 0; j < points.Length; j++)
            {
                points[j] += (own[j] + Math.Log(scale)) / Math.Log(10) / stretches.Length;
            }
        }

        double[] frequencies = [.. points.Select((_, j) => Frequency(j))];
        return points.All(double.IsFinite)
            ? (
                points,
                [.. frequencies.Prepend(0).Select(Fit.PolynomialFunc(frequencies, points, options.Degree ?? SpectralFit.UsualDegree))])
            : ([], []);
    }
}
