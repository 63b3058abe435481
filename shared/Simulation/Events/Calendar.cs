using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Halfwidth.Simulation;

/// <summary>A scheduled event, by which it can be cancelled. The default stands for none.</summary>
public readonly record struct Ticket
{
    internal Ticket(long order) => Order = order;

    internal long Order { get; }
}

internal struct Entry
{
    /// <summary>The bits of the time. Times are never negative, so their bits are in the same order, and compare faster.</summary>
    public long TimeBits;

    /// <summary>The priority in its top byte, then the number of the entry, so that ties fall in that order.</summary>
    public long Order;
    public int Handler;
    public int Payload;

    public readonly double Time => BitConverter.Int64BitsToDouble(TimeBits);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly bool Precedes(long timeBits, long order) => TimeBits < timeBits || (TimeBits == timeBits && Order < order);

    /// <summary>Field by field, since a processor stalls on reading in one piece what it has just written in several.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Set(long timeBits, long order, int handler, int payload)
    {
        TimeBits = timeBits;
        Order = order;
        Handler = handler;
        Payload = payload;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Set(in Entry other) => Set(other.TimeBits, other.Order, other.Handler, other.Payload);
}

/// <summary>
/// The pending events, in a four-way heap of plain structs. Most events schedule another, so taking one leaves a hole
/// at the root for the next to fill, which saves a pass through the heap.
/// </summary>
/// <param name="discard">Told of each cancelled entry as it goes.</param>
internal struct Calendar(Action<Entry> discard)
{
    private const int MostPending = 1 << 24;
    private const int FewestSwept = 64;

    private readonly HashSet<long> cancelled = [];
    private Entry[] heap = new Entry[16];
    private int length;
    private bool hasHole;
    private bool hasCancelled;
    private long added;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Ticket Add(double time, sbyte priority, int handler, int payload)
    {
        var (timeBits, order) = (BitConverter.DoubleToInt64Bits(time), ((long)priority << 56) + ++added);
        ref var place = ref hasHole ? ref Sink(timeBits, order) : ref Rise(timeBits, order);
        hasHole = false;
        place.Set(timeBits, order, handler, payload);
        return new(order);
    }

    /// <summary>Removes the earliest entry, which stays at <see cref="Taken"/> until the calendar is next changed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryTake()
    {
        if (hasHole)
        {
            CloseHole();
        }

        var isAny = hasHole = length > 0;
        return hasCancelled ? SkipCancelled() : isAny;
    }

    public readonly ref readonly Entry Taken => ref At(heap, 0);

    public void Cancel(Ticket ticket)
    {
        hasCancelled |= ticket != default && cancelled.Add(ticket.Order);
        if (cancelled.Count > Math.Max(FewestSwept, length / 2))
        {
            Sweep();
        }
    }

    // Every index is below the length, which is within the array; checking it again costs a tenth of an event.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ref Entry At(Entry[] entries, nint index) => ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(entries), index);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void CloseHole()
    {
        hasHole = false;
        ref var last = ref At(heap, --length);
        Sink(last.TimeBits, last.Order).Set(last);
    }

    /// <summary>Moves a hole at the root down to where an entry belongs.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly ref Entry Sink(long timeBits, long order)
    {
        var (entries, count) = (heap, (nint)length);
        ref var hole = ref At(entries, 0);
        for (nint least = 1; least < count; least = 4 * least + 1)
        {
            least = least + 1 < count ? Least(entries, least, count) : least;
            ref var child = ref At(entries, least);
            if (!child.Precedes(timeBits, order))
            {
                break;
            }

            hole.Set(child);
            hole = ref child;
        }

        return ref hole;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static nint Least(Entry[] entries, nint first, nint count)
    {
        var least = first;
        for (var sibling = first + 1; sibling < count && sibling < first + 4; sibling++)
        {
            // By arithmetic, since which sibling wins is a toss-up that a branch would often get wrong.
            ref Entry best = ref At(entries, least), other = ref At(entries, sibling);
            var wins = other.TimeBits - (other.Order < best.Order ? 1 : 0) < best.TimeBits;
            least += (sibling - least) & -(wins ? 1 : 0);
        }

        return least;
    }

    /// <summary>Moves a new hole at the end up to where an entry belongs.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref Entry Rise(long timeBits, long order)
    {
        if (length == heap.Length)
        {
            Grow();
        }

        var (entries, at) = (heap, (nint)length++);
        for (; at > 0 && !At(entries, (at - 1) >> 2).Precedes(timeBits, order); at = (at - 1) >> 2)
        {
            At(entries, at).Set(At(entries, (at - 1) >> 2));
        }

        return ref At(entries, at);
    }

    private void Grow() =>
        Array.Resize(ref heap, length < MostPending ? 2 * length : throw ModelException.Unbounded("The calendar", MostPending, "events"));

    private bool SkipCancelled()
    {
        while (hasHole && cancelled.Remove(Taken.Order))
        {
            discard(Taken);
            CloseHole();
            hasHole = length > 0;
        }

        hasCancelled = cancelled.Count > 0;
        return hasHole;
    }

    /// <summary>Forgets cancelled entries that lie far ahead, and tickets that were cancelled after their event.</summary>
    private void Sweep()
    {
        var (first, end) = (hasHole ? 1 : 0, length);
        (length, hasHole, hasCancelled) = (0, false, false);
        for (var i = first; i < end; i++)
        {
            var entry = heap[i];
            if (cancelled.Contains(entry.Order))
            {
                discard(entry);
            }
            else
            {
                Rise(entry.TimeBits, entry.Order) = entry;
            }
        }

        cancelled.Clear();
    }
}
