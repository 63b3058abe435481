namespace Halfwidth.Simulation;

/// <summary>A process that has been spawned.</summary>
public readonly struct SimProcess
{
    internal SimProcess(SimTask task) => Ended = task;

    /// <summary>One other process may await this.</summary>
    public SimTask Ended { get; }

    /// <summary>Makes whatever the process is awaiting throw an <see cref="InterruptedException"/>, unless it has ended.</summary>
    public void Interrupt(object? cause = null) => Ended.Frame?.Processes.Interrupt(Ended, cause);
}
