namespace Halfwidth.Leasing;

/// <summary>Joins the directory's core to the bus and the database.</summary>
internal sealed partial class DirectoryLoop : ServiceLoop
{
    // After a restart the engines must be heard from first, or the work that they hold would be given to others.
    private static readonly TimeSpan RollCall = TimeSpan.FromSeconds(1.5);

    // While the loop is held up for longer, as by the database, the engines' reports go stale in its queue.
    private static readonly TimeSpan LongestAbsence = TimeSpan.FromSeconds(2);

    private readonly DirectoryStore store;
    private readonly Publisher publisher;
    private readonly BusConnection connection;
    private readonly IntervalTimer reminder = new(TimeSpan.FromSeconds(5));
    private readonly IntervalTimer listing = new(TimeSpan.FromMilliseconds(500));
    private readonly IntervalTimer probe = new(TimeSpan.FromSeconds(30));
    private DirectoryCore? core;
    private TimeSpan? listensUntil;
    private TimeSpan lastActed;
    private HashSet<WorkLost> told = [];
    private EnginesListed listed = new([], [], 0);

    public DirectoryLoop(DirectoryStore store, Publisher publisher, BusConnection connection, ILogger<DirectoryLoop> logger)
        : base(logger)
    {
        (this.store, this.publisher, this.connection) = (store, publisher, connection);
        Telemetry.Meter.CreateObservableGauge("halfwidth.engines", () => listed.Engines.Count);
        Telemetry.Meter.CreateObservableGauge("halfwidth.slots.free", () => listed.Engines.Sum(engine => engine.FreeSlots));
        Telemetry.Meter.CreateObservableGauge("halfwidth.replications.waiting", () => listed.WaitingReplications);
    }

    public override IReadOnlyList<Subscription> Subscriptions { get; } =
    [
        new Subscription("directory") { HasSingleConsumer = true }.To<RunRequested>("#")
            .To<StopRun>()
            .To<CheckpointsAwaited>()
            .To<EngineReported>(),
    ];

    protected override async Task Handle(object message)
    {
        core ??= new(await store.Load());
        listensUntil ??= core.Records.Any() ? Now + RollCall : Now;
        switch (message)
        {
            case RunRequested run:
                core.Handle(run);
                break;
            case StopRun stop:
                core.Handle(stop);
                break;
            case CheckpointsAwaited awaited:
                core.Handle(awaited);
                break;
            case EngineReported report:
                core.Handle(report, Now);
                break;
        }
    }

    protected override async Task Act()
    {
        var isDeaf = connection.Trouble is not null || Now - lastActed > LongestAbsence;
        lastActed = Now;
        if (core is null || Now < listensUntil)
        {
            return;
        }

        if (isDeaf)
        {
            core.ExcuseSilence(Now);
        }

        var assignments = core.Reconcile(Now);
        if (!await store.Save([.. core.Records]))
        {
            (core, listensUntil) = (null, null);
            return;
        }

        HashSet<WorkLost> losses = [.. core.Losses];
        foreach (var loss in reminder.IsDue(Now) ? losses : losses.Except(told))
        {
            publisher.Post(loss);
        }

        told = losses;
        assignments.ForEach(publisher.Post);
        foreach (var run in probe.IsDue(Now) ? core.Idle : [])
        {
            publisher.Post(run);
        }

        if (listing.IsDue(Now))
        {
            List(core.Describe());
        }
    }

    [LoggerMessage(LogLevel.Information, "Engine {EngineId} on {Host} has {Change:l}")]
    private static partial void LogEngine(ILogger logger, string engineId, string host, string change);

    private void List(EnginesListed now)
    {
        foreach (var (from, to, change) in new[] { (now, listed, "joined"), (listed, now, "left") })
        {
            foreach (var engine in from.Engines.ExceptBy(to.Engines.Select(other => other.Id), engine => engine.Id))
            {
                LogEngine(Logger, engine.Id, engine.Host, change);
            }
        }

        publisher.Post(listed = now);
    }
}
