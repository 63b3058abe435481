using Halfwidth.Contracts;
using Halfwidth.Planning;

namespace Halfwidth.Analyser;

/// <summary>Which of the names that a model has given are the run's metrics, and what is to be estimated of them.</summary>
/// <param name="Names">As checkpoints give them, which in a comparison is once for each scenario.</param>
/// <param name="Strays">The other names, each with the reason, in a run that did not name its metrics.</param>
internal sealed record MetricSelection(IReadOnlyList<string> Names, IReadOnlyList<(string Name, string Reason)> Strays, List<Statistic> Statistics)
{
    private const int EnoughExecutions = 10;
    private const int ShortestInferredCurve = 3;

    public IReadOnlyList<string> Curves { get; private init; } = [];

    /// <summary>The intervals and bands that the run gives.</summary>
    public int Count => Statistics.Count + Curves.Count;

    public static MetricSelection Of(RunPlan plan, IReadOnlyList<Checkpoint> checkpoints)
    {
        var curves = CurvesOf(checkpoints);
        HashSet<string?> taken = [.. curves.Select(curve => curve.Name)];
        var (metrics, strays) = plan.Request.Metrics.Count > 0
            ? ([.. plan.Request.Metrics.Select(metric => metric.Name).Where(name => !taken.Contains(name))], [])
            : Sort(
                plan, checkpoints, [.. taken, .. curves.Select(curve => curve.Axis), .. plan.Controls.Select(control => control.Metric)]);
        return new([.. metrics.SelectMany(plan.NamesOf)], strays, [.. metrics.SelectMany(plan.StatisticsOf)])
        {
            Curves = curves.ConvertAll(curve => curve.Name),
        };
    }

    /// <summary>The first of each. One that was inferred must have looked like a curve wherever its name came.</summary>
    private static List<CurveValues> CurvesOf(IReadOnlyList<Checkpoint> checkpoints)
    {
        bool IsCurve(IGrouping<string, CurveValues> given) => given.Any(curve => !curve.IsInferred)
            || (given.Any(curve => curve.Times.Length >= ShortestInferredCurve) && checkpoints.All(one => one.CurveOf(given.Key) is not null || one.SummaryOf(given.Key).Seen == 0));
        return
        [
            .. checkpoints.SelectMany(checkpoint => checkpoint.Curves)
                .GroupBy(curve => curve.Name)
                .Where(IsCurve)
                .Select(given => given.First()),
        ];
    }

    /// <param name="taken">The names that have another use.</param>
    private static (string[] Metrics, (string, string)[] Strays) Sort(
        RunPlan plan, IReadOnlyList<Checkpoint> checkpoints, HashSet<string?> taken)
    {
        var hasPlain = checkpoints.Any(one => one.Metrics.Any(metric => metric.Notes is { IsFromReport: false, LeftOutAs: null }));
        var names = checkpoints
            .SelectMany(checkpoint => checkpoint.Metrics, (checkpoint, metric) => (checkpoint.Substream, Metric: metric))
            .Where(given => !taken.Contains(given.Metric.Name) || IsBesideCurve(given.Metric, checkpoints[0]))
            .GroupBy(given => plan.MetricOf(given.Metric.Name))
            .Select(name => (Name: name.Key, Reason: WhyStray(plan, [.. name], checkpoints.Count) ?? WhyChatter(plan, name, hasPlain)))
            .ToList();
        string[] metrics = [.. names.Where(name => name.Reason is null).Select(name => name.Name)];
        return metrics.Length > 0 || taken.Count > plan.Controls.Count
            ? (metrics, [.. names.Where(name => name.Reason is not null).Select(name => (name.Name, name.Reason!))])
            : ([.. names.Select(name => name.Name)], []);
    }

    /// <summary>A program may give both <c>infected@14</c> and a plain <c>infected</c>.</summary>
    private static bool IsBesideCurve(MetricSummary metric, Checkpoint first) => first.CurveOf(metric.Name) is { IsInferred: false };

    /// <summary>Beside plain lines or a pattern, a label in words that has two readings is taken for chatter.</summary>
    private static string? WhyChatter(RunPlan plan, IGrouping<string, (int Substream, MetricSummary Metric)> name, bool hasPlain)
    {
        var flaw = hasPlain && name.First().Metric.Notes.IsFromReport
            ? Flaw.Find(plan, name.Key, [.. name.Select(one => one.Metric)])
            : null;
        return flaw switch
        {
            null or { Missing: not null } => null,
            { Code: Flaw.Unreadable } => "unclear in its unit or its commas",
            _ => "several times in an execution, which needs --take",
        };
    }

    /// <summary>Why a name is no metric, or null if it is one.</summary>
    private static string? WhyStray(RunPlan plan, (int Substream, MetricSummary Metric)[] given, int replications)
    {
        var leftOut = Array.FindAll(given, one => one.Metric.Notes.LeftOutAs is not null);
        var hasNumbers = Array.Exists(given, one => one.Metric.Summary.Seen > 0);
        if (2 * leftOut.Length > given.Length && !(hasNumbers && leftOut[0].Metric.Summary.Seen == 0))
        {
            return leftOut[0].Metric.Notes.LeftOutAs;
        }

        if (!plan.Sampling.ManyShortReplications || plan.Sampling.Horizon > Limits.BannerRepeats)
        {
            return Array.TrueForAll(given, one => one.Metric.Summary.Seen + one.Metric.Notes.Missing <= Limits.BannerRepeats)
                ? "came only once or twice"
                : null;
        }

        bool Echoes(Func<int, double> of) =>
            Array.TrueForAll(given, one => one.Metric.Summary.Seen > 0 && Math.Abs(one.Metric.Summary.Tail.Mean) == of(one.Substream));
        if (Echoes(substream => plan.ProgramSeed(substream)))
        {
            return "the seed";
        }

        if (replications >= EnoughExecutions && given.Length <= Limits.BannerRepeats)
        {
            return "came only once or twice";
        }

        return replications >= EnoughExecutions && Echoes(substream => substream) ? "the replication's number" : null;
    }
}
