using Halfwidth.Contracts;
using Halfwidth.Planning;

namespace Halfwidth.Analyser;

/// <summary>A round is the next checkpoint of each long replication of each scenario.</summary>
internal sealed class SeriesRacePool : RacePool
{
    // A program's log may be this long and still be followed by the results of an execution.
    private const int SurelyASeries = 10_000;

    private readonly Dictionary<int, Checkpoint> latest;
    private readonly Dictionary<int, Dictionary<int, Checkpoint>> pending = [];
    private readonly long limit;
    private Checkpoint[]? accepted;
    private bool hasMetExecution;
    private int known;

    public SeriesRacePool(RunPlan plan, Standings standings, IReadOnlyList<Checkpoint> stored)
        : base(plan.Race!, standings)
    {
        (limit, latest, AreSeries) = (plan.MaxObservations, stored.ToDictionary(one => one.Substream), stored.Count > 0);
        MoveTo([], stored.Sum(one => one.Observations), Ending.None);
    }

    /// <inheritdoc cref="CheckpointsAwaited.AreSeries"/>
    public bool AreSeries { get; private set; }

    public override int Replications => latest.Count;

    public override IReadOnlyList<Checkpoint> Accepted => accepted ??= [.. latest.Values];

    private IEnumerable<int> Tickets => Race.SeriesTickets(Standings.Racing);

    public override IReadOnlyList<Checkpoint> Of(int scenario) =>
        [.. Race.SeriesTickets([scenario]).Select(latest.GetValueOrDefault).OfType<Checkpoint>()];

    public override void Add(Checkpoint checkpoint)
    {
        if (!IsRacing(checkpoint.Substream))
        {
            return;
        }

        hasMetExecution |= checkpoint.Ending == Ending.AsExecution;
        AreSeries |= checkpoint.Observations >= SurelyASeries || checkpoint.Ending is Ending.ByItself or Ending.AtLimit;
        if (AreSeries && checkpoint.IsOfProgram && Race.Count * Race.SeriesEach > Limits.ProgramReplications)
        {
            Failure ??= "The program gives a steady-state series, so each scenario is a process that stays alive, and there may be "
                + $"{Limits.ProgramReplications} at most. Vary fewer inputs, or let each execution end and give its own result.";
        }

        // Until the program is known to give series, only some tickets are running, so a round may never be reached.
        if (checkpoint.Round < Standings.Rounds || !AreSeries)
        {
            Failure ??= checkpoint.Failure;
        }

        if (checkpoint.Round >= Standings.Rounds)
        {
            pending.TryAdd(checkpoint.Round, []);
            pending[checkpoint.Round][checkpoint.Substream] = checkpoint;
        }
    }

    public override bool Advance()
    {
        if (hasMetExecution)
        {
            return Ending != Ending.AsExecution && MoveTo([], Observations, Ending.AsExecution);
        }

        if (Failure is not null || Ending != Ending.None || !pending.TryGetValue(Standings.Rounds, out var round))
        {
            return false;
        }

        for (; known < Standings.Racing.Count * Race.SeriesEach; known++)
        {
            var ticket = Race.Ticket(Standings.Racing[known / Race.SeriesEach], known % Race.SeriesEach);
            if (!round.TryGetValue(ticket, out var arrived) || (Failure = arrived.Failure) is not null)
            {
                return false;
            }
        }

        var (observations, ending) = (Observations, Ending.None);
        foreach (var checkpoint in Tickets.Select(ticket => round[ticket]))
        {
            observations += checkpoint.Observations - (latest.GetValueOrDefault(checkpoint.Substream)?.Observations ?? 0);
            ending = ending == Ending.None ? checkpoint.Ending : ending;
            latest[checkpoint.Substream] = checkpoint;
        }

        pending.Remove(Standings.Rounds);
        (known, accepted) = (0, null);
        return EndRound(observations, ending == Ending.None && observations >= limit ? Ending.AtLimit : ending);
    }

    public override CheckpointsAwaited Awaited(string runId, bool listMissing)
    {
        int[] missing = listMissing ? [.. Tickets.Except(pending.GetValueOrDefault(Standings.Rounds)?.Keys.ToList() ?? [])] : [];
        return new(runId, Standings.Rounds, 0, missing) { Racing = Standings.Racing, AreSeries = AreSeries };
    }
}
