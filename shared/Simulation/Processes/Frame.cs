using System.Runtime.CompilerServices;
using System.Runtime.ExceptionServices;

namespace Halfwidth.Simulation;

/// <summary>One call of a process's method, and what it is waiting for. A frame is used again once its call has ended.</summary>
internal abstract class Frame(Processes processes, Stack<int> spare)
{
    private Frame? awaited;
    private Frame? awaiting;

    public Processes Processes => processes;

    /// <summary>The handler that resumes it.</summary>
    public int Id { get; set; }

    /// <summary>Counts the calls that have ended in it, so that a handle to an earlier one is known to be stale.</summary>
    public int Life { get; private set; }

    public Ticket Timer { get; set; }

    public Waiters? Among { get; set; }

    public bool HasTimedOut { get; set; }

    /// <summary>What it has asked of a pre-emptive resource.</summary>
    public Claim? Claim { get; set; }

    public abstract void Resume();

    public void Await(Frame other)
    {
        if (other.awaiting is not null)
        {
            processes.Fail("Two processes await the end of the same one. Have it fire a Signal for them.");
        }

        (awaited, other.awaiting) = (other, this);
    }

    /// <summary>An interruption is thrown in the innermost call, and unwinds from there.</summary>
    public void Interrupt(Exception interruption)
    {
        if (awaited is not null)
        {
            awaited.Interrupt(interruption);
            return;
        }

        processes.Loop.Calendar.Cancel(Timer);
        processes.Thrown = interruption;
        Resume();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void End(Exception? error)
    {
        Life++;
        spare.Push(Id);
        if (awaiting is not null || error is not null)
        {
            Return(error);
        }
    }

    private void Return(Exception? error)
    {
        if (awaiting is not { } caller)
        {
            ExceptionDispatchInfo.Throw(error!);
            return;
        }

        (awaiting, caller.awaited) = (null, null);
        if (error is null)
        {
            processes.Loop.MakeReady(caller.Id);
        }
        else
        {
            caller.Interrupt(error);
        }
    }
}

internal sealed class Frame<TMachine>(Processes processes, Stack<int> spare) : Frame(processes, spare)
    where TMachine : IAsyncStateMachine
{
    private TMachine machine = default!;

    public static int Kind { get; } = Processes.NewKind();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Begin(ref TMachine start)
    {
        var caller = Processes.RunningId;
        (machine, Processes.RunningId) = (start, Id);
        try
        {
            machine.MoveNext();
        }
        finally
        {
            Processes.RunningId = caller;
        }
    }

    public override void Resume()
    {
        // Whoever grants a request takes the frame off the list first.
        HasTimedOut = Among is not null;
        Among?.Remove(this);
        (Timer, Processes.RunningId) = (default, Id);
        machine.MoveNext();
        Processes.RunningId = Processes.None;
    }
}
