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
        var shared = batches.Overlaps(last.Batches.Span) && batches.Length >= last.Batches.Length ? last.Batches.Length : 0;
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
            Write(writer, histograms, last.Histograms?.Batches ?? []);
        }
    }

    /// <summary>About the most bytes that it takes.</summary>
    public static long Size(Summary summary) => 100 + 24L * summary.Batches.Length * (1 + summary.Exceedances.Count)
        + 8 * (summary.Histograms?.Batches.Append(summary.Histograms.Tail).Sum(bins => (long)bins.Length) ?? 0);

    public static Summary Read(BinaryReader reader, Summary last)
    {
        var (batchSize, count, droppedCount) = (
            reader.Read7BitEncodedInt64(),
            reader.Read7BitEncodedInt64(),
            reader.Read7BitEncodedInt64());
        var ends = ReadArray<Batch>(reader, 2);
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

    private static void Write(BinaryWriter writer, Histograms histograms, IReadOnlyList<Bin[]> last)
    {
        var shared = histograms.Batches.Zip(last, ReferenceEquals).TakeWhile(isSame => isSame).Count();
        writer.Write7BitEncodedInt64(histograms.BatchSize);
        writer.Write7BitEncodedInt(shared);
        writer.Write7BitEncodedInt(histograms.Batches.Count - shared);
        foreach (var bins in histograms.Batches.Skip(shared).Append(histograms.Tail))
        {
            writer.Write7BitEncodedInt(bins.Length);
            writer.Write(MemoryMarshal.AsBytes<Bin>(bins));
        }
    }

    private static Histograms Read(BinaryReader reader, Grid grid, long count, IReadOnlyList<Bin[]> last)
    {
        var (batchSize, shared, added) = (reader.Read7BitEncodedInt64(), reader.Read7BitEncodedInt(), reader.Read7BitEncodedInt());
        Bin[][] read = [.. Enumerable.Range(0, added + 1).Select(_ => ReadArray<Bin>(reader, reader.Read7BitEncodedInt()))];
        return new(grid, batchSize, count, [.. last.Take(shared), .. read[..added]], read[^1]);
    }

    private static T[] ReadArray<T>(BinaryReader reader, int length)
        where T : struct
    {
        var items = new T[length];
        reader.ReadExactly(MemoryMarshal.AsBytes(items.AsSpan()));
        return items;
    }
}
