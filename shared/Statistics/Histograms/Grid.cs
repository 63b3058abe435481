using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Halfwidth.Statistics;

/// <summary>
/// Bins of equal relative width, the same for every replication, numbered in order. An even number is an edge itself
/// and an odd one lies between two edges, so zero and small whole numbers have bins of their own and stay exact.
/// </summary>
/// <param name="Bits">Each doubling has 2^Bits edges.</param>
internal readonly record struct Grid(int Bits)
{
    public const int FinestBits = 12;
    private const int CoarsestBits = 8;

    /// <summary>Bins about an eighth as wide as the half-width asked for, which they then widen very little.</summary>
    public static Grid For(Target target) =>
        new(target.Relative is { } relative ? Math.Clamp(Math.ILogB(8 / relative) + 1, CoarsestBits, FinestBits) : FinestBits);

    /// <param name="keys">As long as the values, rounded up to whole vectors.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void FindKeys(ReadOnlySpan<double> values, Span<long> keys)
    {
        MemoryMarshal.Cast<double, long>(values).CopyTo(keys);
        var shift = 52 - Bits;
        var almostBin = new Vector<long>((1L << shift) - 1);
        foreach (ref var bits in MemoryMarshal.Cast<long, Vector<long>>(keys)[..((values.Length - 1) / Vector<long>.Count + 1)])
        {
            var (size, sign) = (bits & new Vector<long>(long.MaxValue), Vector.LessThan(bits, Vector<long>.Zero));
            bits = (((size >>> shift) + ((size + almostBin) >>> shift)) ^ sign) - sign;
        }
    }

    public double Low(int key) => Edge(key >> 1);

    public double High(int key) => Edge((key + 1) >> 1);

    private double Edge(int number) => Math.Sign(number) * BitConverter.Int64BitsToDouble((long)Math.Abs(number) << (52 - Bits));
}

internal readonly record struct Bin(int Key, float Weight);

/// <summary>The bins that are not empty, in order, for each of 32 to 64 equal batches and for what follows them.</summary>
internal sealed record Histograms(Grid Grid, long BatchSize, long Count, IReadOnlyList<Bin[]> Batches, Bin[] Tail)
{
    /// <summary>In a message, so many of the first batches may be left out, since an earlier one had them.</summary>
    public int Omitted { get; init; }
}
