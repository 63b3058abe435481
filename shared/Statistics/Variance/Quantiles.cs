using System.Collections.Concurrent;
using MathNet.Numerics.Distributions;

namespace Halfwidth.Statistics;

/// <summary>Two-sided critical values.</summary>
internal static class Quantiles
{
    private const int MostCached = 100_000;
    private const int NearlyNormal = 100_000;

    // Each value takes a root search, and a run asks for the same few again and again.
    private static readonly ConcurrentDictionary<(double, int), double> Cache = new();

    public static double Normal(double confidence) => MathNet.Numerics.Distributions.Normal.InvCDF(0, 1, (1 + confidence) / 2);

    public static double StudentT(double confidence, int freedom)
    {
        var key = (confidence, Math.Clamp(freedom, 1, NearlyNormal));
        if (!Cache.TryGetValue(key, out var value))
        {
            value = FindStudentT(confidence, key.Item2);
            if (Cache.Count < MostCached)
            {
                Cache[key] = value;
            }
        }

        return value;
    }

    /// <summary>The chance of a variance ratio at least this large when the two variances are equal.</summary>
    internal static double RatioTail(VarianceEstimate larger, VarianceEstimate smaller) =>
        smaller.Value == 0 ? 0 : 1 - FisherSnedecor.CDF(larger.Freedom, smaller.Freedom, larger.Value / smaller.Value);

    /// <summary>The library searches no further than 800, which a few values at a very high confidence go beyond.</summary>
    private static double FindStudentT(double confidence, int freedom)
    {
        const double Furthest = 799;
        double Excess(double logarithm) =>
            Math.Log(2 * MathNet.Numerics.Distributions.StudentT.CDF(0, 1, freedom, -Math.Exp(logarithm)) / (1 - confidence));
        return Excess(Math.Log(Furthest)) < 0
            ? MathNet.Numerics.Distributions.StudentT.InvCDF(0, 1, freedom, (1 + confidence) / 2)
            : Math.Exp(MathNet.Numerics.RootFinding.Bisection.FindRoot(Excess, Math.Log(Furthest), 40, accuracy: 1e-9));
    }
}
