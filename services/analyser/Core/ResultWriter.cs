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
        var replications = pool.Current.Select(checkpoint => listsValues ? WithValues(plan, checkpoint) : Describe(checkpoint));
        result = result with { Rule = plan.Rule, TotalObservations = pool.Observations, Replications = [.. replications] };
        if (outcome?.Error is { } error)
        {
            // The replications that survived are not a fair sample, so nothing is estimated from them.
            return result with { Error = error };
        }

        var selection = MetricSelection.Of(plan, pool.Current);
        var (metrics, warnings) = (new List<MetricResult>(), new List<Warning>());
        var assessor = new Assessor(plan, pool.Current, selection.Count);
        var curves = selection.Curves.Select(name => new CurveFinding(plan, name, pool.Current, selection.Count)).ToList();
        var statistics = selection.Statistics.Union(stopping.Frozen.Values.Select(frozen => Statistic.Of(frozen.Result))).ToList();
        var open = statistics.Where(statistic => !stopping.Frozen.ContainsKey(statistic.Key)).ToDictionary(one => one, assessor.Find);
        var anyVaries = stopping.Frozen.Count > 0 || curves.Exists(curve => !curve.IsConstant)
            || open.Values.Any(finding => finding.Assessment.Doubts != Doubts.Constant);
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

        result = result with { Curves = curves.ConvertAll(curve => Describe(curve, outcome, anyVaries, warnings)) };
        var slowest = metrics.Where(metric => metric.Status == MetricStatus.Converged).MaxBy(metric => metric.Observations);
        if (plan.Request.Metrics.Count == 0 && slowest is not null && metrics.TrueForAll(metric => metric.Status != MetricStatus.Running))
        {
            warnings.AddRange(curves.Where(curve => !curve.IsConstant).Select(curve => curve.HoldsUp(slowest)).OfType<Warning>());
        }

        if (plan.Sampling.ManyShortReplications && open.Count + curves.Count > 0 && !anyVaries)
        {
            warnings.Add(Advice.NothingVaried(plan));
        }

        if (outcome is not null)
        {
            warnings.AddRange(NeverCame(metrics, hasCurves: curves.Count > 0));
            warnings.AddRange(assessor.Controls?.Warnings ?? []);
        }

        warnings.AddRange(Advice.OnTails(metrics));
        warnings.AddRange(Advice.OnMethod(plan));
        warnings.AddRange(OutputAdvice.Unused(selection, pool.Current));
        result = result with { Metrics = metrics, Warnings = Warnings.Merge([.. warnings, .. result.Warnings]) };
        return result with { NotRuledOut = BlindSpots.Describe(plan, result) };
    }

    private CurveResult Describe(CurveFinding curve, Outcome? outcome, bool anyVaries, List<Warning> warnings)
    {
        if (curve.IsConstant && anyVaries && plan.Request.Metrics.Count == 0)
        {
            return (outcome is null ? curve : curve.Refine()).ToResult(MetricStatus.Constant);
        }

        if (outcome is null)
        {
            return curve.ToResult(MetricStatus.Running);
        }

        var finding = curve.Refine().Finding;
        warnings.AddRange(Explain(finding, outcome).Append(curve.EndsEarly()).OfType<Warning>());
        return curve.ToResult(finding.IsDone ? MetricStatus.Converged : MetricStatus.Inconclusive);
    }

    private IEnumerable<Warning> NeverCame(List<MetricResult> metrics, bool hasCurves)
    {
        if (metrics.Count == 0 && !hasCurves)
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
            return pool.Current.Count > 0 ? [OutputAdvice.NeverObserved(finding.Statistic, pool.Current)] : [];
        }

        var warnings = Advice.Obstacles(finding).ToList();
        var shortfall = outcome is null || finding.Flaw is not null ? null : Advice.Shortfall(finding, outcome.Remedy);
        return shortfall is null ? warnings : [.. warnings, shortfall];
    }

    public static ReplicationResult WithValues(RunPlan plan, Checkpoint checkpoint) => new(checkpoint.Substream, checkpoint.Observations)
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
