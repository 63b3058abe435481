using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Halfwidth.Simulation;

/// <summary>Refuses what cannot be averaged, before it can spoil a sum.</summary>
internal static class ObservationLimits
{
    // Sums of weighted squares of numbers this large still fit in a double.
    public const double Largest = 1e90;

    public static bool IsUsable(double value) => Math.Abs(value) <= Largest;

    public static bool AreUsable(ReadOnlySpan<double> values) => FirstOutside(values, -Largest) < 0;

    /// <param name="number">Of the observation, from 1.</param>
    public static ModelException NotFinite(string metric, long number, double value) => new(FormattableString.Invariant(
        $"{metric} was {value} at its observation {number:N0}. An observation must be a finite number, at most 1e90 in size."));

    public static void Check(string metric, long before, ReadOnlySpan<double> values, ReadOnlySpan<double> weights)
    {
        if (FirstOutside(values, -Largest) is >= 0 and var value)
        {
            throw NotFinite(metric, before + value + 1, values[value]);
        }

        if (FirstOutside(weights, 0) is >= 0 and var weight)
        {
            throw new ModelException(FormattableString.Invariant(
                $"{metric} had the weight {weights[weight]} at its observation {before + weight + 1:N0}. A weight must lie between 0 and 1e90."));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int FirstOutside(ReadOnlySpan<double> numbers, double lowest)
    {
        var inside = Vector256<double>.AllBitsSet;
        var (low, high) = (Vector256.Create(lowest), Vector256.Create(Largest));
        foreach (var lanes in MemoryMarshal.Cast<double, Vector256<double>>(numbers))
        {
            inside &= Vector256.GreaterThanOrEqual(lanes, low) & Vector256.LessThanOrEqual(lanes, high);
        }

        for (var i = inside.AsInt64() == Vector256<long>.AllBitsSet ? numbers.Length & ~3 : 0; i < numbers.Length; i++)
        {
            if (!(numbers[i] >= lowest && numbers[i] <= Largest))
            {
                return i;
            }
        }

        return -1;
    }
}
