using System.Runtime.CompilerServices;

namespace Halfwidth.Simulation;

/// <summary>A scheduled event, by which it can be cancelled. The default stands for none.</summary>
public readonly record struct Ticket
{
    internal Ticket(long order) => Order = order;

    internal long Order { get; }
}

/// <param name="order">The priority in its top byte, then the number of the entry, so that ties fall in that order.</param>
internal readonly struct Entry(double time, long order, int handler, int payload)
{
    public readonly double Time = time;
    public readonly long Order = order;
    public readonly int Handler = handler;
    public readonly int Payload = payload;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Precedes(double time, long order) => Time < time || (Time == time && Order < order);
}

/// <summary>
/// The pending events, in a four-way heap of plain structs. Most events schedule another, so taking one leaves a hole
/// at the root for the next to fill, which saves a pass through the heap.
/// </summary>
/// <param name="discard">Told of each cancelled entry as it goes.</param>
internal sealed class Calendar(Action<Entry> discard)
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
        var order = ((long)priority << 56) + ++added;
        var at = hasHole ? Sink(time, order) : Rise(time, order);
        hasHole = false;
        heap[at] = new(time, order, handler, payload);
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

        hasHole = length > 0;
        return hasHole && (!hasCancelled || SkipCancelled());
    }

    public ref readonly Entry Taken => ref heap[0];

    public void Cancel(Ticket ticket)
    {
        hasCancelled |= ticket != default && cancelled.Add(ticket.Order);
        if (cancelled.Count > Math.Max(FewestSwept, length / 2))
        {
            Sweep();
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void CloseHole()
    {
        hasHole = false;
        var last = heap[--length];
        heap[Sink(last.Time, last.Order)] = last;
    }

    /// <summary>Moves a hole at the root down to where an entry belongs.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Sink(double time, long order)
    {
        var (entries, count, at) = (heap, length, 0);
        for (var first = 1; first < count; first = 4 * at + 1)
        {
            var least = first;
            for (var sibling = first + 1; sibling < count && sibling < first + 4; sibling++)
            {
                least = entries[sibling].Precedes(entries[least].Time, entries[least].Order) ? sibling : least;
            }

            if (!entries[least].Precedes(time, order))
            {
                break;
            }

            entries[at] = entries[least];
            at = least;
        }

        return at;
    }

    /// <summary>Moves a new hole at the end up to where an entry belongs.</summary>
    private int Rise(double time, long order)
    {
        if (length == heap.Length)
        {
            Array.Resize(ref heap, length < MostPending ? 2 * length : throw ModelException.Unbounded("The calendar", MostPending, "events"));
        }

        var at = length++;
        for (; at > 0 && !heap[(at - 1) / 4].Precedes(time, order); at = (at - 1) / 4)
        {
            heap[at] = heap[(at - 1) / 4];
        }

        return at;
    }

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
                heap[Rise(entry.Time, entry.Order)] = entry;
            }
        }

        cancelled.Clear();
    }
}
