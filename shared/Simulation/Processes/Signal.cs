namespace Halfwidth.Simulation;

/// <summary>Something that processes wait for until an event or another process fires it.</summary>
public sealed class Signal
{
    private readonly Waiters waiters;

    internal Signal(Waiters waiters) => this.waiters = waiters;

    /// <summary>Awaiting it gives true when the signal next fires, or false at the time-out.</summary>
    public Waiting Wait(double timeout = double.PositiveInfinity) => new(waiters, timeout);

    public void Fire()
    {
        while (waiters.Count > 0)
        {
            waiters.WakeFirst();
        }
    }

    public readonly struct Waiting : IWait
    {
        private readonly Waiters waiters;
        private readonly double timeout;

        internal Waiting(Waiters waiters, double timeout) => (this.waiters, this.timeout) = (waiters, timeout);

        public bool IsCompleted => waiters is null;

        public Waiting GetAwaiter() => this;

        public bool GetResult() => waiters.WasWoken();

        public void OnCompleted(Action continuation) => waiters.Add(continuation, 0, timeout);
    }
}
