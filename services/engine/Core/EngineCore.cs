using Halfwidth.Contracts;
using Halfwidth.Planning;

namespace Halfwidth.Engine;

/// <summary>
/// The engine's decisions: which replications it holds, whose turn it is and what to publish. It has no thread, clock
/// or bus, and is not thread-safe. A slot takes a lease, advances its replication and gives it back, so a run may have
/// more replications than there are slots.
/// </summary>
internal sealed class EngineCore(EngineProfile profile, Catalogue catalogue)
{
    private readonly List<RunOnEngine> runs = [];
    private readonly List<Replication> dropped = [];
    private Dictionary<string, int> runsOfOwner = [];
    private long version;
    private bool slotWasFreed;

    public EngineProfile Profile => profile;

    /// <summary>A model that gives no observation for this long fails its run. Null where a user is there to stop it.</summary>
    public TimeSpan? SilenceLimit { get; init; }

    /// <summary>Bounds a run's checkpoints that the analyser has yet to pool. Null where it pools them as they are made.</summary>
    public long? MostBytesAhead { get; init; }

    /// <summary>Null unless the engine runs uploads.</summary>
    public UploadCache? Uploads { get; } = profile.TakesUploads ? new() : null;

    public bool IsDraining { get; private set; }

    public bool HasExecutionsToHandOver => runs.Exists(run => run.HasExecutionToHandOver);

    /// <summary>Generated since the engine started.</summary>
    public long Observations { get; private set; }

    public IEnumerable<string> RunIds => runs.Select(run => run.RunId);

    /// <summary>The programs that are running. Each needs a thread to wait for its output.</summary>
    public int Programs => runs.Sum(run => run.IsProgram && !run.IsPaused ? run.Moving : 0);

    /// <summary>The directory should hear from this engine now, not at its next heartbeat.</summary>
    public bool WantsWork => slotWasFreed;

    public void Handle(AssignWork assignment)
    {
        if (assignment.Version < version)
        {
            return;
        }

        version = assignment.Version;
        foreach (var run in runs.Where(run => !assignment.Runs.Any(leased => leased.RunId == run.RunId)).ToArray())
        {
            Drop(run);
        }

        foreach (var leased in assignment.Runs)
        {
            var run = Find(leased.RunId) ?? Take(leased);
            run.IsPaused = leased.Paused;
            if (run.Plan.MayBecomeExecutions && leased.Request.Method != run.Plan.Request.Method)
            {
                run.ChangeToExecutions();
                slotWasFreed = true;
            }

            dropped.AddRange(run.Hold(leased.Substreams));
            run.Rest(leased.Substreams.TakeLast(leased.Resting));
        }

        runsOfOwner = runs.CountBy(run => run.Owner ?? "").ToDictionary();
    }

    public void Handle(CheckpointsAwaited message) => Find(message.RunId)?.Handle(message);

    public void Handle(StopRun message)
    {
        if (Find(message.RunId) is { } run)
        {
            Drop(run);
        }
    }

    /// <summary>Begins nothing new from now on.</summary>
    public void Drain()
    {
        slotWasFreed |= !IsDraining;
        IsDraining = true;
        runs.ForEach(run => run.IsDraining = true);
    }

    /// <summary>Lets go of everything, as when the engine shuts down.</summary>
    public void DropAll() => Array.ForEach([.. runs], Drop);

    /// <summary>Lets go of everything and waits for its processes to end, for an engine that has no threads of its own.</summary>
    public void Release()
    {
        DropAll();
        Array.ForEach(TakeDropped(), replication => replication.Dispose());
    }

    /// <summary>The lease whose turn it is, among programs or among the models that run in this process.</summary>
    public Lease? TakeTurn(bool ofProgram)
    {
        RunOnEngine? next = null;
        foreach (var run in runs)
        {
            if (run.IsProgram == ofProgram && run.HasTurnToGive && (next is null || run.Turns < next.Turns))
            {
                next = run;
            }
        }

        if (next is null)
        {
            return null;
        }

        // Each owner gets as many turns, however many runs they are spread over.
        next.Turns += runsOfOwner[next.Owner ?? ""];
        return next.TakeTurn() ?? TakeTurn(ofProgram);
    }

    public void EndTurn(Lease lease, Checkpoint? checkpoint)
    {
        lease.Run.EndTurn(lease, checkpoint);
        Observations += lease.Replication.Observations - lease.Counted;
        lease.Counted = lease.Replication.Observations;

        // Replications in this process are quick and come many at a time, so more are asked for only when few are left.
        var isRunningLow = lease.Run.IsProgram || lease.Run.Running <= profile.Slots / 2;
        slotWasFreed |= lease.HasEnded && lease.Run.Pacing.RunsToItsEnd && isRunningLow;
    }

    /// <summary>Looks for models that have gone quiet.</summary>
    public void Tick(TimeSpan now)
    {
        foreach (var run in runs)
        {
            dropped.AddRange(SilenceWatch.Watch(run, now, run.SilenceLimit ?? SilenceLimit));
            dropped.AddRange(run.RestartSeries());
            run.Remind(now);
        }
    }

    /// <summary>The checkpoints since the last call, packed into one message for each run.</summary>
    public List<CheckpointsReached> TakeUnsent()
    {
        var messages = new List<CheckpointsReached>();
        foreach (var run in runs)
        {
            if (run.TakeUnsent() is { } message)
            {
                messages.Add(message);
            }
        }

        return messages;
    }

    /// <summary>The replications let go since the last call. Disposing of them ends their processes, which takes time.</summary>
    public Replication[] TakeDropped()
    {
        Replication[] taken = [.. dropped];
        dropped.Clear();
        return taken;
    }

    /// <summary>The uploads that are to be deleted from the disk.</summary>
    public List<CachedUpload> TakeUnusedUploads() => Uploads?.TakeUnused(runs.Select(run => run.Plan.Request.Upload)) ?? [];

    public EngineReported Report()
    {
        slotWasFreed = false;
        return new(profile, version, [.. runs.Select(run => run.Describe())]) { IsDraining = IsDraining };
    }

    private RunOnEngine? Find(string runId) => runs.Find(run => run.RunId == runId);

    private RunOnEngine Take(LeasedRun leased)
    {
        var run = new RunOnEngine(leased.RunId, new(leased.Request), ModelFor(leased.Request))
        {
            MostBytesAhead = MostBytesAhead,
            Owner = leased.Owner,
            IsDraining = IsDraining,
            Turns = runs.Min(other => (double?)other.Turns) ?? 0,
        };
        runs.Add(run);
        return run;
    }

    // The sender's catalogue may differ from this one, so the request is checked again. A bad one fails only its own run.
    private CatalogueEntry ModelFor(RunRequest request)
    {
        try
        {
            var model = request.Upload is null
                ? catalogue.Find(request.ModelName)
                : Uploads?.ModelOf(request) ?? throw new RequestException("This engine takes no uploads.");
            RequestResolver.Resolve(request, model.Info, Parallelism.All);
            return model;
        }
        catch (RequestException refusal)
        {
            return new(new(request.ModelName ?? "", "", [], []), (_, _, _) => throw refusal);
        }
    }

    private void Drop(RunOnEngine run)
    {
        runs.Remove(run);
        dropped.AddRange(run.Hold([]));
    }
}
