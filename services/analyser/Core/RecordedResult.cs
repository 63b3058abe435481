using Halfwidth.Contracts;
using Halfwidth.Planning;
using Halfwidth.Statistics;

namespace Halfwidth.Analyser;

/// <summary>Assesses recorded output as a live run's checkpoints are assessed, but once, with no way to get more.</summary>
internal sealed class RecordedResult
{
    private const string Remedy = "record longer runs, or more of them";

    private readonly RecordedOutput output;
    private readonly RecordedGroup group;
    private readonly RunPlan plan;
    private readonly Assessor assessor;
    private readonly List<MetricResult> metrics = [];
    private readonly List<Warning> warnings = [];

    private RecordedResult(RecordedOutput output, RecordedGroup group)
    {
        (this.output, this.group, plan) = (output, group, output.Plan);
        string[] names = [.. plan.Request.Metrics.Select(metric => metric.Name)];
        var statistics = names.SelectMany(plan.StatisticsOf).ToList();
        assessor = new(plan, group.Checkpoints, statistics.Count * output.Groups.Count);
        var twins = DuplicateReplications.Name(plan, group.Checkpoints, names);
        if (twins is not null)
        {
            warnings.Add(new("twins", $"{twins}, counting from 0, are identical, so no interval would be honest. Give each its own seed."));
        }

        var stuck = names.Where(IsStuck).ToHashSet();
        var findings = statistics.Select(assessor.Find).Select(assessor.WithTail)
            .Where(finding => !finding.IsUnobserved || output.Groups.Count == 1).ToList();
        var anyVaries = findings.Exists(finding => finding.Assessment.Doubts != Doubts.Constant);
        foreach (var finding in findings)
        {
            var metric = finding.Statistic.Metric;
            var isUnfit = twins is not null || output.Unfit.Contains(metric) || stuck.Contains(metric);
            Add(isUnfit ? finding with { Assessment = finding.Assessment with { HalfWidth = null } } : finding, anyVaries);
        }

        warnings.AddRange(Advice.OnTails(metrics));
    }

    public static RunResult Of(RecordedOutput output)
    {
        var groups = output.Groups.Select(group => new RecordedResult(output, group)).ToList();
        var metrics = groups.SelectMany(group => group.metrics).ToList();
        var checkpoints = output.Groups.SelectMany(group => group.Checkpoints).ToList();
        var result = new RunResult
        {
            Id = RunIds.Next(),
            Status = metrics.Exists(metric => metric.Status == MetricStatus.Inconclusive) ? RunStatus.Inconclusive : RunStatus.Converged,
            Request = output.Plan.Request,
            Rule = output.Plan.Rule,
            Source = output.Source,
            TotalObservations = checkpoints.Sum(checkpoint => checkpoint.Observations),
            Metrics = metrics,
            Replications = [.. checkpoints.Select((checkpoint, i) => new ReplicationResult(i, checkpoint.Observations))],
            Warnings = Warnings.Merge([.. output.Warnings, .. groups.SelectMany(group => group.WarningsOfGroup()), .. Advice.OnMethod(output.Plan)]),
            Traces = groups is [{ group.Values.Count: 0 } only] ? TraceBuilder.Of(output.Plan, only.assessor, metrics, new([])) : [],
        };
        return result with { NotRuledOut = BlindSpots.Describe(output.Plan, result) };
    }

    private IEnumerable<Warning> WarningsOfGroup() => group.Values.Count == 0
        ? warnings
        : warnings.Select(warning => warning with { Message = $"{Format.Printable(RecordedGroup.Label(group.Values))}: {warning.Message}" });

    private void Add(Finding finding, bool anyVaries)
    {
        var name = finding.Statistic.Metric;
        MetricStatus? unfinished = finding.IsDone && !group.Doubtful.Contains(name) ? null : MetricStatus.Inconclusive;
        if (finding.Assessment.Doubts == Doubts.Constant && anyVaries && !output.WereChosen)
        {
            unfinished = MetricStatus.Constant;
        }

        var metric = finding.ToResult(unfinished) with { Group = group.Values.Count > 0 ? group.Values : null };
        metrics.Add(plan.Method is IndependentRowsMethod ? metric with { Replications = (int)Math.Min(metric.Observations, int.MaxValue) } : metric);
        if (unfinished != MetricStatus.Constant && !output.Unfit.Contains(name))
        {
            warnings.AddRange(Explain(finding));
        }
    }

    /// <summary>Whether a replication never moves, while the others move so often that this cannot be a rare event. It says so.</summary>
    private bool IsStuck(string metric)
    {
        const int LeastMoves = 32;
        static int Moves(Summary one) =>
            one.Batches.ToArray().Where((batch, i) => batch.Squares > 0 || (i > 0 && batch.Mean != one.Batches.Span[i - 1].Mean)).Count();

        var series = assessor.Summaries(metric);
        var moving = series.Where(one => one.Kept().Squares > 0).Select(one => (double)Moves(one) / one.Count).Order().ToList();
        var stuck = moving is []
            ? -1
            : Array.FindIndex(series, one => one.Kept().Squares == 0 && one.Count * moving[moving.Count / 2] >= LeastMoves);
        if (stuck >= 0)
        {
            warnings.Add(new(
                "stuck-replication",
                $"{Format.Printable(metric)}: replication {Format.Printable(group.Names[stuck])} never moves from {Format.Exact(series[stuck].Kept().Mean)} "
                    + "while the others do, so no interval is given. Find out why, or leave it out.",
                metric));
        }

        return stuck >= 0;
    }

    private IEnumerable<Warning> Explain(Finding finding)
    {
        var series = assessor.Summaries(finding.Statistic.Metric);
        var tooShort = plan.Method is AutoMethod && !finding.Assessment.Doubts.HasFlag(Doubts.TooFew) && finding.Statistic.Kind == Statistic.Mean
            ? series.Length - AutoMethod.LongEnough(series).Count(one => one.Count >= 2 * finding.Assessment.Cut)
            : 0;
        var leftOut = Advice.Warn(
            finding,
            "short-replications",
            $"left out {Format.Count(tooShort, "replication")} too short to tell from warm-up beside the others.");
        return Advice.Obstacles(finding).Append(Advice.Shortfall(finding, Remedy)).Append(tooShort > 0 ? leftOut : null).OfType<Warning>();
    }
}
