using Halfwidth.Contracts;

namespace Halfwidth.Analyser;

/// <summary>Pools each replication's latest checkpoint, that of a lost replication included.</summary>
internal sealed class LatestPool(long limit) : Pool
{
    // Assessing at every arrival would give a run with many replications many more chances to stop on a lucky estimate.
    private const int LooksPerDoubling = 24;

    private readonly SortedList<int, Checkpoint> latest = [];
    private readonly HashSet<int> wantedWhole = [];
    private long observations;
    private Ending ending;

    public override void Add(Checkpoint checkpoint)
    {
        Failure ??= checkpoint.Failure;
        var earlier = latest.GetValueOrDefault(checkpoint.Substream);
        if (checkpoint.Failure is null && !(earlier?.Round >= checkpoint.Round))
        {
            if (Abridgement.Restore(earlier, checkpoint) is not { } whole)
            {
                wantedWhole.Add(checkpoint.Substream);
                return;
            }

            wantedWhole.Remove(checkpoint.Substream);
            latest[checkpoint.Substream] = whole;
            observations += checkpoint.Observations - (earlier?.Observations ?? 0);
            if (checkpoint.Ending is Ending.ByItself or Ending.AsExecution)
            {
                ending = checkpoint.Ending;
            }
            else if (observations >= limit)
            {
                ending = Ending.AtLimit;
            }
        }
    }

    public override bool Advance() =>
        Failure is null
        && (observations > Observations + Observations / LooksPerDoubling || ending != Ending)
        && MoveTo([.. latest.Values], observations, ending);

    public override CheckpointsAwaited Awaited(string runId, bool listMissing) => new(runId, 0, 0, [.. wantedWhole]);
}
