using System.Runtime.CompilerServices;

namespace Halfwidth.Simulation;

/// <summary>Processes that wait their turn for something, each perhaps with a time-out.</summary>
internal sealed class Waiters(Processes processes, Line<int> line)
{
    public Processes Processes => processes;

    public int Count => line.Count;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(Action? continuation, double priority, double timeout)
    {
        if (processes.Suspend(continuation) is { } frame)
        {
            line.Add(frame.Id, priority);
            frame.Among = this;
            frame.Timer = timeout == double.PositiveInfinity ? default : processes.Loop.Schedule(timeout, 0, frame.Id);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Frame WakeFirst()
    {
        var frame = processes[line.Take()];
        frame.Among = null;
        if (frame.Timer != default)
        {
            processes.Loop.Calendar.Cancel(frame.Timer);
        }

        processes.Loop.MakeReady(frame.Id);
        return frame;
    }

    /// <summary>Notes that the running process has what it asked for at once. Always true.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool NeedNotWait() => !(processes.Running.HasTimedOut = false);

    public void Remove(Frame frame)
    {
        line.Remove(frame.Id);
        frame.Among = null;
    }

    /// <summary>For the process that has just resumed: whether it was woken, as against timed out.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool WasWoken()
    {
        processes.ThrowIfInterrupted();
        return !processes.Running.HasTimedOut;
    }
}
