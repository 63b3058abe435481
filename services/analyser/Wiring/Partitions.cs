namespace Halfwidth.Analyser;

/// <summary>
/// Deals the partitions out among the analysers that are alive. If two briefly disagree, the broker still gives a
/// partition's messages to only one, and the rows' versions refuse the other's writes.
/// </summary>
internal sealed class Partitions(Broker broker, AnalyserStore store, IServiceProvider services)
{
    private static readonly TimeSpan Expiry = TimeSpan.FromSeconds(5);

    private readonly string id = RunIds.Next();
    private readonly Dictionary<int, Listener> owned = [];
    private readonly Dictionary<int, Task> stopping = [];

    public bool Owns(string runId) => owned.ContainsKey(broker.PartitionOf(runId));

    /// <summary>Says whether this analyser's share has changed.</summary>
    public async Task<bool> Deal(ServiceLoop loop)
    {
        var members = broker.Partitions == 1 ? [id] : await store.Members(id, Expiry);
        var hasChanged = false;
        for (var partition = 0; partition < broker.Partitions; partition++)
        {
            var isOurs = members.Count > 0 && members[partition % members.Count] == id;
            if (isOurs && !owned.ContainsKey(partition) && stopping.GetValueOrDefault(partition)?.IsCompleted != false)
            {
                var key = Format.Exact(partition);
                var queue = new Subscription($"analyser-{key}") { HasSingleConsumer = true }
                    .To<RunRequested>(key)
                    .To<CheckpointsReached>(key);
                owned[partition] = new(services, queue, loop);
                hasChanged = true;
            }
            else if (!isOurs && owned.Remove(partition, out var listener))
            {
                stopping[partition] = listener.Close();
                hasChanged = true;
            }
        }

        return hasChanged;
    }

    public Task Resign() => store.Resign(id);
}
