using Halfwidth.Contracts;

namespace Halfwidth.Analyser;

/// <summary>Pools a fixed set of replications a whole round at a time, so that timing has no say in the result.</summary>
internal sealed class RoundPool(int replications, int round) : Pool
{
    private readonly Dictionary<int, Round> pending = [];

    public override void Add(Checkpoint checkpoint)
    {
        if (checkpoint.Round < round || (uint)checkpoint.Substream >= replications)
        {
            // A model that fails while it is being recomputed will never reach the awaited round.
            Failure ??= checkpoint.Failure;
            return;
        }

        if (!pending.TryGetValue(checkpoint.Round, out var arrivals))
        {
            pending[checkpoint.Round] = arrivals = new(new Checkpoint[replications]);
        }

        arrivals.Count += arrivals.Checkpoints[checkpoint.Substream] is null ? 1 : 0;
        arrivals.Checkpoints[checkpoint.Substream] = checkpoint;
        arrivals.Failure ??= checkpoint.Failure;
    }

    public override bool Advance()
    {
        // A failure counts only once its round is reached, or a fast replication could fail a run that converges before it.
        var next = pending.GetValueOrDefault(round);
        Failure ??= next?.Failure;
        if (Failure is not null || next?.Count != replications)
        {
            return false;
        }

        pending.Remove(round++);
        var (observations, ending) = (0L, Ending.None);
        foreach (ref var checkpoint in next.Checkpoints.AsSpan())
        {
            checkpoint = Abridgement.Restore(Current.Count > 0 ? Current[checkpoint.Substream] : null, checkpoint)!;
            observations += checkpoint.Observations;
            ending = ending == Ending.None ? checkpoint.Ending : ending;
        }

        return MoveTo(next.Checkpoints, observations, ending);
    }

    public override CheckpointsAwaited Awaited(string runId, bool listMissing)
    {
        var arrived = pending.GetValueOrDefault(round)?.Checkpoints;
        return new(
            runId,
            round,
            0,
            listMissing ? [.. Enumerable.Range(0, replications).Where(substream => arrived?[substream] is null)] : []);
    }

    private sealed class Round(Checkpoint[] checkpoints)
    {
        public Checkpoint[] Checkpoints => checkpoints;

        public int Count { get; set; }

        public string? Failure { get; set; }
    }
}
