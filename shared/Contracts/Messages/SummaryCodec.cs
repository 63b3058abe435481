using System.Numerics;
using System.Runtime.InteropServices;
using Halfwidth.Statistics;

namespace Halfwidth.Contracts;

/// <summary>A summary as bytes, less the batches that it shares with the one before it.</summary>
internal static class SummaryCodec
{
    public static void Write(BinaryWriter writer, Summary summary, Summary last)
    {
        var batches = summary.Batches.Span;
        var shared = Shared(summary, last);
        writer.Write7BitEncodedInt64(summary.BatchSize);
        writer.Write7BitEncodedInt64(summary.Count);
        writer.Write7BitEncodedInt64(summary.DroppedCount);
        writer.Write(MemoryMarshal.AsBytes<Batch>([summary.Tail, summary.Dropped]));
        writer.Write7BitEncodedInt(batches.Length);
        writer.Write7BitEncodedInt(shared);
        writer.Write(MemoryMarshal.AsBytes(batches[shared..]));
        writer.Write7BitEncodedInt(summary.Exceedances.Count);
        foreach (var (i, exceedance) in summary.Exceedances.Index())
        {
            Write(writer, exceedance, last.Exceedances.ElementAtOrDefault(i) ?? Summary.Empty);
        }

        writer.Write7BitEncodedInt(summary.Histograms?.Grid.Bits ?? 0);
        if (summary.Histograms is { } histograms)
        {
            Write(writer, histograms, Unshared(histograms, last));
        }
    }

    /// <summary>About the most bytes that it takes.</summary>
    public static long Size(Summary summary, Summary last)
    {
        var size = 100 + 24L * (summary.Batches.Length - Shared(summary, last)) * (1 + summary.Exceedances.Count);
        return summary.Histograms is { } histograms
            ? size + BinCodec.UsualMostBytes * Unshared(histograms, last).Append(histograms.Tail).Sum(bins => (long)bins.Length)
            : size;
    }

    public static Summary Read(BinaryReader reader, Summary last)
    {
        var (batchSize, count, droppedCount) = (
            reader.Read7BitEncodedInt64(),
            reader.Read7BitEncodedInt64(),
            reader.Read7BitEncodedInt64());
        Span<Batch> ends = stackalloc Batch[2];
        reader.ReadExactly(MemoryMarshal.AsBytes(ends));
        var (length, shared) = (reader.Read7BitEncodedInt(), reader.Read7BitEncodedInt());
        if (
            shared == 0
            || !MemoryMarshal.TryGetArray(last.Batches, out var held)
            || held.Array is not { } batches
            || batches.Length < length)
        {
            batches = length == 0 ? [] : new Batch[BitOperations.RoundUpToPowerOf2((uint)length + 1)];
            last.Batches.Span[..shared].CopyTo(batches);
        }

        reader.ReadExactly(MemoryMarshal.AsBytes(batches.AsSpan(shared..length)));
        return new()
        {
            BatchSize = batchSize,
            Batches = batches.AsMemory(0, length),
            Tail = ends[0],
            Count = count,
            Dropped = ends[1],
            DroppedCount = droppedCount,
            Exceedances =
            [
                .. Enumerable
                    .Range(0, reader.Read7BitEncodedInt())
                    .Select(i => Read(reader, last.Exceedances.ElementAtOrDefault(i) ?? Summary.Empty)),
            ],
            Histograms = reader.Read7BitEncodedInt() is > 0 and var bits
                ? Read(reader, new(bits), count, last.Histograms?.Batches ?? [])
                : null,
        };
    }

    private static int Shared(Summary summary, Summary last) =>
        summary.Batches.Span.Overlaps(last.Batches.Span) && summary.Batches.Length >= last.Batches.Length ? last.Batches.Length : 0;

    private static Bin[][] Unshared(Histograms histograms, Summary last) =>
        [.. histograms.Batches.SkipWhile((bins, i) => bins == last.Histograms?.Batches.ElementAtOrDefault(i))];

    private static void Write(BinaryWriter writer, Histograms histograms, Bin[][] unshared)
    {
        writer.Write7BitEncodedInt64(histograms.BatchSize);
        writer.Write7BitEncodedInt(histograms.Batches.Count - unshared.Length);
        writer.Write7BitEncodedInt(unshared.Length);
        foreach (var bins in unshared.Append(histograms.Tail))
        {
            BinCodec.Write(writer, bins);
        }
    }

    private static Histograms Read(BinaryReader reader, Grid grid, long count, IReadOnlyList<Bin[]> last)
    {
        var (batchSize, shared, added) = (reader.Read7BitEncodedInt64(), reader.Read7BitEncodedInt(), reader.Read7BitEncodedInt());
        Bin[][] read = [.. Enumerable.Range(0, added + 1).Select(_ => BinCodec.Read(reader))];
        return new(grid, batchSize, count, [.. last.Take(shared), .. read[..added]], read[^1]);
    }
}
