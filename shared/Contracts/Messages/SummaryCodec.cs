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
        writer.Write(!summary.Extremes.IsEmpty);
        writer.Write(MemoryMarshal.AsBytes(summary.Extremes.IsEmpty ? [] : summary.Extremes.Span[shared..]));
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
        var size = 100 + (summary.Batches.Length - Shared(summary, last)) * (40L + 24 * summary.Exceedances.Count);
        return summary.Histograms is { } histograms
            ? size + BinCodec.UsualMostBytes * Unshared(histograms, last).Append(histograms.Tail).Sum(bins => (long)bins.Length)
            : size;
    }

    public static Summary Read(BinaryReader reader, Summary last, int version)
    {
        var (batchSize, count, droppedCount) = (
            reader.Read7BitEncodedInt64(),
            reader.Read7BitEncodedInt64(),
            reader.Read7BitEncodedInt64());
        Span<Batch> ends = stackalloc Batch[2];
        reader.ReadExactly(MemoryMarshal.AsBytes(ends));
        var (length, shared) = (reader.Read7BitEncodedInt(), reader.Read7BitEncodedInt());
        var batches = ReadAfter(reader, last.Batches, shared, length);
        var hasExtremes = version > 1 && reader.ReadBoolean();
        return new()
        {
            BatchSize = batchSize,
            Batches = batches,
            Extremes = hasExtremes ? ReadAfter(reader, last.Extremes, shared, length) : default,
            Tail = ends[0],
            Count = count,
            Dropped = ends[1],
            DroppedCount = droppedCount,
            Exceedances =
            [
                .. Enumerable
                    .Range(0, reader.Read7BitEncodedInt())
                    .Select(i => Read(reader, last.Exceedances.ElementAtOrDefault(i) ?? Summary.Empty, version)),
            ],
            Histograms = reader.Read7BitEncodedInt() is > 0 and var bits
                ? Read(reader, new(bits), count, last.Histograms?.Batches ?? [], omitted: version > 2 ? reader.Read7BitEncodedInt() : 0)
                : null,
        };
    }

    /// <summary>Reads the items after the shared ones, into the array that holds those if it has room.</summary>
    private static ReadOnlyMemory<T> ReadAfter<T>(BinaryReader reader, ReadOnlyMemory<T> last, int shared, int length)
        where T : struct
    {
        var items = shared > 0 && MemoryMarshal.TryGetArray(last, out var held) ? held.Array : null;
        if (items is null || items.Length < length)
        {
            items = length == 0 ? [] : new T[BitOperations.RoundUpToPowerOf2((uint)length + 1)];
            last.Span[..shared].CopyTo(items);
        }

        reader.ReadExactly(MemoryMarshal.AsBytes(items.AsSpan(shared..length)));
        return items.AsMemory(0, length);
    }

    private static int Shared(Summary summary, Summary last) =>
        summary.Batches.Span.Overlaps(last.Batches.Span) && summary.Batches.Length >= last.Batches.Length ? last.Batches.Length : 0;

    private static Bin[][] Unshared(Histograms histograms, Summary last) =>
        [.. histograms.Batches.SkipWhile((bins, i) => bins == last.Histograms?.Batches.ElementAtOrDefault(i))];

    private static void Write(BinaryWriter writer, Histograms histograms, Bin[][] unshared)
    {
        writer.Write7BitEncodedInt(histograms.Omitted);
        writer.Write7BitEncodedInt64(histograms.BatchSize);
        writer.Write7BitEncodedInt(histograms.Batches.Count - unshared.Length);
        writer.Write7BitEncodedInt(unshared.Length);
        foreach (var bins in unshared.Append(histograms.Tail))
        {
            BinCodec.Write(writer, bins);
        }
    }

    private static Histograms Read(BinaryReader reader, Grid grid, long count, IReadOnlyList<Bin[]> last, int omitted)
    {
        var (batchSize, shared, added) = (reader.Read7BitEncodedInt64(), reader.Read7BitEncodedInt(), reader.Read7BitEncodedInt());
        Bin[][] read = [.. Enumerable.Range(0, added + 1).Select(_ => BinCodec.Read(reader))];
        return new(grid, batchSize, count, [.. last.Take(shared), .. read[..added]], read[^1]) { Omitted = omitted };
    }
}
