using Halfwidth.Contracts;

namespace Halfwidth;

/// <summary>What a study keeps of one run.</summary>
internal sealed record Experiment(MetricResult Metric, long Observations, long Checkpoints)
{
    public bool Holds(double value) => Metric.Lower <= value && value <= Metric.Upper;
}

internal static class Experiments
{
    /// <summary>Experiments 0, 1, 2 and so on, run on every core and given in order, so that a study is reproducible.</summary>
    public static IEnumerable<T> InOrder<T>(int count, Func<int, CancellationToken, T> run, CancellationToken stop)
    {
        using var ending = CancellationTokenSource.CreateLinkedTokenSource(stop);
        var scheduler = new ConcurrentExclusiveSchedulerPair(TaskScheduler.Default, Environment.ProcessorCount).ConcurrentScheduler;
        var factory = new TaskFactory<T>(ending.Token, TaskCreationOptions.None, TaskContinuationOptions.None, scheduler);
        var begun = new Queue<Task<T>>();
        try
        {
            for (var next = 0; next < count || begun.Count > 0;)
            {
                for (; next < count && begun.Count < 16 * Environment.ProcessorCount; next++)
                {
                    begun.Enqueue(factory.StartNew(index => run((int)index!, ending.Token), next, ending.Token));
                }

                Task.WaitAny([begun.Peek()], CancellationToken.None);
                if (stop.IsCancellationRequested)
                {
                    yield break;
                }

                yield return begun.Dequeue().GetAwaiter().GetResult();
            }
        }
        finally
        {
            ending.Cancel();
            Task.WaitAny([Task.WhenAll(begun)], CancellationToken.None);
        }
    }

    /// <summary>Studies with different seeds share no experiment.</summary>
    public static long Seed(long study, int experiment) => (long)((ulong)study * 0x9e3779b97f4a7c15 + (ulong)experiment) & Limits.Seed;
}
