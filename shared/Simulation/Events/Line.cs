using System.Runtime.CompilerServices;

namespace Halfwidth.Simulation;

/// <summary>A queue: smallest priority first, and first come, first served within a priority.</summary>
public sealed class Line<T>
{
    private const int Longest = 1 << 20;

    private readonly string name;
    private readonly Level? length;
    private (T Item, double Priority)[] ring = new (T, double)[16];
    private int head;

    internal Line(string name, int capacity, Level? length)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(capacity);
        (this.name, Capacity, this.length) = (name, capacity, length?.IfWanted);
    }

    public int Count { get; private set; }

    public int Capacity { get; }

    /// <summary>The item at a place, counted from 0 at the front.</summary>
    public T this[int place] => (uint)place < Count ? At(place).Item : throw Refuse($"has no item at place {place}");

    /// <summary>Adds an item, or returns false if the queue is full.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryAdd(T item, double priority = 0)
    {
        if (Count == Capacity)
        {
            return false;
        }

        if (Count == ring.Length)
        {
            Grow();
        }

        // The place before the front is stale, but looking there is harmless and saves a branch that is hard to predict.
        var place = At(Count - 1).Priority > priority ? MakeRoom(priority) : Count;
        At(place) = (item, priority);
        Resize(Count + 1);
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(T item, double priority = 0)
    {
        if (!TryAdd(item, priority))
        {
            throw Refuse("is full. Use TryAdd to turn an item away");
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Take()
    {
        var item = Count > 0 ? At(0).Item : throw Refuse("is empty");
        if (RuntimeHelpers.IsReferenceOrContainsReferences<T>())
        {
            At(0) = default;
        }

        head++;
        Resize(Count - 1);
        return item;
    }

    /// <summary>Takes an item out from wherever it is. False if it is not there.</summary>
    public bool Remove(T item)
    {
        var place = 0;
        while (place < Count && !EqualityComparer<T>.Default.Equals(At(place).Item, item))
        {
            place++;
        }

        if (place == Count)
        {
            return false;
        }

        for (; place > 0; place--)
        {
            At(place) = At(place - 1);
        }

        Take();
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref (T Item, double Priority) At(int place) => ref ring[(head + place) & (ring.Length - 1)];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Resize(int count)
    {
        Count = count;
        length?.Value = count;
    }

    /// <summary>Opens a place behind the items of no larger priority, by moving whichever side is shorter.</summary>
    private int MakeRoom(double priority)
    {
        var place = 0;
        for (var end = Count; place < end;)
        {
            var middle = (place + end) / 2;
            (place, end) = At(middle).Priority > priority ? (place, middle) : (middle + 1, end);
        }

        var (from, step) = place < Count / 2 ? (0, 1) : (Count, -1);
        head -= step > 0 ? 1 : 0;
        for (; from != place; from += step)
        {
            At(from) = At(from + step);
        }

        return place;
    }

    private void Grow()
    {
        var larger =
            Count < Longest ? new (T, double)[2 * Count] : throw ModelException.Unbounded($"The queue {name}".TrimEnd(), Longest, "items");
        for (var place = 0; place < Count; place++)
        {
            larger[place] = At(place);
        }

        (ring, head) = (larger, 0);
    }

    private ModelException Refuse(string state) => new($"{$"The queue {name}".TrimEnd()} {state}.");
}
