using System.Collections.Concurrent;
using MathNet.Numerics.LinearAlgebra.Double;

namespace Halfwidth.Statistics;

/// <summary>
/// Heidelberger and Welch's estimate of the spectral density at zero (SA/HW). A polynomial is fitted to K points, each
/// the logarithm of the average of two periodogram ordinates plus 0.270, and the density is C1·exp(intercept) on C2
/// degrees of freedom. It is valid when the spectrum is smooth over the first 2K frequencies, and is too low when the
/// series is only a few correlation times long.
/// </summary>
internal sealed class SpectralFit
{
    public const int UsualPoints = 25;
    public const int UsualDegree = 2;

    // The mean and variance of the logarithm of the average of two unit exponentials are −0.270 and 0.645.
    private const double LogBias = 0.270;
    private const double LogVariance = 0.645;

    // An exactly periodic series has ordinates of zero, which have no logarithm.
    private const double SmallestRelativeOrdinate = 1e-12;

    private static readonly ConcurrentDictionary<int, SpectralFit> Fits = new();

    private readonly double[] interceptWeights;
    private readonly double[] slopeWeights;

    private SpectralFit(int points, int degree)
    {
        // The frequencies are (4j − 1)/2N, but their scale changes neither the intercept nor the sign of the slope.
        var design = DenseMatrix.Create(points, degree + 1, (j, power) => Math.Pow((4.0 * j + 3) / (4 * points), power));
        var inverse = design.TransposeThisAndMultiply(design).Inverse();
        var projection = inverse.TransposeAndMultiply(design);
        interceptWeights = projection.Row(0).ToArray();
        slopeWeights = degree == 0 ? new double[points] : projection.Row(1).ToArray();

        var interceptVariance = LogVariance * inverse[0, 0];
        C1 = Math.Exp(-interceptVariance / 2);
        C2 = Math.Max(1, (int)Math.Round(2 / (Math.Exp(interceptVariance) - 1)));
    }

    public double C1 { get; }

    public int C2 { get; }

    private int Points => interceptWeights.Length;

    public static SpectralFit Of(int points, int degree) =>
        Fits.GetOrAdd(points * 4 + degree, static key => new(key / 4, key % 4));

    /// <summary>Estimates from batch means, at least four for each point, of <paramref name="batchSize"/> observations each.</summary>
    public SpectralEstimate Estimate(ReadOnlySpan<double> series, long batchSize = 1)
    {
        Span<double> points = stackalloc double[Points];
        var scale = LogPoints(series, points) * batchSize;
        double intercept = 0, slope = 0, average = 0;
        for (var j = 0; j < Points; j++)
        {
            intercept += interceptWeights[j] * points[j];
            slope += slopeWeights[j] * points[j];
            average += points[j] / Points;
        }
        return new(Density(intercept, scale), Of(Points, 0).Density(average, scale), slope > 0);
    }

    /// <summary>Writes the points, relative to the largest ordinate so that scale costs no digits, and returns that ordinate.</summary>
    public static double LogPoints(ReadOnlySpan<double> series, Span<double> points)
    {
        Span<double> ordinates = stackalloc double[2 * points.Length];
        Harmonics.Periodogram(series, ordinates);
        var largest = 0.0;
        foreach (var ordinate in ordinates)
        {
            largest = Math.Max(largest, ordinate);
        }

        for (var j = 0; j < points.Length; j++)
        {
            var relative = (ordinates[2 * j] + ordinates[2 * j + 1]) / (2 * largest);
            points[j] = largest > 0 ? Math.Log(Math.Max(relative, SmallestRelativeOrdinate)) + LogBias : 0;
        }

        return largest;
    }

    private VarianceEstimate Density(double intercept, double scale) => new(C1 * Math.Exp(intercept) * scale, C2);
}

/// <param name="Flat">The estimate from a fit of degree 0.</param>
/// <param name="Rises">The fit rises at zero, which the spectrum of a queue does not: its intercept is low by luck.</param>
internal readonly record struct SpectralEstimate(VarianceEstimate Fitted, VarianceEstimate Flat, bool Rises)
{
    public VarianceEstimate With(SlopeProtection protection) => protection switch
    {
        SlopeProtection.Always when Rises => Flat,
        SlopeProtection.Conditional when Rises && Flat.Value > Fitted.Value => Flat,
        _ => Fitted,
    };
}

/// <summary>When a fit that rises at zero is replaced by a flat one (McNickle, Ewing and Pawlikowski).</summary>
public enum SlopeProtection
{
    Off,
    Always,
    Conditional,
}
