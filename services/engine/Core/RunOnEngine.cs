using Halfwidth.Contracts;
using Halfwidth.Planning;

namespace Halfwidth.Engine;

/// <summary>One run's replications on one engine.</summary>
internal sealed class RunOnEngine(string runId, RunPlan requested, CatalogueEntry model)
{
    private const int FewestRoundsAhead = 4;

    private readonly Dictionary<int, Lease> leases = [];
    private readonly PriorityQueue<Lease, long> ready = new();
    private readonly HashSet<Lease> waiting = [];
    private List<Checkpoint>? unsent = [];
    private CheckpointsAwaited? awaited;
    private Warning? hint;
    private bool hasHinted;
    private bool hasChanged;
    private TimeSpan lastReminder;

    public string RunId => runId;

    /// <summary>Of the model's code when the run came here.</summary>
    public string? Fingerprint { get; } = model.Fingerprint(requested.Request);

    public RunPlan Plan { get; private set; } = requested;

    public Pacing Pacing => Pacing.For(Plan);

    public bool IsProgram => model.Info.IsProgram;

    public bool IsWorker => model.Info.IsWorker;

    public TimeSpan? SilenceLimit => model.SilenceLimit;

    public long? MostBytesAhead { get; init; }

    public bool IsPaused { get; set; }

    public string? Owner { get; init; }

    /// <summary>The engine has been told to stop, so nothing new is begun.</summary>
    public bool IsDraining { get; set; }

    /// <summary>It has an execution that is under way, or that the analyser has yet to store.</summary>
    public bool HasExecutionToHandOver =>
        !IsPaused && leases.Values.Any(lease => lease.HasEnded ? IsUnstoredExecution(lease) : MayBeExecution(lease));

    /// <summary>The turns that this run has had. The run with the fewest goes next.</summary>
    public double Turns { get; set; }

    public IEnumerable<Lease> Leases => leases.Values;

    public int Running { get; private set; }

    /// <summary>Those running that are not waiting for a slot, or for the analyser to catch up.</summary>
    public int Moving => Running - waiting.Count;

    public bool HasTurnToGive => !IsPaused && ready.Count > 0;

    /// <summary>Holds exactly these substreams from now on, and returns the replications that it let go.</summary>
    public List<Replication> Hold(IReadOnlyList<int> substreams)
    {
        var dropped = new List<Replication>();
        foreach (var substream in leases.Keys.Except(substreams).ToArray())
        {
            leases.Remove(substream, out var lease);
            dropped.Add(lease!.Replication);
            End(lease);
        }

        foreach (var substream in substreams.Where(substream => !leases.ContainsKey(substream)))
        {
            Running++;
            Queue(leases[substream] = new(this, new(Plan, model, substream)));
        }

        return dropped;
    }

    /// <summary>Keeps these from their turns, and lets the others go on.</summary>
    public void Rest(IEnumerable<int> substreams)
    {
        var resting = substreams.ToHashSet();
        foreach (var (substream, lease) in leases)
        {
            lease.IsResting = resting.Contains(substream);
            Resume(lease);
        }
    }

    /// <summary>Goes on as a run of executions, and sends again those that have ended, since the analyser has begun afresh.</summary>
    public void ChangeToExecutions()
    {
        (Plan, hasChanged, hint) = (Plan.AsExecutions(), true, null);
        unsent = [.. leases.Values.SelectMany(lease => lease.Kept).Where(checkpoint => !checkpoint.IsOfSeries)];
    }

    /// <summary>Starts again the replications that began as series in what has become a run of executions, and returns them.</summary>
    public List<Replication> RestartSeries()
    {
        bool IsStale(Lease lease) => lease.Replication.IsSeries || lease.Kept is [.., { IsOfSeries: true, Ending: not Ending.None }];
        if (!hasChanged || !leases.Values.Any(IsStale))
        {
            return [];
        }

        int[] all = [.. leases.Keys];
        var dropped = Hold([.. all.Where(substream => !IsStale(leases[substream]))]);
        Hold(all);
        return dropped;
    }

    public Lease? TakeTurn()
    {
        while (ready.TryDequeue(out var lease, out _))
        {
            if (lease.HasEnded)
            {
                continue;
            }

            if (!IsHeldBack(lease))
            {
                (lease.IsTakingTurn, lease.HasBegun) = (true, true);
                return lease;
            }

            waiting.Add(lease);
        }

        return null;
    }

    public void EndTurn(Lease lease, Checkpoint? checkpoint)
    {
        lease.IsTakingTurn = false;
        if (lease.HasEnded)
        {
            return;
        }

        // The signal that stops the engine may have ended the model too, and another engine will run it again.
        if (checkpoint is not null && !(IsDraining && checkpoint.Failure is not null))
        {
            Keep(lease, checkpoint);
        }

        if (checkpoint is { Ending: not Ending.None })
        {
            End(lease);
        }
        else if (checkpoint is not null && IsFarAhead(lease))
        {
            waiting.Add(lease);
        }
        else
        {
            Queue(lease);
        }
    }

    public void Handle(CheckpointsAwaited message)
    {
        awaited = message;
        foreach (var lease in leases.Values)
        {
            lease.Kept.RemoveAll(checkpoint => !IsNeeded(checkpoint));
            Resume(lease);
        }

        // The analyser of an elastic run cannot know that it has missed a replication's last word.
        var again = message.Missing.Concat(Pacing.KeepsOnlyLatest ? Describe().Ended : []).ToHashSet();
        unsent?.RemoveAll(checkpoint => again.Contains(checkpoint.Substream));
        foreach (var lease in again.Select(leases.GetValueOrDefault).OfType<Lease>().Where(lease => lease.Kept.Count > 0))
        {
            lease.LastSent = null;
            (unsent ??= []).AddRange(lease.Kept);
        }
    }

    /// <summary>Work that has all ended or is all waiting publishes nothing, so without this the analyser might never answer it.</summary>
    public void Remind(TimeSpan now)
    {
        if (Moving == 0 && now - lastReminder > TimeSpan.FromSeconds(5))
        {
            (lastReminder, unsent) = (now, unsent ?? []);
        }
    }

    public void Hint(Warning warning)
    {
        if (!hasHinted)
        {
            (hint, hasHinted) = (warning, true);
            unsent ??= [];
        }
    }

    public CheckpointsReached? TakeUnsent()
    {
        var message = unsent is null
            ? null
            : new CheckpointsReached(runId, MostBytesAhead is null ? unsent : unsent.ConvertAll(Abridge))
            {
                Hint = hint,
                Fingerprint = Fingerprint,
                IsFarAhead = waiting.Any(IsFarAhead),
            };
        (unsent, hint) = (null, null);
        return message;
    }

    public HeldRun Describe() => new(
        runId,
        [.. leases.Where(lease => !lease.Value.HasEnded).Select(lease => lease.Key)],
        [.. leases.Where(lease => lease.Value.HasEnded).Select(lease => lease.Key)],
        IsPaused)
    {
        Lengths = [.. leases.Values.Where(lease => !lease.HasEnded).Select(lease => lease.Counted)],
        Fingerprint = Fingerprint,
    };

    private Checkpoint Abridge(Checkpoint checkpoint)
    {
        if (!leases.TryGetValue(checkpoint.Substream, out var lease))
        {
            return checkpoint;
        }

        (var earlier, lease.LastSent) = (lease.LastSent, checkpoint);
        return Abridgement.After(earlier, checkpoint);
    }

    private bool MayBeExecution(Lease lease) =>
        lease.HasBegun && (Pacing.RunsToItsEnd || (IsProgram && Plan.MayBecomeExecutions && !lease.Replication.IsSeries));

    private bool IsUnstoredExecution(Lease lease) =>
        lease.Kept is [.., { Ending: Ending.ByItself or Ending.AsExecution, IsOfSeries: false } last]
        && last.Substream >= (awaited?.Substream ?? 0)
        && awaited?.Finished.Contains(last.Substream) != true;

    private bool IsHeldBack(Lease lease) => lease.IsResting || (IsDraining && !lease.HasBegun);

    private void Resume(Lease lease)
    {
        if (waiting.Contains(lease) && !IsHeldBack(lease) && !IsFarAhead(lease))
        {
            waiting.Remove(lease);
            Queue(lease);
        }
    }

    // A replication that is being recomputed passes through rounds that the analyser is done with.
    private bool IsNeeded(Checkpoint checkpoint) => checkpoint.Round >= (awaited?.Round ?? 0) || checkpoint.Ending != Ending.None;

    private bool IsFarAhead(Lease lease) => MostBytesAhead is { } most
        && lease.Kept.Count >= FewestRoundsAhead
        && CheckpointCodec.Size(lease.Kept[^1]) * lease.Kept.Count * leases.Count > most;

    private void Keep(Lease lease, Checkpoint checkpoint)
    {
        if (Pacing.KeepsOnlyLatest)
        {
            lease.Kept.Clear();
            unsent?.RemoveAll(earlier => earlier.Substream == checkpoint.Substream);
        }

        if (IsNeeded(checkpoint))
        {
            lease.Kept.Add(checkpoint);
            (unsent ??= []).Add(checkpoint);
        }
    }

    private void Queue(Lease lease) => ready.Enqueue(lease, Pacing.PlaceInQueue(lease.Replication));

    private void End(Lease lease)
    {
        Running -= lease.HasEnded ? 0 : 1;
        lease.HasEnded = true;
        waiting.Remove(lease);
    }
}
