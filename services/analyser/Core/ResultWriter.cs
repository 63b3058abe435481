using Halfwidth.Contracts;
using Halfwidth.Statistics;

namespace Halfwidth.Analyser;

/// <summary>Describes a pool as a result. It decides nothing, so asking for progress cannot change the outcome.</summary>
internal sealed class ResultWriter(RunPlan plan, Pool pool, Referee referee)
{
    /// <param name="outcome">Null while the run goes on.</param>
    public RunResult Fill(RunResult result, Outcome? outcome)
    {
        result = result with { TotalObservations = pool.Observations, Replications = [.. pool.Current.Select(Describe)] };
        if (outcome?.Error is { } error)
        {
            // The replications that survived are not a fair sample, so nothing is estimated from them.
            return result with { Error = error };
        }

        var roster = Roster.Of(plan, pool.Current);
        var (metrics, warnings) = (new List<MetricResult>(), new List<Warning>());
        var assessor = new Assessor(plan, pool.Current, roster.Statistics.Count);
        foreach (var statistic in roster.Statistics.Union(referee.Frozen.Values.Select(frozen => Statistic.Of(frozen.Result))))
        {
            if (referee.Frozen.TryGetValue(statistic.Key, out var frozen))
            {
                metrics.Add(frozen.Result);
                continue;
            }

            var finding = assessor.Find(statistic);
            var isExcused = referee.IsExcused(finding);
            metrics.Add(
                finding.ToResult(
                    isExcused ? MetricStatus.Constant
                    : outcome is null ? MetricStatus.Running
                    : MetricStatus.Inconclusive));
            warnings.AddRange(isExcused ? [] : Explain(finding, outcome));
        }

        if (metrics.Count == 0 && outcome is not null)
        {
            warnings.Add(
                new("no-observations", "The model gave no observation. A program prints each on a line of its own, such as \"wait 3.2\"."));
        }

        foreach (
            var threshold in outcome is null
                ? []
                : plan.Request.Thresholds.Where(one => !metrics.Exists(metric => metric.Name == one.Metric)))
        {
            warnings.Add(new("unused-threshold", $"The threshold {Words.Quote(threshold.ToString())} names no metric of the run."));
        }

        warnings.AddRange(Advice.OnMethod(plan));
        warnings.AddRange(OutputAdvice.Unused(plan, roster, pool.Current));
        return result with { Metrics = metrics, Warnings = [.. warnings, .. result.Warnings] };
    }

    private List<Warning> Explain(Finding finding, Outcome? outcome)
    {
        if (finding.IsUnobserved)
        {
            return pool.Current.Count > 0 ? [OutputAdvice.NeverObserved(finding, pool.Current)] : [];
        }

        var warnings = Advice.Obstacles(finding).ToList();
        if (plan.Shape == RunShape.ManyShort && finding.Assessment.Doubts == Doubts.Constant)
        {
            warnings.Add(Advice.Warn(finding, "seed", $"if it should vary, the model may be ignoring its seed. {Twins.Remedy(plan)}"));
        }

        return outcome is not null && Advice.Shortfall(finding, outcome.Remedy) is { } shortfall ? [.. warnings, shortfall] : warnings;
    }

    private ReplicationResult Describe(Checkpoint checkpoint)
    {
        Dictionary<string, long>? frozenAt = null;
        foreach (var (name, frozen) in referee.Frozen)
        {
            if (
                frozen.Lengths.Count > 0
                && frozen.Lengths.GetValueOrDefault(checkpoint.Substream) is var length
                && length != checkpoint.Observations)
            {
                (frozenAt ??= [])[name] = length;
            }
        }

        return new(checkpoint.Substream, checkpoint.Observations) { FrozenAt = frozenAt };
    }
}
