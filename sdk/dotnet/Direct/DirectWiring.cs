using System.Diagnostics;
using Halfwidth.Analyser;
using Halfwidth.Contracts;
using Halfwidth.Engine;
using Halfwidth.Leasing;

namespace Halfwidth;

/// <summary>The three cores joined by plain calls, in place of a bus. It is not thread-safe.</summary>
internal sealed class DirectWiring(Catalogue catalogue, int slots)
{
    private readonly DirectoryCore directory = new([]);
    private readonly Dictionary<string, AnalyserCore> analysers = [];
    private readonly Queue<RunResult> finished = new();
    private readonly long started = Stopwatch.GetTimestamp();
    private Lease? turn;

    public EngineCore Engine { get; } = new(new("local", slots, catalogue.Models), catalogue);

    public bool KeepsTraces { get; init; }

    /// <inheritdoc cref="AnalyserCore.OutgrownAt"/>
    public int? OutgrownAt { get; init; }

    /// <inheritdoc cref="AnalyserCore.ListsValues"/>
    public bool ListsValues { get; init; }

    public ExecutionJournal? Journal { get; init; }

    public bool HasFinishedRun => finished.Count > 0;

    public long CheckpointsSent { get; private set; }

    private TimeSpan Now => Stopwatch.GetElapsedTime(started);

    /// <param name="finishedBefore">Executions that need not be run again.</param>
    public void Submit(RunRequested run, params IReadOnlyList<Checkpoint> finishedBefore)
    {
        var analyser = analysers[run.RunId] = new(run) { OutgrownAt = OutgrownAt, ListsValues = ListsValues };
        IReadOnlyList<Checkpoint> carried =
            [.. finishedBefore.Concat(Journal?.Begin(run) ?? []).DistinctBy(execution => execution.Substream)];
        analyser.Carry(carried, carried.Count == 0 ? null : catalogue.Find(run.Request.ModelName).Fingerprint(run.Request), Now);
        directory.Handle(run);
        Reassign();
    }

    /// <summary>Hands the engine's new checkpoints to the analysers, and acts on what they decide.</summary>
    public void Deliver()
    {
        var hasChanged = false;
        foreach (var message in Engine.TakeUnsent())
        {
            var analyser = analysers[message.RunId];
            var before = (analyser.BecameExecutions, analyser.RaceStage);
            Journal?.Add(message.RunId, message.Checkpoints.Where(analyser.IsWholeExecution));

            // There is one engine here, and it cannot be of two versions.
            analyser.Handle(analyser.Fingerprint is null ? message : message with { Fingerprint = null }, Now);
            CheckpointsSent += message.Checkpoints.Count;
            hasChanged |= analyser.IsFinished || (analyser.BecameExecutions, analyser.RaceStage) != before;
        }

        if (hasChanged || Engine.WantsWork)
        {
            Reassign();
        }
    }

    public void Tick()
    {
        Engine.Tick(Now);
        Deliver();
        foreach (var analyser in analysers.Values)
        {
            analyser.Tick(Now);
        }

        Reassign();
    }

    public void StopAll()
    {
        foreach (var analyser in analysers.Values)
        {
            analyser.Handle(analyser.State.Run with { Wish = Wish.Stop, Revision = 1 }, Now);
        }

        Reassign();
    }

    public RunResult[] Progress() => [.. analysers.Values.Select(analyser => analyser.Result())];

    public RunResult? TakeFinished() => finished.TryDequeue(out var result) ? result : null;

    /// <summary>Runs on the calling thread until a run finishes. Studies of many small runs give each thread its own wiring.</summary>
    public RunResult RunHere(RunRequested run, CancellationToken cancellation)
    {
        Submit(run);
        using var cutShort = cancellation.Register(() => turn?.Replication.Dispose());
        while (!HasFinishedRun && !cancellation.IsCancellationRequested)
        {
            var lease = turn = Engine.TakeTurn(ofProgram: false) ?? Engine.TakeTurn(ofProgram: true);
            if (lease is null || run.Request.MaxTime is not null || lease.Replication.IsSeries)
            {
                Tick();
            }

            if (lease is not null)
            {
                Engine.EndTurn(lease, lease.Replication.Advance());
                Deliver();
            }
        }

        Engine.Release();
        cancellation.ThrowIfCancellationRequested();
        return finished.Dequeue();
    }

    private void Reassign()
    {
        foreach (var (runId, analyser) in analysers)
        {
            if (analyser.IsFinished)
            {
                var result = analyser.Result(KeepsTraces);
                finished.Enqueue(Journal?.End(result) ?? result);
                analysers.Remove(runId);
                directory.Handle(new StopRun(runId));
            }
            else
            {
                var reached = analyser.Reached() with { Fingerprint = null };
                directory.Handle(reached);
                Engine.Handle(reached);
            }
        }

        // The one engine cannot be lost, so the directory's clock stands still.
        directory.Handle(Engine.Report(), TimeSpan.Zero);
        directory.Reconcile(TimeSpan.Zero).ForEach(Engine.Handle);
    }
}
