using System.Buffers;
using System.Buffers.Binary;
using System.Runtime.CompilerServices;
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

    private const int MostBytes = 10;
    private const int UsualStep = 2;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Write(BinaryWriter writer, Bin[] bins)
    {
        var bytes = ArrayPool<byte>.Shared.Rent(MostBytes * bins.Length);
        var (end, lastKey) = (0, 0);
        foreach (var (key, weight) in bins)
        {
            var count = weight <= int.MaxValue / 2 && float.IsInteger(weight) ? (uint)weight : 0;
            var step = key - lastKey;
            WriteNumber(bytes, ref end, 2 * count + (step == UsualStep ? 0u : 1));
            if (step != UsualStep)
            {
                WriteNumber(bytes, ref end, (uint)step);
            }

            if (count == 0)
            {
                BinaryPrimitives.WriteSingleLittleEndian(bytes.AsSpan(end), weight);
                end += sizeof(float);
            }

            lastKey = key;
        }

        writer.Write7BitEncodedInt(bins.Length);
        writer.Write7BitEncodedInt(end);
        writer.Write(bytes, 0, end);
        ArrayPool<byte>.Shared.Return(bytes);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Bin[] Read(BinaryReader reader)
    {
        var (bins, length) = (new Bin[reader.Read7BitEncodedInt()], reader.Read7BitEncodedInt());
        var bytes = ArrayPool<byte>.Shared.Rent(length);
        reader.ReadExactly(bytes.AsSpan(0, length));
        var (at, key) = (0, 0);
        foreach (ref var bin in bins.AsSpan())
        {
            var (count, hasStep) = Math.DivRem(ReadNumber(bytes, ref at), 2);
            key += hasStep == 1 ? (int)ReadNumber(bytes, ref at) : UsualStep;
            bin = new(key, count > 0 ? count : BinaryPrimitives.ReadSingleLittleEndian(bytes.AsSpan(at)));
            at += count > 0 ? 0 : sizeof(float);
        }

        ArrayPool<byte>.Shared.Return(bytes);
        return bins;
    }

    // Seven bits to a byte, as BinaryWriter does it, but a checkpoint has millions and its stream costs a call for each byte.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void WriteNumber(byte[] bytes, ref int end, uint number)
    {
        for (; number > 0x7F; number >>= 7)
        {
            bytes[end++] = (byte)(number | 0x80);
        }

        bytes[end++] = (byte)number;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint ReadNumber(byte[] bytes, ref int at)
    {
        var (number, shift) = (0u, 0);
        for (; bytes[at] > 0x7F; shift += 7)
        {
            number |= (bytes[at++] & 0x7Fu) << shift;
        }

        return number | ((uint)bytes[at++] << shift);
    }
}
