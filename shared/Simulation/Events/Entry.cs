using System.Runtime.CompilerServices;

namespace Halfwidth.Simulation;

/// <summary>A scheduled event, by which it can be cancelled. The default stands for none.</summary>
public readonly record struct Ticket
{
    internal Ticket(long timeBits, long order) => (TimeBits, Order) = (timeBits, order);

    /// <summary>It says where in the calendar to look.</summary>
    internal long TimeBits { get; }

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
