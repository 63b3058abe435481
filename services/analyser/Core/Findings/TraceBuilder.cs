using Halfwidth.Contracts;
using Halfwidth.Planning;
using Halfwidth.Statistics;

namespace Halfwidth.Analyser;

/// <summary>Gathers what the plots of a run show. None of it has a say in the result.</summary>
internal static class TraceBuilder
{
    private const int MostStatistics = 16;
    private const int MostReplications = 40;
    private const int MostPooled = 1000;
    private const int Batches = 64;

    public static List<Trace> Of(RunPlan plan, Assessor assessor, IEnumerable<MetricResult> metrics, History history) =>
    [
        .. metrics.Take(MostStatistics).Select(metric =>
        {
            var trace = new Trace(Statistic.Of(metric).Key, [.. history.Points.GetValueOrDefault(Statistic.Of(metric).Key) ?? []]);
            return metric is { Statistic: Statistic.Mean, Comparison: null }
                ? Describe(trace, plan, metric, assessor.Summaries(metric.Name))
                : trace;
        }),
    ];

    private static Trace Describe(Trace trace, RunPlan plan, MetricResult metric, Summary[] all)
    {
        var shown = all.Where(one => one.Count > 0).Take(MostReplications).ToArray();
        if (plan.Sampling.ManyShortReplications || shown.Length == 0)
        {
            return trace with { Replications = [.. shown.Select((one, i) => new Progress(i + 1, one.Tail.Mean, null))] };
        }

        var warmup = metric.Discarded / Math.Max(1, metric.Replications);
        long Cut(Summary one) => Math.Clamp(warmup - one.DroppedCount, 0, one.Count / 2);
        var (periodogram, fit) = LogPeriodogram.Of(Sample.Of(shown, Cut), plan.Request.Options);
        return trace with
        {
            Batches = Pooled([.. all.Take(MostPooled)]),
            Replications = [.. shown.Select((one, i) => Alone(i + 1, Sample.Of([one], Cut), metric))],
            Periodogram = periodogram,
            Fit = fit,
        };
    }

    private static Progress Alone(int number, Sample sample, MetricResult pooled)
    {
        const int Freedom = 16;
        var hasInterval = pooled.HalfWidth is not null && sample.Stretches[0].Length >= 2 * Freedom;
        return new(
            number,
            sample.Estimate,
            hasInterval ? LowFrequencies.Of(sample, Freedom).Pooled.HalfWidth(sample.BatchedCount, pooled.Confidence) : null);
    }

    private static List<Progress> Pooled(Summary[] replications)
    {
        var longest = replications.MaxBy(one => one.Count)!;
        var width = Math.Max(1, longest.Batches.Length / Batches) * longest.BatchSize;
        var dropped = (long)replications.Average(one => one.DroppedCount);
        var windows = Enumerable.Range(0, (int)(longest.Count / width))
            .Select(k => (Middle: dropped + k * width + (width + 1) / 2, PooledWarmup.Window(replications, k * width, width).Total))
            .Prepend((Middle: dropped / 2, Total: Batch.Sum([.. replications.Select(one => one.Dropped)])));
        return [.. windows.Where(window => window.Total.Weight > 0).Select(window => new Progress(window.Middle, window.Total.Mean, null))];
    }
}
