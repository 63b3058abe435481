using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;
using Halfwidth.Contracts;
using Halfwidth.Simulation;

namespace Halfwidth.Engine;

/// <summary>
/// Reads what the SDKs send: records that each start with two 32-bit numbers, a tag and a count, in the machine's byte
/// order. A tag of 2m or 2m + 1 is followed by that many values of metric m, or pairs of value and weight. The tags
/// −1 and −2 are followed by that many bytes of UTF-8: the name of the next metric, or a note for the user.
/// </summary>
internal sealed class PackedReader(Stream channel, MetricFeeds feeds)
{
    public const int NameTag = -1;
    private const int NoteTag = -2;
    private const int LargestBuffer = 1 << 16;

    // A name that may be that of a point on a curve has no feed yet.
    private readonly List<(string Name, MetricFeed? Feed)> metrics = [];

    // It starts small, since most executions send only a few values.
    private byte[] buffer = new byte[256];
    private int start;
    private int end;
    private int tag;
    private int remaining;

    public string? Note { get; private set; }

    /// <summary>Reads exactly this many observations, however they were packed. False if the program ends first.</summary>
    public bool Read(int observations)
    {
        while (observations > 0)
        {
            var width = sizeof(double) << (tag & 1);
            if (remaining == 0 ? !ReadHeader() : !Fill(width))
            {
                return false;
            }

            width = sizeof(double) << (tag & 1);
            if (Math.Min(Math.Min(remaining, observations), (end - start) / width) is > 0 and var count)
            {
                Record(tag / 2, MemoryMarshal.Cast<byte, double>(buffer.AsSpan(start, count * width)), count);
                (start, remaining, observations) = (start + count * width, remaining - count, observations - count);
            }
        }

        return true;
    }

    // One at a time, so that the sums do not depend on where the program happened to flush.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Record(int index, ReadOnlySpan<double> numbers, int count)
    {
        var (name, metric) = metrics[index];
        for (var i = 0; i < count; i++)
        {
            if (metric is null)
            {
                if (feeds.Named.TryAdd(name, numbers[i], hasWeight: numbers.Length > count, heading: null))
                {
                    continue;
                }

                metrics[index] = (name, metric = feeds.For(name));
            }

            if (numbers.Length == count)
            {
                metric.Record(numbers[i]);
            }
            else
            {
                metric.Record(numbers[2 * i], numbers[2 * i + 1]);
            }
        }
    }

    private bool ReadHeader()
    {
        if (!Fill(8))
        {
            return false;
        }

        (tag, remaining, start) = (BitConverter.ToInt32(buffer, start), BitConverter.ToInt32(buffer, start + 4), start + 8);
        if (remaining < 0 || tag < NoteTag || tag >= 2 * metrics.Count || (tag < 0 && remaining > Limits.TextInputLength))
        {
            throw new ModelException("the program sent something other than observations. Only one thread of one process may observe.");
        }

        return tag >= 0 || ReadText();
    }

    private bool ReadText()
    {
        if (!Fill(remaining))
        {
            return false;
        }

        var text = Encoding.UTF8.GetString(buffer, start, remaining);
        (start, remaining) = (start + remaining, 0);
        if (tag == NameTag)
        {
            metrics.Add((text, TimedName.Read(text) is null ? feeds.For(text) : null));
        }
        else
        {
            Note ??= text;
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Fill(int bytes) => end - start >= bytes || Refill(bytes);

    private bool Refill(int bytes)
    {
        var isOutgrown = bytes > buffer.Length || (end == buffer.Length && end < LargestBuffer);
        var next = isOutgrown ? new byte[LargestBuffer] : buffer;
        buffer.AsSpan(start..end).CopyTo(next);
        (buffer, start, end) = (next, 0, end - start);
        end += channel.ReadAtLeast(buffer.AsSpan(end), bytes - end, throwOnEndOfStream: false);
        return end >= bytes;
    }
}
