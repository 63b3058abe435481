using Halfwidth.Statistics;

namespace Halfwidth.Contracts;

/// <summary>
/// A histogram as bytes. Its usual bin is the next between two edges and holds a small count, which takes one byte:
/// twice the count, plus one if a different step in key follows. A count of zero means that a weight follows.
/// </summary>
internal static class BinCodec
{
    /// <summary>What a bin takes that holds a weight and lies a short step from the last.</summary>
    public const int UsualMostBytes = 6;

    private const int UsualStep = 2;

    public static void Write(BinaryWriter writer, Bin[] bins)
    {
        writer.Write7BitEncodedInt(bins.Length);
        var lastKey = 0;
        foreach (var (key, weight) in bins)
        {
            var count = weight <= int.MaxValue / 4 && float.IsInteger(weight) ? (int)weight : 0;
            var step = key - lastKey;
            writer.Write7BitEncodedInt(2 * count + (step == UsualStep ? 0 : 1));
            if (step != UsualStep)
            {
                writer.Write7BitEncodedInt(step);
            }

            if (count == 0)
            {
                writer.Write(weight);
            }

            lastKey = key;
        }
    }

    public static Bin[] Read(BinaryReader reader)
    {
        var (bins, key) = (new Bin[reader.Read7BitEncodedInt()], 0);
        foreach (ref var bin in bins.AsSpan())
        {
            var (count, hasStep) = Math.DivRem(reader.Read7BitEncodedInt(), 2);
            key += hasStep == 1 ? reader.Read7BitEncodedInt() : UsualStep;
            bin = new(key, count > 0 ? count : reader.ReadSingle());
        }

        return bins;
    }
}
