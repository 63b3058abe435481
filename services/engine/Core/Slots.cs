using Halfwidth.Contracts;

namespace Halfwidth.Engine;

/// <summary>
/// The threads round an <see cref="EngineCore"/>: one for each slot, and one for each program, which mostly waits.
/// All access to the core goes through <see cref="Use{T}"/>.
/// </summary>
/// <param name="onCheckpoint">Called on a slot's thread, with the core locked, after a turn that reached a checkpoint.</param>
internal sealed class Slots(EngineCore core, Action onCheckpoint) : IDisposable
{
    private readonly object gate = new();
    private readonly List<Task> cleanUps = [];
    private readonly HashSet<Lease> inSlots = [];
    private HashSet<Lease> overdue = [];
    private int slotThreads;
    private int programThreads;
    private bool disposed;

    /// <summary>Called first on each new thread. The processes that the thread starts inherit its priority.</summary>
    public Action? OnThreadStart { get; init; }

    /// <summary>
    /// Replaces the threads that have been in a dropped replication since the last call. A thread cannot be ended from
    /// outside, and a hung model must not take the slot with it.
    /// </summary>
    public void ReplaceStuckThreads() => Use(_ =>
    {
        slotThreads -= overdue.Count(inSlots.Remove);
        overdue = [.. inSlots.Where(lease => lease.HasEnded)];
    });

    public void Use(Action<EngineCore> action) => Use(core =>
    {
        action(core);
        return 0;
    });

    public T Use<T>(Func<EngineCore, T> action)
    {
        lock (gate)
        {
            var result = action(core);
            Adjust();
            return result;
        }
    }

    /// <summary>Returns once every model process is gone.</summary>
    public void Dispose()
    {
        Task.WaitAll(Use(core =>
        {
            disposed = true;
            core.DropAll();
            Adjust();
            return cleanUps.ToArray();
        }));
    }

    private void Adjust()
    {
        if (core.TakeDropped() is { Length: > 0 } dropped)
        {
            cleanUps.RemoveAll(task => task.IsCompleted);
            cleanUps.Add(Task.Run(() => Array.ForEach(dropped, replication => replication.Dispose())));
        }

        for (; !disposed && slotThreads < core.Profile.Slots; slotThreads++)
        {
            Start(forPrograms: false);
        }

        for (var programs = core.Programs; programThreads < programs; programThreads++)
        {
            Start(forPrograms: true);
        }

        Monitor.PulseAll(gate);
    }

    private void Start(bool forPrograms) => new Thread(() => Work(forPrograms)) { IsBackground = true, Name = "Halfwidth slot" }.Start();

    private void Work(bool forPrograms)
    {
        OnThreadStart?.Invoke();
        Lease? lease = null;
        Checkpoint? checkpoint = null;
        while ((lease = Exchange(lease, checkpoint, forPrograms)) is not null)
        {
            checkpoint = lease.Replication.Advance();
        }
    }

    private Lease? Exchange(Lease? finished, Checkpoint? checkpoint, bool forPrograms)
    {
        lock (gate)
        {
            if (finished is not null)
            {
                core.EndTurn(finished, checkpoint);
            }

            if (finished is not null && !forPrograms && !inSlots.Remove(finished))
            {
                return null;
            }

            if (checkpoint is not null && !disposed)
            {
                onCheckpoint();
                if (checkpoint.Ending != Ending.None)
                {
                    Adjust();
                }
            }

            Lease? next;
            while ((next = core.TakeTurn(forPrograms)) is null && !forPrograms && !disposed)
            {
                Monitor.Wait(gate);
            }

            if (next is null && forPrograms)
            {
                programThreads--;
            }
            else if (next is not null && !forPrograms)
            {
                inSlots.Add(next);
            }

            return next;
        }
    }
}
