using System.Runtime.CompilerServices;

namespace Halfwidth.Simulation;

/// <summary>The clock, and the loop that calls each event's handler in turn.</summary>
internal sealed class EventLoop : ISimulation
{
    private const int EventsInATurn = 1 << 22;

    // The runtime optimises a method for its model only after many calls, so the loop is entered often.
    private const int EventsInAStretch = 1 << 7;

    [ThreadStatic]
    private static EventLoop? current;

    private readonly Recorder recorder;
    private readonly Dictionary<int, Action<int>> discarders = [];
    private readonly Queue<int> ready = new();
    private Action[] handlers = new Action[8];
    private Calendar calendar;
    private int handlerCount;
    private long target;
    private bool isStopped;

    public EventLoop(Recorder recorder)
    {
        (this.recorder, Processes) = (recorder, new(this));
        calendar = new(entry => discarders.GetValueOrDefault(entry.Handler)?.Invoke(entry.Payload));
    }

    /// <summary>The loop on this thread. An async method has no other way to find it.</summary>
    public static EventLoop Current =>
        current ?? throw new InvalidOperationException("A SimTask can be started only by a model's Start, its events or its processes.");

    /// <summary>It lies within the loop, so that scheduling follows one reference fewer.</summary>
    public ref Calendar Calendar => ref calendar;

    public Processes Processes { get; }

    public double Now { get; private set; }

    public Action? Ended { get; set; }

    public int Register(Action handler, Action<int>? discard = null)
    {
        if (handlerCount == handlers.Length)
        {
            Array.Resize(ref handlers, 2 * handlerCount);
        }

        if (discard is not null)
        {
            discarders[handlerCount] = discard;
        }

        handlers[handlerCount] = handler;
        return handlerCount++;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Ticket Schedule(double delay, sbyte priority, int handler, int payload = 0)
    {
        if (!(delay >= 0))
        {
            RefuseDelay(delay);
        }

        return Calendar.Add(Now + delay, priority, handler, payload);
    }

    /// <summary>Calls a handler once the present one returns, ahead of the calendar.</summary>
    public void MakeReady(int handler) => ready.Enqueue(handler);

    public void Stop() => (isStopped, target) = (true, 0);

    public void Start(Action start)
    {
        current = this;
        start();
        current = null;
    }

    public bool Advance(int observations)
    {
        var before = recorder.Observations;
        (current, target) = (this, isStopped ? 0 : before + observations);
        for (var left = EventsInATurn; left > 0 && recorder.Observations < target; left -= EventsInAStretch)
        {
            RunStretch();
        }

        current = null;
        if (isStopped)
        {
            Ended?.Invoke();
        }
        else if (recorder.Observations == before)
        {
            // Checkpoints must go on, or nobody would learn that a metric is never observed.
            recorder.Observations = target;
        }

        return !isStopped;
    }

    private static void RefuseDelay(double delay) =>
        throw new ModelException(FormattableString.Invariant($"A delay must be 0 or more, not {delay}."));

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void RunStretch()
    {
        var (woken, counter) = (ready, recorder);
        for (var left = EventsInAStretch; left > 0 && counter.Observations < target; left--)
        {
            if (woken.Count > 0)
            {
                handlers[woken.Dequeue()]();
                continue;
            }

            ref var next = ref calendar.Take(Now);
            if (next.Time == double.PositiveInfinity)
            {
                Stop();
                return;
            }

            Now = next.Time;
            handlers[next.Handler]();
        }
    }
}
