using System.Collections.Concurrent;

namespace Halfwidth.Gateway;

/// <summary>Looks at a run once in each interval, however many readers follow it.</summary>
internal sealed class RunWatch(RunStore store, ClusterView cluster)
{
    private static readonly TimeSpan Interval = TimeSpan.FromMilliseconds(150);

    private readonly ConcurrentDictionary<string, Lazy<Task<(string Json, bool IsFinished)>>> coming = [];

    /// <summary>The run at the next look. The table is polled, so it does not matter which gateway was told of a change.</summary>
    public Task<(string Json, bool IsFinished)> Next(string id) => coming.GetOrAdd(id, _ => new(() => Look(id))).Value;

    private async Task<(string Json, bool IsFinished)> Look(string id)
    {
        try
        {
            await Task.Delay(Interval);
            var run = await cluster.Explain(await store.Get(id));
            return (MessageJson.Write(run), run.IsFinished);
        }
        finally
        {
            coming.TryRemove(id, out _);
        }
    }
}
