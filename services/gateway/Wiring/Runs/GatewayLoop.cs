namespace Halfwidth.Gateway;

/// <summary>Stores what the other services report, and announces unfinished runs again in case anything was lost.</summary>
internal sealed class GatewayLoop(RunStore store, ClusterView cluster, Publisher publisher, ILogger<GatewayLoop> logger) : ServiceLoop(logger)
{
    private const int AnnouncementsPerSecond = 100;

    private readonly IntervalTimer announcing = new(TimeSpan.FromSeconds(2));

    public override Subscription Subscription =>
        new Subscription("gateway") { HasSingleConsumer = true }
            .To<RunAssessed>()
            .To<EnginesListed>();

    protected override TimeSpan Interval => TimeSpan.FromMilliseconds(500);

    protected override Task Handle(object message) =>
        message is RunAssessed assessed ? store.Update(assessed.Result, assessed.Traces) : cluster.Update((EnginesListed)message);

    protected override async Task Act()
    {
        if (announcing.IsDue(Now))
        {
            var open = await store.Open();
            open.ForEach(publisher.Post);
            announcing.Postpone(Now + TimeSpan.FromSeconds(open.Count / AnnouncementsPerSecond));
        }
    }
}
