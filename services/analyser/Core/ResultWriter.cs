using Halfwidth.Contracts;
using Halfwidth.Planning;
using Halfwidth.Statistics;

namespace Halfwidth.Analyser;

/// <summary>Describes a pool as a result. It decides nothing, so asking for progress cannot change the outcome.</summary>
internal sealed class ResultWriter(RunPlan plan, Pool pool, StoppingRule stopping, bool wantsValues)
{
    /// <param name="outcome">Null while the run goes on.</param>
    public RunResult Fill(RunResult result, Outcome? outcome)
    {
        var listsValues = wantsValues && outcome is not null;
        var replications = pool.Current.Select(checkpoint => listsValues ? WithValues(checkpoint) : Describe(checkpoint));
        result = result with { Rule = plan.Rule, TotalObservations = pool.Observations, Replications = [.. replications] };
        if (outcome?.Error is { } error)
        {
            // The replications that survived are not a fair sample, so nothing is estimated from them.
            return result with { Error = error };
        }

        var selection = MetricSelection.Of(plan, pool.Current);
        var (metrics, warnings) = (new List<MetricResult>(), new List<Warning>());
        var assessor = new Assessor(plan, pool.Current, selection.Statistics.Count);
        var statistics = selection.Statistics.Union(stopping.Frozen.Values.Select(frozen => Statistic.Of(frozen.Result))).ToList();
        var open = statistics.Where(statistic => !stopping.Frozen.ContainsKey(statistic.Key)).ToDictionary(one => one, assessor.Find);
        var anyVaries = stopping.Frozen.Count > 0 || open.Values.Any(finding => finding.Assessment.Doubts != Doubts.Constant);
        foreach (var statistic in statistics)
        {
            if (!open.TryGetValue(statistic, out var finding))
            {
                metrics.Add(stopping.Frozen[statistic.Key].Result);
                continue;
            }

            // Among executions, a constant beside metrics that vary is most often a setting that the program echoes.
            var isEcho = plan.IsOfExecutions && plan.Request.Metrics.Count == 0 && anyVaries && statistic.Kind == Statistic.Mean
                && finding is { Assessment.Doubts: Doubts.Constant, Flaw: null };
            var isExcused = isEcho || stopping.IsExcused(finding);
            finding = outcome is null ? finding : assessor.WithTail(finding);
            var unfinished = outcome is null ? MetricStatus.Running : MetricStatus.Inconclusive;
            metrics.Add(finding.ToResult(isExcused ? MetricStatus.Constant : unfinished));
            warnings.AddRange(isExcused ? [] : Explain(finding, outcome));
        }

        if (plan.Sampling.ManyShortReplications && open.Count > 0 && !anyVaries)
        {
            warnings.Add(new("seed", $"Nothing has varied, so the model may be ignoring its seed. {DuplicateReplications.Remedy(plan)}"));
        }

        if (outcome is not null)
        {
            warnings.AddRange(NeverCame(metrics));
        }

        warnings.AddRange(Advice.OnTails(metrics));
        warnings.AddRange(Advice.OnMethod(plan));
        warnings.AddRange(OutputAdvice.Unused(selection, pool.Current));
        result = result with { Metrics = metrics, Warnings = Warnings.Merge([.. warnings, .. result.Warnings]) };
        return result with { NotRuledOut = BlindSpots.Describe(plan, result) };
    }

    private IEnumerable<Warning> NeverCame(List<MetricResult> metrics)
    {
        if (metrics.Count == 0)
        {
            yield return new("no-observations", "The model gave no observation. A program prints each on a line of its own, such as \"wait 3.2\".");
        }

        foreach (var threshold in plan.Request.Thresholds.Where(one => !metrics.Exists(metric => metric.Name == one.Metric)))
        {
            yield return new("unused-threshold", $"The threshold {Format.Quote(threshold.ToString())} names no metric of the run.");
        }
    }

    private List<Warning> Explain(Finding finding, Outcome? outcome)
    {
        if (finding.IsUnobserved)
        {
            return pool.Current.Count > 0 ? [OutputAdvice.NeverObserved(finding, pool.Current)] : [];
        }

        var warnings = Advice.Obstacles(finding).ToList();
        var shortfall = outcome is null || finding.Flaw is not null ? null : Advice.Shortfall(finding, outcome.Remedy);
        return shortfall is null ? warnings : [.. warnings, shortfall];
    }

    private ReplicationResult WithValues(Checkpoint checkpoint) => Describe(checkpoint) with
    {
        Seed = checkpoint.IsOfProgram ? plan.ProgramSeed(checkpoint.Substream) : null,
        Values = checkpoint.Metrics
            .Where(metric => metric.Summary.Tail.Weight > 0)
            .ToDictionary(metric => metric.Name, metric => metric.Summary.Tail.Mean),
    };

    private ReplicationResult Describe(Checkpoint checkpoint)
    {
        Dictionary<string, long>? frozenAt = null;
        foreach (var (name, frozen) in stopping.Frozen)
        {
            var length = frozen.Lengths.GetValueOrDefault(checkpoint.Substream);
            if (frozen.Lengths.Count > 0 && length != checkpoint.Observations)
            {
                (frozenAt ??= [])[name] = length;
            }
        }

        return new(checkpoint.Substream, checkpoint.Observations) { FrozenAt = frozenAt };
    }
}
