using Halfwidth.Contracts;

namespace Halfwidth.Leasing;

/// <summary>
/// The directory's decisions: which engines are alive and what each should hold. It has no clock, bus or database.
/// Handlers only take note; <see cref="Reconcile"/> works out the assignments, so no single message matters.
/// </summary>
/// <param name="stored">The runs that were open when the last directory ended.</param>
internal sealed class DirectoryCore(IEnumerable<RunRecord> stored)
{
    private const int RunsPerSlot = 2;

    private readonly List<OpenRun> runs = [.. stored.Select(record => new OpenRun(record))];
    private readonly List<KnownEngine> engines = [];

    /// <summary>An engine that has been silent this long has lost its leases.</summary>
    public static TimeSpan Expiry { get; } = TimeSpan.FromSeconds(5);

    /// <summary>Store these before sending the assignments, so that no substream is handed out twice.</summary>
    public IEnumerable<RunRecord> Records => runs.Select(run => run.Record);

    /// <summary>Runs that no engine is working on. Announcing them again is how the directory learns that one has finished.</summary>
    public IEnumerable<RunRequested> Idle => runs.Where(run => run.Slots == 0).Select(run => run.Record.Run);

    public void Handle(RunRequested message)
    {
        if (message.Wish == Wish.Stop)
        {
            Handle(new StopRun(message.RunId));
        }
        else if (Find(message.RunId) is not { } run)
        {
            runs.Add(new(new(message, 0)));
        }
        else if (message.Revision > run.Record.Run.Revision)
        {
            run.Record = run.Record with { Run = message with { Request = run.Plan.Request } };
            run.Holdings.ForEach(holding => Resettle(run, holding));
        }
    }

    public void Handle(StopRun message)
    {
        if (Find(message.RunId) is { } run)
        {
            runs.Remove(run);
            foreach (var holding in run.Holdings)
            {
                holding.AddSlots(-holding.Slots);
                holding.Engine.IsOutOfDate = true;
            }
        }
    }

    public void Handle(CheckpointsAwaited message)
    {
        if (Find(message.RunId) is not { } run)
        {
            return;
        }

        if (message.AreExecutions && run.Plan.MayBecomeExecutions)
        {
            run.ChangeToExecutions();
            run.Holdings.ForEach(holding => Resettle(run, holding));
        }

        // A message may be late, or come from an analyser that has started again.
        if (message.Width is { } width)
        {
            run.Width = Math.Max(width, run.Width ?? 0);
        }

        if (message.Substream > run.Prefix)
        {
            run.Prefix = message.Substream;
            run.Holdings.ForEach(holding => holding.Substreams.RemoveAll(substream => substream < run.Prefix));
        }
    }

    public void Handle(EngineReported report, TimeSpan now)
    {
        if (engines.Find(known => known.Profile.Id == report.Engine.Id) is not { } engine)
        {
            engines.Add(engine = new(report) { IsOutOfDate = true });
            Adopt(engine);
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
        engines.FindAll(engine => now - engine.LastHeard > Expiry).ForEach(Forget);
        var sharing = new List<OpenRun>();
        foreach (var run in Admitted())
        {
            if (run.Allotment.FillShare is null)
            {
                Placement.Place(run, engines.FindAll(run.MayUse), now);
            }
            else
            {
                sharing.Add(run);
            }
        }

        if (sharing.Count > 0)
        {
            Sharing.Share(sharing, engines);
            sharing.ForEach(run => run.Allotment.FillShare!(run));
        }

        return engines.FindAll(engine => engine.IsOutOfDate).ConvertAll(Assign);
    }

    public EnginesListed Describe() =>
        new(
            [.. engines.Select(engine => engine.Describe())],
            [.. engines.SelectMany(engine => engine.Profile.Models).DistinctBy(model => model.Name)],
            runs.Where(run => !run.IsPaused && run.Slots == 0).Sum(run => run.Plan.Parallel ?? 1)
                + engines.Sum(engine => Math.Max(0, -engine.FreeSlots)));

    private OpenRun? Find(string runId) => runs.Find(run => run.Id == runId);

    private IEnumerable<OpenRun> RunsOn(KnownEngine engine) => runs.Where(run => run.On(engine)?.Substreams.Count > 0);

    /// <summary>Those that have begun, and those that there is room for, by priority and then by age.</summary>
    private List<OpenRun> Admitted()
    {
        var admitted = runs.FindAll(run => !run.IsPaused && run.Holdings.Count > 0);
        foreach (var run in runs.Where(run => !run.IsPaused && run.Holdings.Count == 0).OrderByDescending(run => run.Priority))
        {
            var usable = engines.FindAll(run.MayUse);
            var rivals = admitted.Count(other => other.Priority >= run.Priority && usable.Exists(other.MayUse));
            if (rivals < RunsPerSlot * usable.Sum(engine => engine.Profile.Slots))
            {
                admitted.Add(run);
            }
        }

        return admitted;
    }

    // After a restart or a broken connection an engine keeps what it was doing, unless another has been given it since.
    private void Adopt(KnownEngine engine)
    {
        foreach (var held in engine.Report.Runs)
        {
            if (Find(held.RunId) is { } run)
            {
                var holding = run.Hold(engine);
                holding.Substreams.AddRange([
                    .. held.Running.Concat(held.Ended).Where(substream => substream >= run.Prefix).Except(run.Leased).Order(),
                ]);
                Resettle(run, holding);
            }
        }
    }

    // A paused run keeps its replications but not its slots.
    private static void Resettle(OpenRun run, Holding holding)
    {
        var slots = run.Allotment.NeedsSlotForEach && !run.IsPaused ? holding.Substreams.Count : 0;
        holding.AddSlots(slots - holding.Slots);
        holding.Engine.IsOutOfDate = true;
    }

    private void Forget(KnownEngine engine)
    {
        engines.Remove(engine);
        runs.ForEach(run => run.Holdings.RemoveAll(holding => holding.Engine == engine));
    }

    private AssignWork Assign(KnownEngine engine)
    {
        engine.IsOutOfDate = false;
        return new(
            engine.Profile.Id,
            ++engine.Version,
            [.. RunsOn(engine).Select(run => new LeasedRun(run.Id, run.Plan.Request, [.. run.On(engine)!.Substreams], run.IsPaused))]);
    }
}
