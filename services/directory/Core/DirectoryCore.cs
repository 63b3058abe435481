using Halfwidth.Contracts;

namespace Halfwidth.Leasing;

/// <summary>
/// The directory's decisions: which engines are alive and what each should hold. It has no clock, bus or database.
/// Handlers only take note; <see cref="Reconcile"/> works out the assignments, so no single message matters.
/// </summary>
/// <param name="stored">The runs that were open when the last directory ended.</param>
internal sealed class DirectoryCore(IEnumerable<RunRecord> stored)
{
    private readonly List<OpenRun> runs = [.. stored.Select(record => new OpenRun(record) { AwaitsAnalyser = true })];
    private readonly List<KnownEngine> engines = [];
    private TimeSpan excusedUntil;

    /// <summary>An engine that has been silent this long, while others could be heard, has lost its leases.</summary>
    public static TimeSpan Expiry { get; } = TimeSpan.FromSeconds(5);

    /// <summary>How long engines have to find their way back after an outage.</summary>
    public static TimeSpan Grace { get; } = TimeSpan.FromSeconds(15);

    /// <summary>A run fails once so many engines have died under it while it got no further.</summary>
    public int MostStrikes { get; init; } = Suspicion.UsualMostStrikes;

    /// <summary>Store these before sending the assignments, so that no substream is handed out twice.</summary>
    public IEnumerable<RunRecord> Records => runs.Select(run => run.Record);

    /// <summary>Runs that no engine is working on. Announcing them again is how the directory learns that one has finished.</summary>
    public IEnumerable<RunRequested> Idle => runs.Where(run => run.Slots == 0).Select(run => run.Record.Run);

    /// <summary>What the analyser should know of the runs that have lost engines.</summary>
    public IEnumerable<WorkLost> Losses => runs.Where(run => run.Record.Lost is not null || IsKiller(run))
        .Select(run => new WorkLost(run.Id, run.Record.Lost) { EnginesKilled = IsKiller(run) ? run.Suspicion.Strikes : 0 });

    /// <summary>The directory cannot hear just now, so the silence of an engine says nothing about it.</summary>
    public void ExcuseSilence(TimeSpan now) => excusedUntil = now + Grace;

    public void Handle(RunRequested message)
    {
        if (message.IsEnding)
        {
            Handle(new StopRun(message.RunId));
        }
        else if (Find(message.RunId) is not { } run)
        {
            runs.Add(new(new(message, 0)) { AwaitsAnalyser = message.Request.Continues is not null });
        }
        else if (message.Revision > run.Record.Run.Revision)
        {
            run.Record = run.Record with { Run = message with { Request = run.Plan.Request } };
            run.Holdings.ForEach(run.Resettle);
        }
    }

    public void Handle(StopRun message)
    {
        if (Find(message.RunId) is { } run)
        {
            runs.Remove(run);
            run.Holdings.ToList().ForEach(run.Release);
        }
    }

    public void Handle(CheckpointsAwaited message) => Find(message.RunId)?.Handle(message);

    public void Handle(EngineReported report, TimeSpan now)
    {
        if (engines.Find(known => known.Profile.Id == report.Engine.Id) is not { } engine)
        {
            engines.Add(engine = new(report) { IsOutOfDate = true });
            foreach (var held in report.Runs)
            {
                if (Find(held.RunId) is { } run)
                {
                    Recovery.Adopt(run, engine, held);
                }
            }
        }

        foreach (var held in report.Runs)
        {
            Find(held.RunId)?.BarIfOfAnotherVersion(engine, held);
        }

        // It has missed an assignment, obeyed one of an earlier directory, or dropped a run that is still open.
        engine.IsOutOfDate |= report.Version != engine.Version
            || report.Runs.Count != RunsOn(engine).Count()
            || !report.Runs.All(held => Find(held.RunId)?.IsHeldAsAssigned(engine, held) == true);
        (engine.Report, engine.LastHeard, engine.Version) = (report, now, Math.Max(engine.Version, report.Version));
        if (report.IsLeaving)
        {
            Forget(engine);
        }
    }

    public List<AssignWork> Reconcile(TimeSpan now)
    {
        engines.FindAll(engine => now >= excusedUntil && now - engine.LastHeard > Expiry).ForEach(Forget);
        foreach (var killer in runs.Where(IsKiller))
        {
            killer.Holdings.ToList().ForEach(killer.Release);
        }

        var admitted = Admission.Of(runs.FindAll(run => !run.IsPaused && !run.AwaitsAnalyser && !IsKiller(run)), engines, now);
        foreach (var run in admitted.Where(run => run.Allotment.FillShare is null))
        {
            Placement.Place(run, engines.FindAll(run.MayUse), now);
        }

        Sharing.Share(admitted, engines);
        foreach (var run in admitted.Where(run => run.Slots > 0))
        {
            Recovery.CountLosses(run);
            run.Suspicion.NoteRunning(now);
        }

        return engines.FindAll(engine => engine.IsOutOfDate).ConvertAll(Assign);
    }

    public EnginesListed Describe() =>
        new(
            [.. engines.Select(engine => engine.Describe())],
            [.. engines.SelectMany(engine => engine.Profile.Models).DistinctBy(model => model.Name)],
            runs.Where(run => !run.IsPaused && run.Slots == 0).Sum(run => run.Plan.Parallel ?? 1)
                + engines.Sum(engine => Math.Max(0, -engine.FreeSlots)))
        {
            RunsWithoutTheirVersion = [.. runs.Where(run => run.Barred.Count > 0 && !engines.Exists(run.MayUse)).Select(run => run.Id)],
        };

    private bool IsKiller(OpenRun run) => run.Suspicion.Strikes >= MostStrikes;

    private OpenRun? Find(string runId) => runs.Find(run => run.Id == runId);

    private IEnumerable<OpenRun> RunsOn(KnownEngine engine) => runs.Where(run => run.On(engine)?.Substreams.Count > 0);

    private void Forget(KnownEngine engine)
    {
        engines.Remove(engine);
        runs.ForEach(run => Recovery.Lose(run, engine));
    }

    private AssignWork Assign(KnownEngine engine)
    {
        LeasedRun Lease(OpenRun run, Holding holding) => new(run.Id, run.Plan.Request, [.. holding.Substreams], run.IsPaused)
        {
            Resting = run.Allotment.KeepsLostWork ? holding.Resting : 0,
            Owner = run.Record.Run.Owner,
        };

        engine.IsOutOfDate = false;
        return new(engine.Profile.Id, ++engine.Version, [.. RunsOn(engine).Select(run => Lease(run, run.On(engine)!))]);
    }
}
