using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Halfwidth.Statistics;

/// <summary>The batch being filled: sums of deviations from its first value.</summary>
internal struct RunningSums
{
    private const int Lanes = 8;

    private double origin;
    private double weight;
    private double sum;
    private double squares;
    private double lowestGap;
    private double highestGap;

    public long Count { get; private set; }

    public readonly Batch ToBatch() => Batch.About(origin, weight, sum, squares);

    public readonly Extremes ToExtremes() => new(origin + lowestGap, origin + highestGap);

    /// <summary>Adds values with their weights, or with unit weights if there are none.</summary>
    public void Add(ReadOnlySpan<double> values, ReadOnlySpan<double> weights)
    {
        if (weights.IsEmpty)
        {
            AddUnweighted(values);
        }
        else
        {
            AddWeighted(values, weights);
        }

        Count += values.Length;
    }

    // The lanes and the order of the additions are fixed, so the bits do not depend on the hardware's vector width.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddUnweighted(ReadOnlySpan<double> values)
    {
        if (weight == 0)
        {
            origin = values[0];
        }

        var done = values.Length - values.Length % Lanes;
        if (done > 0)
        {
            ref var first = ref MemoryMarshal.GetReference(values);
            var centre = Vector256.Create(origin);
            Vector256<double> lowSum = default, highSum = default, lowSquares = default, highSquares = default;
            Vector256<double> lowest = default, highest = default;
            for (nuint i = 0; i < (nuint)done; i += Lanes)
            {
                var low = Vector256.LoadUnsafe(ref first, i) - centre;
                var high = Vector256.LoadUnsafe(ref first, i + 4) - centre;
                lowSum += low;
                highSum += high;
                lowSquares += low * low;
                highSquares += high * high;
                lowest = Vector256.MinNative(lowest, Vector256.MinNative(low, high));
                highest = Vector256.MaxNative(highest, Vector256.MaxNative(low, high));
            }

            sum += Total(lowSum + highSum);
            squares += Total(lowSquares + highSquares);
            for (var lane = 0; lane < Vector256<double>.Count; lane++)
            {
                (lowestGap, highestGap) = (double.MinNative(lowestGap, lowest[lane]), double.MaxNative(highestGap, highest[lane]));
            }
        }

        foreach (var value in values[done..])
        {
            var gap = value - origin;
            sum += gap;
            squares += gap * gap;
            (lowestGap, highestGap) = (double.MinNative(lowestGap, gap), double.MaxNative(highestGap, gap));
        }

        weight += values.Length;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddWeighted(ReadOnlySpan<double> values, ReadOnlySpan<double> weights)
    {
        if (weight == 0)
        {
            // A value that was held for no time must not become the origin, or a constant would seem to vary.
            origin = values[Math.Max(0, weights.IndexOfAnyExcept(0.0))];
        }

        double addedWeight = 0, addedSum = 0, addedSquares = 0, lowest = lowestGap, highest = highestGap;
        for (var i = 0; i < values.Length; i++)
        {
            var gap = values[i] - origin;
            var weighted = weights[i] * gap;
            addedWeight += weights[i];
            addedSum += weighted;
            addedSquares += weighted * gap;
            (lowest, highest) = (double.MinNative(lowest, gap), double.MaxNative(highest, gap));
        }

        (lowestGap, highestGap) = (lowest, highest);
        weight += addedWeight;
        sum += addedSum;
        squares += addedSquares;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Total(Vector256<double> lanes) => lanes[0] + lanes[1] + (lanes[2] + lanes[3]);
}
