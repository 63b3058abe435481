namespace Halfwidth.Engine;

/// <summary>One model's workers between their executions, and what is known of whether they may be used again.</summary>
[System.Diagnostics.CodeAnalysis.SuppressMessage("Design", "CA1001", Justification = "It holds nothing once its workers have been idle.")]
internal sealed class WorkerPool
{
    private static readonly TimeSpan LongestIdle = TimeSpan.FromSeconds(10);

    private readonly Func<ProcessStart> describe;
    private readonly Stack<Worker> idle = [];
    private readonly Lock gate = new();
    private readonly Timer dismissal;
    private string? fingerprint;

    public WorkerPool(Func<ProcessStart> describe) => (this.describe, dismissal) = (describe, new(_ => DismissIdle()));

    /// <summary>Held by the execution that is being repeated in a new worker.</summary>
    public SemaphoreSlim Repeating { get; } = new(1);

    /// <summary>The metrics that differed when an execution was repeated. Null until one has been.</summary>
    public IReadOnlyList<string>? Unrepeatable { get; set; }

    public Worker StartNew() => new(describe()) { Fingerprint = fingerprint };

    public Worker Take()
    {
        lock (gate)
        {
            if (idle.TryPop(out var worker))
            {
                return worker;
            }
        }

        return StartNew();
    }

    public void GiveBack(Worker worker)
    {
        lock (gate)
        {
            if (worker.Fingerprint == fingerprint)
            {
                idle.Push(worker);
                dismissal.Change(LongestIdle, Timeout.InfiniteTimeSpan);
                return;
            }
        }

        worker.Dispose();
    }

    /// <summary>Dismisses the workers that loaded another version of the model's code.</summary>
    public void UseVersion(string current)
    {
        if (Interlocked.Exchange(ref fingerprint, current) is { } earlier && earlier != current)
        {
            Unrepeatable = null;
            DismissIdle();
        }
    }

    private void DismissIdle()
    {
        Worker[] leaving;
        lock (gate)
        {
            leaving = [.. idle];
            idle.Clear();
        }

        Array.ForEach(leaving, worker => worker.Dispose());
    }
}
