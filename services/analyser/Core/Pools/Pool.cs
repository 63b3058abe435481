using Halfwidth.Contracts;
using Halfwidth.Planning;

namespace Halfwidth.Analyser;

/// <summary>Turns checkpoints that arrive in any order, and any number of times, into a sequence of sets to be assessed.</summary>
internal abstract class Pool
{
    public const int EnoughExecutionsToJudge = 4;

    private const int Patience = 1000;

    /// <summary>One checkpoint for each pooled replication, in order of substream.</summary>
    public IReadOnlyList<Checkpoint> Current { get; private set; } = [];

    public long Observations { get; private set; }

    /// <summary>Why nothing will follow <see cref="Current"/>.</summary>
    public Ending Ending { get; private set; }

    public string? Failure { get; protected set; }

    /// <summary>The checkpoints from which <see cref="For"/> brings the pool back to where it is.</summary>
    public virtual IReadOnlyList<Checkpoint> Accepted => Current;

    /// <summary>The replications that have run to their end and arrived, pooled or not.</summary>
    public virtual int Executions => 0;

    /// <summary>The length of each replication by its substream, where replaying the run needs that.</summary>
    public virtual Dictionary<int, long> Lengths() => Current.ToDictionary(one => one.Substream, one => one.Observations);

    /// <summary>Whether a metric that has not come by now can be given up.</summary>
    public virtual bool HasWaitedLongEnough(RunPlan plan) => Observations >= Math.Max(Patience, plan.MaxObservations / Patience);

    /// <summary>Whether the run could grow by this factor within its limits.</summary>
    public virtual bool CanGrow(double factor, RunPlan plan) => factor * Observations <= plan.MaxObservations;

    public static Pool For(RunPlan plan, IReadOnlyList<Checkpoint> accepted, RaceState? stored = null)
    {
        if (plan.Race is { } race)
        {
            var standings = new Standings(race, stored ?? RaceState.Start);
            return plan.Shape == RunShape.ManyShort
                ? new ExecutionRacePool(plan, standings, accepted)
                : new SeriesRacePool(plan, standings, accepted);
        }

        Pool pool = plan.Shape switch
        {
            RunShape.Reproducible => new RoundPool(plan.Parallel!.Value, accepted.Count > 0 ? accepted[0].Round : 0),
            RunShape.Elastic => new LatestPool(plan.MaxObservations),
            _ => new PrefixPool(plan.MaxObservations, plan.Sampling.Times is null ? 1 : plan.Parallel ?? 1, plan.MostShortReplications),
        };
        foreach (var checkpoint in accepted)
        {
            pool.Add(checkpoint);
        }

        while (pool.Advance())
        {
            // These sets were assessed before the pool was stored.
        }

        return pool;
    }

    public abstract void Add(Checkpoint checkpoint);

    /// <summary>Moves <see cref="Current"/> on to the next set, if that is complete.</summary>
    public abstract bool Advance();

    public abstract CheckpointsAwaited Awaited(string runId, bool listMissing);

    protected bool MoveTo(IReadOnlyList<Checkpoint> checkpoints, long observations, Ending ending)
    {
        (Current, Observations, Ending) = (checkpoints, observations, ending);
        return true;
    }
}
