using System.Runtime.CompilerServices;
using System.Runtime.ExceptionServices;

namespace Halfwidth.Simulation;

/// <summary>A replication's processes. They are known by number, since storing a number is cheaper than storing a reference.</summary>
internal sealed class Processes(EventLoop loop)
{
    public const int None = -1;
    private const int Most = 1 << 21;
    private static int kinds;

    private Frame[] frames = [];
    private Stack<int>?[] spares = [];
    private SimEvent<Action>? urgent;

    public EventLoop Loop => loop;

    public int RunningId { get; set; } = None;

    public Frame Running => RunningId != None ? frames[RunningId] : RefuseOutsider();

    /// <summary>To be thrown by the wait that is being resumed.</summary>
    public Exception? Thrown { get; set; }

    public Frame this[int id] => frames[id];

    public static int NewKind() => Interlocked.Increment(ref kinds);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Frame<TMachine> Rent<TMachine>()
        where TMachine : IAsyncStateMachine
    {
        var kind = Frame<TMachine>.Kind;
        return kind < spares.Length && spares[kind] is { } spare && spare.TryPop(out var id)
            ? Unsafe.As<Frame<TMachine>>(frames[id])
            : Create<TMachine>();
    }

    /// <summary>The frame that is about to wait. Only an ordinary async method brings a continuation, and it is refused.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Frame? Suspend(Action? continuation)
    {
        if (continuation is null)
        {
            return frames[RunningId];
        }

        Fail("A method that waits in simulated time must return SimTask, not Task or void.");
        return null;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void ThrowIfInterrupted()
    {
        if (Thrown is not null)
        {
            Throw();
        }
    }

    /// <summary>Interrupts a process. That is delivered through the calendar, by when the process is sure to be waiting.</summary>
    public void Interrupt(SimTask process, object? cause, Func<bool>? isStillDue = null) => Urgently(() =>
    {
        if (!process.IsCompleted && isStillDue?.Invoke() != false)
        {
            process.Frame.Interrupt(new InterruptedException(cause));
        }
    });

    /// <summary>Fails the replication from the event loop, where no task can swallow the error.</summary>
    public void Fail(string message) => Urgently(() => throw new ModelException(message));

    private static Frame RefuseOutsider() => throw new ModelException("Only a method that returns SimTask can wait.");

    private void Urgently(Action action) => (urgent ??= new(loop, happen => happen())).After(0, action, sbyte.MinValue);

    private void Throw()
    {
        var thrown = Thrown!;
        Thrown = null;
        ExceptionDispatchInfo.Throw(thrown);
    }

    private Frame<TMachine> Create<TMachine>()
        where TMachine : IAsyncStateMachine
    {
        var kind = Frame<TMachine>.Kind;
        Array.Resize(ref spares, Math.Max(spares.Length, kind + 1));
        var frame = new Frame<TMachine>(this, spares[kind] ??= new());
        frame.Id = loop.Register(frame.Resume);
        if (frame.Id >= frames.Length)
        {
            Array.Resize(
                ref frames,
                frame.Id < Most ? Math.Min(Most, 2 * frame.Id + 2) : throw ModelException.Unbounded("The model", Most, "processes"));
        }

        frames[frame.Id] = frame;
        return frame;
    }
}
