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

    public int KeyOf(double value)
    {
        var (bits, shift) = (BitConverter.DoubleToInt64Bits(value), 52 - Bits);
        var (size, sign) = (bits & long.MaxValue, (int)(bits >> 63));
        return ((int)((size >> shift) + ((size + (1L << shift) - 1) >> shift)) ^ sign) - sign;
    }

    public double Low(int key) => Edge(key >> 1);

    public double High(int key) => Edge((key + 1) >> 1);

    private double Edge(int number) => Math.Sign(number) * BitConverter.Int64BitsToDouble((long)Math.Abs(number) << (52 - Bits));
}

internal readonly record struct Bin(int Key, float Weight);

/// <summary>The bins that are not empty, in no order, for each of 32 to 64 equal batches and for what follows them.</summary>
internal sealed record Histograms(Grid Grid, long BatchSize, long Count, IReadOnlyList<Bin[]> Batches, Bin[] Tail);
