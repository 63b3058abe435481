using Halfwidth.Contracts;
using Halfwidth.Planning;

namespace Halfwidth.Analyser;

/// <summary>A round is one more execution of each scenario, on the same seed.</summary>
internal sealed class ExecutionRacePool : RacePool
{
    private readonly List<Checkpoint>[] byScenario;
    private readonly Dictionary<int, Checkpoint> ahead = [];
    private readonly long limit;
    private Checkpoint[]? accepted;
    private long observations;
    private int pooled;
    private int place;

    public ExecutionRacePool(RunPlan plan, Standings standings, IReadOnlyList<Checkpoint> stored)
        : base(plan.Race!, standings)
    {
        (limit, byScenario) = (plan.MaxObservations, [.. Race.Everyone.Select(_ => new List<Checkpoint>())]);
        foreach (var execution in stored.OrderBy(one => one.Substream))
        {
            if (Race.ReplicationOf(execution.Substream) < (standings.ExitOf(Race.ScenarioOf(execution.Substream))?.Rounds ?? standings.Rounds))
            {
                Take(execution);
            }
            else
            {
                Add(execution);
            }
        }

        MoveTo([], observations, Ending.None);
    }

    public override int Replications => pooled;

    public override int Executions => pooled + ahead.Count;

    public override IReadOnlyList<Checkpoint> Accepted => accepted ??= [.. byScenario.SelectMany(executions => executions), .. Whole()];

    private int NextTicket => Race.Ticket(place < Standings.Racing.Count ? Standings.Racing[place] : 0, Standings.Rounds);

    public override IReadOnlyList<Checkpoint> Of(int scenario) => byScenario[scenario];

    public override void Add(Checkpoint checkpoint)
    {
        if (checkpoint.Substream >= NextTicket && !checkpoint.IsOfSeries && IsRacing(checkpoint.Substream)
            && ahead.TryAdd(checkpoint.Substream, checkpoint))
        {
            accepted = null;
        }
    }

    public override bool Advance()
    {
        while (Failure is null && Ending == Ending.None && ahead.Remove(NextTicket, out var next) && (Failure = next.Failure) is null)
        {
            // An execution that was cut off at the limit is not like the others.
            if (next.Ending == Ending.AtLimit || observations >= limit || pooled == Limits.RaceExecutions)
            {
                IsAtEndOfRound = false;
                return MoveTo([], observations, Ending.AtLimit);
            }

            Take(next);
            if (++place == Standings.Racing.Count)
            {
                place = 0;
                return EndRound(observations, Standings.Rounds + 1 == Limits.ShortReplications ? Ending.AtLimit : Ending.None);
            }

            // A metric that never comes must not cost a round of ten thousand executions.
            if (pooled == EnoughExecutionsToJudge)
            {
                IsAtEndOfRound = false;
                return MoveTo([], observations, Ending.None);
            }
        }

        return false;
    }

    public override CheckpointsAwaited Awaited(string runId, bool listMissing)
    {
        foreach (var ticket in ahead.Keys.Where(ticket => !IsRacing(ticket)).ToList())
        {
            ahead.Remove(ticket);
        }

        int[] missing = listMissing
            ? [.. Race.TicketsFrom(NextTicket, Standings.Racing).Take(Limits.ShortReplicationsAhead).Except(ahead.Keys)]
            : [];
        return new(runId, 0, NextTicket, missing)
        {
            AreExecutions = true,
            Finished = [.. Whole().Select(execution => execution.Substream)],
            Racing = Standings.Racing,
        };
    }

    private IEnumerable<Checkpoint> Whole() => ahead.Values.Where(execution => execution.Failure is null);

    private void Take(Checkpoint execution)
    {
        byScenario[Race.ScenarioOf(execution.Substream)].Add(execution);
        (observations, pooled) = (observations + execution.Observations, pooled + 1);
    }
}
