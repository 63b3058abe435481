using Halfwidth.Contracts;
using Halfwidth.Statistics;

namespace Halfwidth.Analyser;

/// <summary>Describes a pool as a result. It decides nothing, so asking for progress cannot change the outcome.</summary>
internal sealed class ResultWriter(RunPlan plan, Pool pool, Referee referee)
{
    /// <param name="outcome">Null while the run goes on.</param>
    public RunResult Fill(RunResult result, Outcome? outcome)
    {
        var listsValues = plan.Request.Values && outcome is not null;
        var replications = pool.Current.Select(checkpoint => listsValues ? WithValues(checkpoint) : Describe(checkpoint));
        result = result with { Rule = plan.Rule, TotalObservations = pool.Observations, Replications = [.. replications] };
        if (outcome?.Error is { } error)
        {
            // The replications that survived are not a fair sample, so nothing is estimated from them.
            return result with { Error = error };
        }

        var roster = Roster.Of(plan, pool.Current);
        var (metrics, warnings) = (new List<MetricResult>(), new List<Warning>());
        var assessor = new Assessor(plan, pool.Current, roster.Statistics.Count);
        var statistics = roster.Statistics.Union(referee.Frozen.Values.Select(frozen => Statistic.Of(frozen.Result))).ToList();
        var open = statistics.Where(statistic => !referee.Frozen.ContainsKey(statistic.Key)).ToDictionary(one => one, assessor.Find);
        var anyVaries = referee.Frozen.Count > 0 || open.Values.Any(finding => finding.Assessment.Doubts != Doubts.Constant);
        foreach (var statistic in statistics)
        {
            if (!open.TryGetValue(statistic, out var finding))
            {
                metrics.Add(referee.Frozen[statistic.Key].Result);
                continue;
            }

            // Among executions, a constant beside metrics that vary is most often a setting that the program echoes.
            var isEcho = plan.IsOfExecutions && plan.Request.Metrics.Count == 0 && anyVaries && statistic.Kind == Statistic.Mean
                && finding is { Assessment.Doubts: Doubts.Constant, Flaw: null };
            var isExcused = isEcho || referee.IsExcused(finding);
            finding = outcome is null ? finding : assessor.WithTail(finding);
            metrics.Add(finding.ToResult(isExcused ? MetricStatus.Constant : outcome is null ? MetricStatus.Running : MetricStatus.Inconclusive));
            warnings.AddRange(isExcused ? [] : Explain(finding, outcome));
        }

        if (plan.Shape == RunShape.ManyShort && open.Count > 0 && !anyVaries)
        {
            warnings.Add(new("seed", $"Nothing has varied, so the model may be ignoring its seed. {Twins.Remedy(plan)}"));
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

        warnings.AddRange(Advice.OnTails(metrics));
        warnings.AddRange(Advice.OnMethod(plan));
        warnings.AddRange(OutputAdvice.Unused(roster, pool.Current));
        result = result with { Metrics = metrics, Warnings = Warnings.Merge([.. warnings, .. result.Warnings]) };
        return result with { NotRuledOut = BlindSpots.Describe(plan, result) };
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
