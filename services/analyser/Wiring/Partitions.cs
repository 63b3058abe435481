namespace Halfwidth.Analyser;

/// <summary>
/// Deals the partitions out among the analysers that are alive. If two briefly disagree, the broker still gives a
/// partition's messages to only one, and the rows' versions refuse the other's writes.
/// </summary>
internal sealed class Partitions(Broker broker, AnalyserStore store)
{
    private static readonly TimeSpan Expiry = TimeSpan.FromSeconds(5);

    private readonly string id = RunIds.Next();
    private int[] owned = broker.Partitions == 1 ? [0] : [];

    public IReadOnlyList<Subscription> Queues => [.. owned.Select(partition => QueueOf(Format.Exact(partition)))];

    public bool Owns(string runId) => owned.Contains(broker.PartitionOf(runId));

    /// <summary>Says whether this analyser's share has changed.</summary>
    public async Task<bool> Deal()
    {
        var (members, before) = (broker.Partitions == 1 ? [id] : await store.Members(id, Expiry), owned);
        owned =
            [.. Enumerable.Range(0, broker.Partitions).Where(partition => members.Count > 0 && members[partition % members.Count] == id)];
        return !owned.SequenceEqual(before);
    }

    public Task Resign() => store.Resign(id);

    private static Subscription QueueOf(string key) =>
        new Subscription($"analyser-{key}") { HasSingleConsumer = true }.To<RunRequested>(key)
            .To<CheckpointsReached>(key)
            .To<WorkLost>(key);
}
