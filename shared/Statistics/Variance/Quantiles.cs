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
            value = MathNet.Numerics.Distributions.StudentT.InvCDF(0, 1, key.Item2, (1 + confidence) / 2);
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
}
