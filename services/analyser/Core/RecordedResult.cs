using Halfwidth.Contracts;
using Halfwidth.Statistics;

namespace Halfwidth.Analyser;

/// <summary>Assesses recorded output as a live run's checkpoints are assessed, but once, with no way to get more.</summary>
internal static class RecordedResult
{
    private const string Remedy = "record longer runs, or more of them";

    public static RunResult Of(RecordedOutput output)
    {
        var (plan, checkpoints) = (output.Plan, output.Checkpoints);
        string[] names = [.. plan.Request.Metrics.Select(metric => metric.Name)];
        var statistics = names.SelectMany(plan.StatisticsOf).ToList();
        var assessor = new Assessor(plan, checkpoints, statistics.Count);
        var twins = Twins.Name(plan, checkpoints, names);
        var findings = statistics
            .Select(assessor.Find)
            .Select(one =>
                twins is null && !output.Unfit.Contains(one.Statistic.Metric)
                    ? one
                    : one with
                    {
                        Assessment = one.Assessment with { HalfWidth = null },
                    })
            .ToList();
        var anyVaries = findings.Exists(finding => finding.Assessment.Doubts != Doubts.Constant);
        var metrics = findings.ConvertAll(finding => finding.ToResult(
            finding.Assessment.Doubts == Doubts.Constant && anyVaries && !output.WereChosen ? MetricStatus.Constant
            : finding.IsDone && !output.Doubtful.Contains(finding.Statistic.Metric) ? null
            : MetricStatus.Inconclusive));
        var explained = findings.Where(
            (finding, i) => metrics[i].Status != MetricStatus.Constant && !output.Unfit.Contains(finding.Statistic.Metric));
        return new()
        {
            Id = RunIds.Next(),
            Status = metrics.Exists(metric => metric.Status == MetricStatus.Inconclusive) ? RunStatus.Inconclusive : RunStatus.Converged,
            Request = plan.Request,
            Source = output.Source,
            TotalObservations = checkpoints.Sum(checkpoint => checkpoint.Observations),
            Metrics =
                plan.Method is IndependentRowsMethod
                    ? metrics.ConvertAll(metric => metric with { Replications = (int)Math.Min(metric.Observations, int.MaxValue) })
                    : metrics,
            Replications = [.. checkpoints.Select(checkpoint => new ReplicationResult(checkpoint.Substream, checkpoint.Observations))],
            Warnings = Warnings.Merge(
            [
                .. output.Warnings,
                .. twins is null
                    ? []
                    : (Warning[])
                        [new("twins", $"{twins}, counting from 0, are identical, so no interval would be honest. Give each its own seed.")],
                .. explained.SelectMany(finding => Explain(finding, plan, assessor)),
                .. Advice.OnMethod(plan),
            ]),
            Traces = Tracer.Of(plan, assessor, metrics, new([])),
        };
    }

    private static IEnumerable<Warning> Explain(Finding finding, RunPlan plan, Assessor assessor)
    {
        var series = assessor.Summaries(finding.Statistic.Metric);
        var tooShort =
            plan.Method is AutoMethod && !finding.Assessment.Doubts.HasFlag(Doubts.TooFew) && finding.Statistic.Kind == Statistic.Mean
                ? series.Length - AutoMethod.LongEnough(series).Count(one => one.Count >= 2 * finding.Assessment.Cut)
                : 0;
        var leftOut = Advice.Warn(
            finding,
            "short-replications",
            $"left out {Words.Count(tooShort, "replication")} too short to tell from warm-up beside the others.");
        return Advice.Obstacles(finding).Append(Advice.Shortfall(finding, Remedy)).Append(tooShort > 0 ? leftOut : null).OfType<Warning>();
    }
}
