namespace Halfwidth.Simulation;

/// <summary>Items that processes put in and take out, first in, first out. They wait while it is full or empty.</summary>
public sealed class Store<T>
{
    private readonly Line<T> items;
    private readonly Waiters takers;
    private readonly Waiters putters;

    // Items and places that are kept for processes which have been woken and have yet to resume.
    private int promisedItems;
    private int promisedPlaces;

    internal Store(Line<T> items, Waiters takers, Waiters putters)
    {
        ArgumentOutOfRangeException.ThrowIfZero(items.Capacity, "capacity");
        (this.items, this.takers, this.putters) = (items, takers, putters);
    }

    public int Count => items.Count - promisedItems;

    private bool HasRoom => items.Count + promisedPlaces < items.Capacity;

    /// <summary>Awaiting it gives true once the item is in, or false at the time-out.</summary>
    public Putting Put(T item, double timeout = double.PositiveInfinity) => new(this, item, timeout);

    /// <summary>Puts without waiting, as an event must. False if the store is full.</summary>
    public bool TryPut(T item)
    {
        if (!HasRoom)
        {
            return false;
        }

        items.Add(item);
        if (takers.Count > 0)
        {
            promisedItems++;
            takers.WakeFirst();
        }

        return true;
    }

    /// <summary>Awaiting it gives the first item, or <paramref name="otherwise"/> at the time-out.</summary>
    public Taking Take(double timeout = double.PositiveInfinity, T otherwise = default!) => new(this, timeout, otherwise);

    private T TakePromised()
    {
        promisedItems--;
        var item = items.Take();
        if (putters.Count > 0)
        {
            promisedPlaces++;
            putters.WakeFirst();
        }

        return item;
    }

    public readonly struct Putting : IWait
    {
        private readonly Store<T> store;
        private readonly T item;
        private readonly double timeout;

        internal Putting(Store<T> store, T item, double timeout) => (this.store, this.item, this.timeout) = (store, item, timeout);

        [System.Diagnostics.DebuggerBrowsable(System.Diagnostics.DebuggerBrowsableState.Never)]
        public bool IsCompleted => store.HasRoom && ++store.promisedPlaces > 0 && store.putters.NeedNotWait();

        public Putting GetAwaiter() => this;

        public bool GetResult() => store.putters.WasWoken() && store.promisedPlaces-- > 0 && store.TryPut(item);

        public void OnCompleted(Action continuation) => store.putters.Add(continuation, 0, timeout);
    }

    public readonly struct Taking : IWait
    {
        private readonly Store<T> store;
        private readonly double timeout;
        private readonly T otherwise;

        internal Taking(Store<T> store, double timeout, T otherwise) =>
            (this.store, this.timeout, this.otherwise) = (store, timeout, otherwise);

        [System.Diagnostics.DebuggerBrowsable(System.Diagnostics.DebuggerBrowsableState.Never)]
        public bool IsCompleted => store.Count > 0 && ++store.promisedItems > 0 && store.takers.NeedNotWait();

        public Taking GetAwaiter() => this;

        public T GetResult() => store.takers.WasWoken() ? store.TakePromised() : otherwise;

        public void OnCompleted(Action continuation) => store.takers.Add(continuation, 0, timeout);
    }
}
