using Halfwidth.Contracts;
using Halfwidth.Planning;

namespace Halfwidth.Analyser;

/// <summary>
/// Pools a race in rounds, each with a checkpoint of every scenario that is still in it, so that timing has no say in the result.
/// What a scenario gives after it has been dropped is not used.
/// </summary>
internal abstract class RacePool(RacePlan race, Standings standings) : Pool
{
    public Standings Standings => standings;

    /// <summary>The replications that have been pooled, over all scenarios.</summary>
    public abstract int Replications { get; }

    /// <summary>The set that was last pooled was the end of a round, and not an early glimpse of the first.</summary>
    public bool IsAtEndOfRound { get; protected set; }

    protected RacePlan Race => race;

    /// <summary>A scenario's pooled checkpoints, one for each of its replications.</summary>
    public abstract IReadOnlyList<Checkpoint> Of(int scenario);

    protected bool IsRacing(int ticket) => standings.ExitOf(race.ScenarioOf(ticket)) is null;

    protected bool EndRound(long observations, Ending ending)
    {
        IsAtEndOfRound = true;
        standings.Rounds++;
        return MoveTo([], observations, ending);
    }
}
