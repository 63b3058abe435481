using System.Diagnostics.CodeAnalysis;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace Halfwidth.Simulation;

/// <summary>
/// The pending events. The earliest few are kept in order, and a small model needs nothing else. In a larger one the others wait
/// on a wheel that is tuned to the pace of its events, and whatever the wheel has no room for waits in a heap. Where an entry
/// waits never changes its turn.
/// </summary>
/// <param name="discard">Told of each cancelled entry as it goes.</param>
internal struct Calendar(Action<Entry> discard)
{
    private const int Handful = 16;
    private const double EventsInBucket = 3;
    private const int MostBuckets = 1 << 17;
    private const int FewestBetweenTunings = 512;

    private readonly EntryHeap heap = new(discard);

    // The latest comes first. Each of them precedes everything on the wheel and in the heap.
    private Earliest earliest;
    private int count;

    // It is 0 unless every entry is among the earliest.
    private int roomIfSmall = Handful;
    private Wheel wheel;
    private long added;
    private long untilTuning = FewestBetweenTunings;
    private (double Time, long Taken) lastTuning;
    private long taken;

    /// <summary>The entry that was last taken, until the calendar is next changed.</summary>
    [UnscopedRef]
    public ref Entry Taken => ref At(count);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Ticket Add(double time, sbyte priority, int handler, int payload)
    {
        var (timeBits, order) = (BitConverter.DoubleToInt64Bits(time), ((long)priority << 56) + ++added);
        if (count < roomIfSmall)
        {
            MakeRoom(timeBits, order).Set(timeBits, order, handler, payload);
        }
        else if (!wheel.TryAdd(timeBits, order, handler, payload))
        {
            AddElsewhere(timeBits, order, handler, payload);
        }

        return new(timeBits, order);
    }

    /// <summary>Removes the earliest entry. If there is none, it gives one whose time never comes.</summary>
    [UnscopedRef]
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref Entry Take(double now)
    {
        if (count == 0)
        {
            Refill(now);
        }

        return ref At(--count);
    }

    public void Cancel(Ticket ticket)
    {
        if (wheel.TryRemove(ticket, out var removed) || TryRemoveEarly(ticket, out removed))
        {
            discard(removed);
        }
        else if (ticket != default)
        {
            heap.Cancel(ticket.Order);
        }
    }

    // No index is beyond the handful, and checking it again would cost a tenth of an event.
    [UnscopedRef]
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref Entry At(nint place) => ref Unsafe.Add(ref earliest[0], place);

    [UnscopedRef]
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref Entry MakeRoom(long timeBits, long order)
    {
        nint place = count++;
        for (; place > 0 && At(place - 1).Precedes(timeBits, order); place--)
        {
            At(place).Set(At(place - 1));
        }

        return ref At(place);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void AddElsewhere(long timeBits, long order, int handler, int payload)
    {
        roomIfSmall = 0;
        var isEarly = wheel.BucketOf(timeBits) <= wheel.Present && !(heap.Count > 0 && heap.First.Precedes(timeBits, order));
        if (!isEarly || (count == Handful && At(0).Precedes(timeBits, order)))
        {
            heap.Add(new() { TimeBits = timeBits, Order = order, Handler = handler, Payload = payload });
            return;
        }

        if (count == Handful)
        {
            heap.Add(At(0));
            RemoveEarly(0);
        }

        MakeRoom(timeBits, order).Set(timeBits, order, handler, payload);
    }

    private bool TryRemoveEarly(Ticket ticket, out Entry removed)
    {
        for (var place = 0; place < count; place++)
        {
            if (At(place).Order == ticket.Order)
            {
                removed = At(place);
                RemoveEarly(place);
                return true;
            }
        }

        removed = default;
        return false;
    }

    private void RemoveEarly(int place) => earliest[(place + 1)..count--].CopyTo(earliest[place..]);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Refill(double now)
    {
        if (untilTuning <= 0)
        {
            Tune(now);
        }

        while (count == 0 && wheel.Count + heap.Count > 0)
        {
            if (IsDueInHeap())
            {
                TakeFromHeap();
            }
            else if (wheel.Count == 0)
            {
                wheel.Present = wheel.BucketOf(heap.First.TimeBits);
            }
            else
            {
                TakeFromWheel();
            }
        }

        (untilTuning, taken) = (untilTuning - count, taken + count);
        roomIfSmall = wheel.Buckets + heap.Count == 0 ? Handful : 0;
        if (count == 0)
        {
            At(count++).TimeBits = BitConverter.DoubleToInt64Bits(double.PositiveInfinity);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly bool IsDueInHeap() => heap.Count > 0 && wheel.BucketOf(heap.First.TimeBits) <= wheel.Present;

    private void TakeFromHeap()
    {
        for (; count < Handful / 2 && IsDueInHeap(); heap.RemoveFirst())
        {
            At(count++) = heap.First;
        }

        earliest[..count].Reverse();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void TakeFromWheel()
    {
        untilTuning--;
        foreach (ref readonly var entry in wheel.Turn())
        {
            MakeRoom(entry.TimeBits, entry.Order).Set(entry);
        }

        for (; count < Handful && IsDueInHeap(); heap.RemoveFirst())
        {
            MakeRoom(heap.First.TimeBits, heap.First.Order).Set(heap.First);
        }

        // What is left of the bucket in the heap may precede some of these.
        for (; count > 0 && IsDueInHeap(); count--)
        {
            heap.Add(At(count - 1));
        }
    }

    /// <summary>Makes a new wheel if the pace of events, or their number, has changed much. It waits long enough to cost little.</summary>
    private void Tune(double now)
    {
        var pending = wheel.Count + heap.Count;
        var bucketsPerTime = (taken - lastTuning.Taken) / (now - lastTuning.Time) / EventsInBucket;
        var buckets = (int)Math.Min(MostBuckets, BitOperations.RoundUpToPowerOf2((uint)(2 * pending)));
        (lastTuning, untilTuning) = ((now, taken), Math.Max(FewestBetweenTunings, pending));
        var isWanted = pending > Handful && bucketsPerTime > 0 && bucketsPerTime * Math.Max(1, now) < 1e15;
        var suits = bucketsPerTime / wheel.BucketsPerTime is > 0.7 and < 1.5 && buckets <= 2 * wheel.Buckets
            && wheel.Buckets <= 4 * buckets;
        if (isWanted ? suits : wheel.Buckets == 0)
        {
            return;
        }

        var all = new List<Entry>(pending);
        wheel.MoveTo(all);
        heap.MoveTo(all);
        wheel = isWanted ? new(buckets, bucketsPerTime, now, wheel) : default;
        foreach (var entry in all)
        {
            if (!wheel.TryAdd(entry.TimeBits, entry.Order, entry.Handler, entry.Payload))
            {
                heap.Add(entry);
            }
        }
    }

    [InlineArray(Handful)]
    private struct Earliest
    {
        private Entry first;
    }
}
