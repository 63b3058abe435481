namespace Halfwidth.Gateway;

/// <summary>How long finished runs and unused uploads are kept. Null for ever.</summary>
internal sealed record AgeLimit(TimeSpan? Age);

/// <summary>Stores what the other services report, and announces unfinished runs again in case anything was lost.</summary>
internal sealed class GatewayLoop(
    RunStore store, UploadStore uploads, ClusterView cluster, AgeLimit limit, Publisher publisher, ILogger<GatewayLoop> logger)
    : ServiceLoop(logger)
{
    private const int AnnouncementsPerSecond = 100;
    private readonly IntervalTimer announcing = new(TimeSpan.FromSeconds(2));
    private readonly IntervalTimer clearing = new(TimeSpan.FromSeconds(Math.Min(60, limit.Age?.TotalSeconds ?? 60)));

    public override IReadOnlyList<Subscription> Subscriptions { get; } =
    [
        new Subscription("gateway") { HasSingleConsumer = true }.To<RunAssessed>().To<RunErased>().To<EnginesListed>().To<UploadWanted>(),
    ];

    protected override TimeSpan Interval => TimeSpan.FromMilliseconds(500);

    protected override async Task Handle(object message)
    {
        switch (message)
        {
            case RunAssessed assessed:
                await store.Update(assessed.Result, assessed.Traces);
                break;
            case RunErased erased:
                await store.Forget(erased.RunId);
                break;
            case EnginesListed listing:
                await cluster.Update(listing);
                break;
            case UploadWanted wanted:
                publisher.Post(await uploads.Answer(wanted));
                break;
        }
    }

    protected override async Task Act()
    {
        if (limit.Age is { } age && clearing.IsDue(Now))
        {
            var oldest = RunStore.Now() - (long)age.TotalMicroseconds;
            await store.DeleteFinishedBefore(oldest);
            await uploads.DeleteUnusedSince(oldest);
        }

        if (announcing.IsDue(Now))
        {
            var open = await store.Open();
            open.ForEach(publisher.Post);
            announcing.Postpone(Now + TimeSpan.FromSeconds(open.Count / AnnouncementsPerSecond));
        }
    }
}
