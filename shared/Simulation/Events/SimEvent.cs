using System.Runtime.CompilerServices;

namespace Halfwidth.Simulation;

/// <summary>A kind of event. Make it once and schedule it any number of times, which allocates nothing.</summary>
public sealed class SimEvent
{
    private readonly EventLoop loop;
    private readonly int handler;

    internal SimEvent(EventLoop loop, Action happen) => (this.loop, handler) = (loop, loop.Register(happen));

    /// <summary>Events at the same time happen in order of priority, smallest first, and then as they were scheduled.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Ticket After(double delay, sbyte priority = 0) => loop.Schedule(delay, priority, handler);
}

/// <summary>A kind of event that carries an entity, which may be of any type.</summary>
public sealed class SimEvent<T>
{
    private readonly EventLoop loop;
    private readonly int handler;
    private readonly List<T> carried = [];
    private readonly Stack<int> free = new();

    internal SimEvent(EventLoop loop, Action<T> happen) =>
        (this.loop, handler) = (loop, loop.Register(() => happen(Unload(loop.Calendar.Taken.Payload)), place => Unload(place)));

    /// <inheritdoc cref="SimEvent.After"/>
    public Ticket After(double delay, T entity, sbyte priority = 0)
    {
        if (!free.TryPop(out var place))
        {
            place = carried.Count;
            carried.Add(entity);
        }

        carried[place] = entity;
        return loop.Schedule(delay, priority, handler, place);
    }

    private T Unload(int place)
    {
        var entity = carried[place];
        carried[place] = default!;
        free.Push(place);
        return entity;
    }
}
