using System.Runtime.CompilerServices;

namespace Halfwidth.Simulation;

/// <summary>Await it to let simulated time pass.</summary>
public readonly struct Delay : IWait
{
    private readonly Processes processes;
    private readonly double duration;

    internal Delay(Processes processes, double duration) => (this.processes, this.duration) = (processes, duration);

    public bool IsCompleted => processes is null;

    public Delay GetAwaiter() => this;

    public void GetResult() => processes?.ThrowIfInterrupted();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void OnCompleted(Action continuation)
    {
        if (processes.Suspend(continuation) is { } frame)
        {
            frame.Timer = processes.Loop.Schedule(duration, 0, frame.Id);
        }
    }
}
