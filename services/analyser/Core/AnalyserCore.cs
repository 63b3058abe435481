using Halfwidth.Contracts;
using Halfwidth.Planning;
using Halfwidth.Statistics;

namespace Halfwidth.Analyser;

/// <summary>What an analyser must store of a run, beside its accepted checkpoints, to carry on after a crash.</summary>
internal sealed record AnalyserState(RunRequested Run)
{
    public IReadOnlyDictionary<string, FrozenMetric> Frozen { get; init; } = new Dictionary<string, FrozenMetric>();

    public string? Fingerprint { get; init; }

    /// <summary>The version of auto that it is being assessed by. The first release stored none.</summary>
    public string? Rule { get; init; }

    /// <summary>The run was begun for a steady state, and went on as executions.</summary>
    public bool BecameExecutions { get; init; }

    public long NextLook { get; init; }

    /// <summary>The executions that it took over from an earlier run.</summary>
    public int Carried { get; init; }

    public LostWork? Lost { get; init; }

    public RaceState? Race { get; init; }

    public Dictionary<string, List<Progress>> History { get; init; } = [];

    /// <summary>Null until an engine has started on the run. Time spent queued or paused does not count.</summary>
    public TimeSpan? Elapsed { get; init; }
}

/// <summary>The analyser's decisions for one run: messages and the time in, a result out. It has no clock, bus or database.</summary>
internal sealed class AnalyserCore
{
    private const int TicksBeforeAsking = 2;

    private RunPlan plan;
    private Pool pool;
    private StoppingRule stopping;
    private RaceRule? race;
    private string? fingerprint;
    private RunRequested run;
    private TimeSpan? elapsed;
    private TimeSpan? lastTime;
    private Warning? hint;
    private int carried;
    private LostWork? lost;
    private Outcome? outcome;
    private (int Position, int Times) stall;

    public AnalyserCore(RunRequested run)
        : this(new(run), [])
    {
    }

    public AnalyserCore(AnalyserState state, IReadOnlyList<Checkpoint> accepted)
    {
        (run, elapsed, plan) = (state.Run, state.Elapsed, PlanOf(state));
        (fingerprint, BecameExecutions, carried, lost) = (state.Fingerprint, state.BecameExecutions, state.Carried, state.Lost);
        pool = Pool.For(plan, accepted, state.Race);
        race = RaceOn(pool);
        stopping = new(plan, new(state.Frozen), state.NextLook, new(Copy(state.History)));
        outcome = run.IsEnding ? Outcome.Stopped : null;
        Assess();
    }

    public bool IsFinished => outcome is not null;

    public bool BecameExecutions { get; private set; }

    /// <summary>The run is stopped as soon as this many replications would shorten it, so that it can begin again with more.</summary>
    public int? OutgrownAt { get; init; }

    /// <summary>The result of executions lists their values, though the request did not ask.</summary>
    public bool ListsValues { get; init; }

    /// <summary>That of the version of the model that the run is pinned to.</summary>
    public string? Fingerprint => fingerprint;

    /// <summary>It changes whenever a race needs other replications to be run.</summary>
    public (int Left, bool AreSeries) RaceStage => (race?.Pool.Standings.Racing.Count ?? 0, pool is SeriesRacePool { AreSeries: true });

    public bool HasStarted => elapsed is not null;

    public AnalyserState State => new(run)
    {
        Frozen = stopping.Frozen.ToDictionary(),
        NextLook = stopping.NextLook,
        History = Copy(stopping.History.Points),
        Elapsed = elapsed,
        Fingerprint = fingerprint,
        Rule = plan.Rule,
        BecameExecutions = BecameExecutions,
        Carried = carried,
        Lost = lost,
        Race = race?.Pool.Standings.State,
    };

    public IReadOnlyList<Checkpoint> Accepted => pool.Accepted;

    private RunStatus StatusUnlessPaused => HasStarted ? RunStatus.Running : RunStatus.Queued;

    // An execution is silent until it ends.
    private Warning? LastingHint => outcome == Outcome.Converged || (BecameExecutions && hint?.Code == "silent") ? null : hint;

    public void Handle(RunRequested message, TimeSpan now)
    {
        Tick(now);
        if (message.Revision > run.Revision)
        {
            run = message with { Request = plan.Request };
            outcome ??= run.IsEnding ? Outcome.Stopped : null;
        }
    }

    public bool IsWholeExecution(Checkpoint checkpoint) => checkpoint.Ending == Ending.AsExecution
        || (checkpoint is { Ending: Ending.ByItself, IsOfSeries: false } && plan.Sampling.ManyShortReplications);

    /// <summary>Takes over executions that ended before this run began. They are assessed as if they had just arrived.</summary>
    public void Carry(IReadOnlyList<Checkpoint> executions, string? theirFingerprint, TimeSpan now)
    {
        if (executions.Count == 0)
        {
            return;
        }

        if (plan.MayBecomeExecutions)
        {
            ChangeToExecutions();
        }

        carried = executions.Count;
        Handle(new CheckpointsReached(run.RunId, executions) { Fingerprint = theirFingerprint }, now);
    }

    public void Handle(WorkLost message)
    {
        lost = message.Lost?.Replications > (lost?.Replications ?? 0) ? message.Lost : lost;
        outcome ??= message.EnginesKilled > 0 ? Outcome.KillsEngines(run, message.EnginesKilled) : null;
    }

    public void Handle(CheckpointsReached message, TimeSpan now)
    {
        // Another version of the model is another model.
        if (fingerprint is not null && message.Fingerprint is not null && message.Fingerprint != fingerprint)
        {
            return;
        }

        elapsed ??= TimeSpan.Zero;
        hint = message.Hint ?? hint;
        fingerprint ??= message.Fingerprint;
        foreach (var checkpoint in IsFinished ? [] : message.Checkpoints)
        {
            pool.Add(checkpoint);
        }

        Count(now);
        Assess();
    }

    public void Tick(TimeSpan now)
    {
        Count(now);
        outcome ??= elapsed >= plan.Request.MaxTime ? Outcome.OutOfTime : null;
    }

    /// <summary>How far the pool has got. Engines forget what is before that, so publish it only once the pool is stored.</summary>
    public CheckpointsAwaited Reached() => Awaited(listMissing: false);

    /// <summary>As <see cref="Reached"/>, for a transport that loses messages: if nothing has moved, it lists what is missing.</summary>
    public CheckpointsAwaited Awaited()
    {
        var reached = Reached();
        var position = reached.Round + reached.Substream;
        stall = (position, position == stall.Position ? stall.Times % TicksBeforeAsking + 1 : 0);
        return stall.Times == TicksBeforeAsking ? Awaited(listMissing: true) : reached;
    }

    public RunResult Result(bool withTraces = false)
    {
        Warning?[] warnings =
            [BecameExecutions && !plan.NamesWorker ? Advice.RunAsExecutions : null, LastingHint, Advice.OnLoss(lost), outcome?.Warning];
        var result = new RunResult
        {
            Id = run.RunId,
            Status = outcome?.Status ?? (run.Wish == Wish.Pause ? RunStatus.Paused : StatusUnlessPaused),
            Request = run.Request,
            Fingerprint = fingerprint,
            WantedWidth = outcome == Outcome.Outgrown ? stopping.Width : null,
            ElapsedSeconds = Math.Round(elapsed?.TotalSeconds ?? 0, 6),
            Owner = run.Owner,
            LostWork = lost,
            SavedExecutions = IsFinished && fingerprint is not null && pool.Executions > 0 ? SavedExecutions.Of(WholeExecutions()) : null,
            Warnings = [.. warnings.OfType<Warning>()],
        };
        var listsValues = plan.Request.Values || (ListsValues && plan.IsOfExecutions);
        if (race is not null)
        {
            return new RaceWriter(plan, race, outcome).Fill(result, listsValues, withTraces);
        }

        result = new ResultWriter(plan, pool, stopping, listsValues).Fill(result, outcome);
        result = result with { SecondsLeft = TimeLeft.Of(plan, result, pool.Executions, carried) };
        return withTraces
            ? result with { Traces = TraceBuilder.Of(plan, new(plan, pool.Current, 1), result.Metrics, stopping.History) }
            : result;
    }

    /// <summary>A run that has a statistic done keeps its version of auto through an upgrade, so that its result replays.</summary>
    private static RunPlan PlanOf(AnalyserState state)
    {
        var isPinned = state.Run.Request.Method == Method.Default.Name && state.Frozen.Count > 0;
        return new(state.Run.Request, isPinned ? Method.Find(state.Rule ?? Auto1Method.Instance.Name) : null);
    }

    private static Dictionary<string, List<Progress>> Copy(Dictionary<string, List<Progress>> history) =>
        history.Count == 0 ? [] : history.ToDictionary(series => series.Key, series => series.Value.ToList());

    private RaceRule? RaceOn(Pool checkpoints) => checkpoints is RacePool racePool ? new(plan, racePool) : null;

    private void Assess()
    {
        while (!IsFinished && pool.Advance())
        {
            if (pool.Ending == Ending.AsExecution)
            {
                ChangeToExecutions();
            }
            else if (race is not null)
            {
                outcome = race.Look();
            }
            else
            {
                outcome = stopping.Look(pool) ?? (stopping.Width >= OutgrownAt ? Outcome.Outgrown : null);
            }
        }

        outcome ??= pool.Failure is { } failure ? Outcome.Failed(failure) : null;
    }

    private CheckpointsAwaited Awaited(bool listMissing) =>
        pool.Awaited(run.RunId, listMissing) with { Width = stopping.Width, Fingerprint = fingerprint };

    private Checkpoint[] WholeExecutions() => [.. pool.Accepted.Where(IsWholeExecution)];

    /// <summary>Begins afresh under the method independent. The engines send again the executions that have ended.</summary>
    private void ChangeToExecutions()
    {
        (plan, BecameExecutions) = (plan.AsExecutions(), true);
        (run, pool, stopping) = (run with { Request = plan.Request }, Pool.For(plan, []), new(plan, [], 0, new([])));
        race = RaceOn(pool);
    }

    private void Count(TimeSpan now)
    {
        elapsed += IsFinished || run.Wish == Wish.Pause ? TimeSpan.Zero : now - (lastTime ?? now);
        lastTime = elapsed is null ? null : now;
    }
}
