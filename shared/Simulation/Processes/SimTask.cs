using System.ComponentModel;
using System.Runtime.CompilerServices;

namespace Halfwidth.Simulation;

/// <summary>Marks what a process may await.</summary>
internal interface IWait : INotifyCompletion;

/// <summary>What an async method returns if it waits in simulated time. Spawn it as a process, or await it within one.</summary>
[AsyncMethodBuilder(typeof(SimTaskBuilder))]
public readonly struct SimTask : IWait
{
    internal SimTask(Frame frame, int life) => (Frame, Life) = (frame, life);

    public bool IsCompleted => Frame?.Life != Life;

    internal Frame Frame { get; }

    internal int Life { get; }

    public SimTask GetAwaiter() => this;

    public void GetResult() => Frame?.Processes.ThrowIfInterrupted();

    public void OnCompleted(Action continuation) => Frame.Processes.Suspend(continuation)?.Await(Frame);
}

/// <param name="cause">What the interrupter gave, or the resource in a pre-emption.</param>
public sealed class InterruptedException(object? cause) : Exception("A process was interrupted and did not catch the InterruptedException.")
{
    public object? Cause => cause;
}

/// <summary>For the compiler. It runs each process in a pooled frame that only the event loop resumes.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public struct SimTaskBuilder
{
    private Frame frame;
    private int life;

    public readonly SimTask Task => new(frame, life);

    public static SimTaskBuilder Create() => default;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Start<TMachine>(ref TMachine stateMachine)
        where TMachine : IAsyncStateMachine
    {
        var rented = EventLoop.Current.Processes.Rent<TMachine>();
        (frame, life) = (rented, rented.Life);
        rented.Begin(ref stateMachine);
    }

    public readonly void SetResult() => frame.End(null);

    public readonly void SetException(Exception exception) => frame.End(exception);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly void AwaitOnCompleted<TAwaiter, TMachine>(ref TAwaiter awaiter, ref TMachine stateMachine)
        where TAwaiter : INotifyCompletion
    {
        if (!typeof(IWait).IsAssignableFrom(typeof(TAwaiter)))
        {
            frame.Processes.Fail("A process awaited a real task. It may wait only in simulated time, as with sim.Delay.");
            return;
        }

        awaiter.OnCompleted(null!);
    }

    public readonly void AwaitUnsafeOnCompleted<TAwaiter, TMachine>(ref TAwaiter awaiter, ref TMachine stateMachine)
        where TAwaiter : INotifyCompletion => AwaitOnCompleted(ref awaiter, ref stateMachine);

    [System.Diagnostics.CodeAnalysis.SuppressMessage("Performance", "CA1822", Justification = "The compiler requires it.")]
    public readonly void SetStateMachine(IAsyncStateMachine stateMachine)
    {
    }
}
