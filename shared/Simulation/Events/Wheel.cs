using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Halfwidth.Simulation;

/// <summary>
/// A ring of buckets, each for an equal stretch of the near future, as in a calendar queue. A bucket holds a few entries in no
/// order. The default has no buckets, and puts every time in the present one.
/// </summary>
internal struct Wheel
{
    public const int BucketSize = 8;

    private readonly Entry[] entries;
    private readonly byte[] counts;
    private readonly double bucketsPerTime;

    /// <param name="buckets">A power of two.</param>
    public Wheel(int buckets, double bucketsPerTime, double now, in Wheel empty)
    {
        (entries, counts) = empty.Buckets == buckets ? (empty.entries, empty.counts) : (new Entry[buckets * BucketSize], new byte[buckets]);
        (Buckets, this.bucketsPerTime) = (buckets, bucketsPerTime);
        Present = BucketOf(BitConverter.DoubleToInt64Bits(now));
    }

    public int Buckets { get; }

    public readonly double BucketsPerTime => bucketsPerTime;

    /// <summary>The bucket that was last emptied, counted from time 0.</summary>
    public long Present { get; set; }

    public int Count { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly long BucketOf(long timeBits) => (long)(BitConverter.Int64BitsToDouble(timeBits) * bucketsPerTime);

    /// <summary>False if the bucket is full, or is not one of those after the present.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryAdd(long timeBits, long order, int handler, int payload)
    {
        var bucket = BucketOf(timeBits);
        if (!Holds(bucket) || CountAt(bucket) == BucketSize)
        {
            return false;
        }

        Unsafe.Add(ref FirstAt(bucket), CountAt(bucket)++).Set(timeBits, order, handler, payload);
        Count++;
        return true;
    }

    /// <summary>Moves on by one bucket, and gives what was in it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<Entry> Turn()
    {
        var due = At(++Present);
        CountAt(Present) = 0;
        Count -= due.Length;
        return due;
    }

    public bool TryRemove(Ticket ticket, out Entry removed)
    {
        var bucket = BucketOf(ticket.TimeBits);
        var held = Holds(bucket) ? At(bucket) : default;
        foreach (ref var entry in held)
        {
            if (entry.Order == ticket.Order)
            {
                (removed, entry) = (entry, held[^1]);
                CountAt(bucket)--;
                Count--;
                return true;
            }
        }

        removed = default;
        return false;
    }

    public void MoveTo(List<Entry> all)
    {
        while (Count > 0)
        {
            all.AddRange(Turn());
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly bool Holds(long bucket) => (ulong)(bucket - Present - 1) < (ulong)Buckets;

    // A masked index is always within its array, and checking it again would cost a tenth of an event.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly ref byte CountAt(long bucket) =>
        ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(counts), (nint)bucket & (Buckets - 1));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly ref Entry FirstAt(long bucket) =>
        ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(entries), ((nint)bucket & (Buckets - 1)) * BucketSize);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly Span<Entry> At(long bucket) => MemoryMarshal.CreateSpan(ref FirstAt(bucket), CountAt(bucket));
}
