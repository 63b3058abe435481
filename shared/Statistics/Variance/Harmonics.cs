using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Halfwidth.Statistics;

/// <summary>
/// The lowest Fourier and cosine coefficients of a short series, by Goertzel's recurrence. Series have any length and
/// only a few dozen coefficients are wanted, which suits a general FFT badly.
/// </summary>
internal static class Harmonics
{
    private const int Group = 8;

    /// <summary>The periodogram |Σ xⱼ·e^(−2πijk/N)|²/N for k = 1, 2, …</summary>
    public static void Periodogram(ReadOnlySpan<double> series, Span<double> ordinates) =>
        Compute(series, 2 * Math.PI / series.Length, ordinates, static (last, previous, twoCosine) =>
            last * last + previous * previous - twoCosine * last * previous);

    /// <summary>The squares of the orthonormal DCT-II coefficients 1, 2, …</summary>
    public static void SquaredCosines(ReadOnlySpan<double> series, Span<double> squares) =>
        Compute(series, Math.PI / series.Length, squares, static (last, previous, twoCosine) =>
            (1 + twoCosine / 2) * (last - previous) * (last - previous));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Compute(ReadOnlySpan<double> series, double angle, Span<double> results, Func<double, double, double, double> power)
    {
        Span<double> twoCosines = stackalloc double[Group];
        for (var start = 0; start < results.Length; start += Group)
        {
            var wanted = Math.Min(Group, results.Length - start);
            for (var k = 0; k < wanted; k++)
            {
                twoCosines[k] = 2 * Math.Cos(angle * (start + k + 1));
            }

            var (low, high) = (Vector256.Create<double>(twoCosines), Vector256.Create<double>(twoCosines[4..]));
            Vector256<double> lowLast = default, lowPrevious = default, highLast = default, highPrevious = default;
            foreach (var value in series)
            {
                var input = Vector256.Create(value);
                (lowLast, lowPrevious) = (input - lowPrevious + low * lowLast, lowLast);
                (highLast, highPrevious) = (input - highPrevious + high * highLast, highLast);
            }

            for (var k = 0; k < wanted; k++)
            {
                var (last, previous) = k < 4 ? (lowLast[k], lowPrevious[k]) : (highLast[k - 4], highPrevious[k - 4]);
                results[start + k] = Math.Max(0, power(last, previous, twoCosines[k])) / series.Length;
            }
        }
    }
}
