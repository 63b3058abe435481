using Halfwidth.Contracts;
using Halfwidth.Planning;

namespace Halfwidth.Analyser;

/// <summary>Something in how a metric's values came that keeps it from being called converged, however many more there are.</summary>
/// <param name="Code">That of its warning.</param>
/// <param name="Reason">What was seen, and which option settles it.</param>
internal sealed record Flaw(string Code, string Reason)
{
    public const string ProgressReport = "progress-report";
    public const string Unreadable = "unreadable";

    private const string Unfair = "The rest may be no fair sample, as when only the longest times are missing, so it is provisional.";

    // Values in random order are all in one order about once in 2^16 times.
    private const double EvidenceInBits = 16;
    private const int MostCountedSteps = 20;
    private const double NearlyAll = 0.9;

    /// <summary>Where this is given, the estimate is of the other executions. Otherwise no estimate would mean anything.</summary>
    public int? Missing { get; init; }

    /// <summary>More output could not take it away.</summary>
    public bool IsLasting { get; init; } = true;

    /// <param name="given">What each replication gave of the metric, or null where it gave nothing.</param>
    public static Flaw? Find(RunPlan plan, string metric, IReadOnlyList<MetricSummary?> given)
    {
        var present = given.OfType<MetricSummary>().ToList();
        if (present.Find(one => one.Notes.Doubt is not null) is { } doubted)
        {
            return new(Unreadable, doubted.Notes.Doubt!);
        }

        var units = present.Select(one => one.Notes.Unit).OfType<string>().Distinct().ToList();
        if (units.Find(unit => !Units.AreSame(unit, units[0])) is { } other)
        {
            return new(Unreadable, Units.Differ(units[0], other));
        }

        return NotWeights(plan, metric, present) ?? Repeats(plan, present) ?? Gaps(plan, given, present);
    }

    public static Flaw Absent(int lacking, int executions) =>
        new(
            "sometimes-absent",
            $"was missing or not a finite number in {Format.Count(lacking)} of {Format.Count(executions, "execution")}. {Unfair}")
        { Missing = lacking };

    private static Flaw? NotWeights(RunPlan plan, string metric, List<MetricSummary> present)
    {
        const int LongEnoughToBeSure = 10_000;
        var weighted = present.FindAll(one => one.Notes.HasWeights);
        if (!MoveOneWay(weighted, direction: 1))
        {
            return null;
        }

        var pattern = $"{metric}={System.Text.RegularExpressions.Regex.Escape(metric)}\\W+\\S+[\\s,;]+(\\S+)";
        return new(
            "not-a-weight",
            "its lines have two numbers, and the first counts up like a day or a clock, so they are not a value and its weight. "
                + $"To read the second, add --pattern '{Format.Printable(pattern)}', with --take last or --take mean if the program ends by itself.")
        {
            IsLasting = plan.IsOfExecutions || weighted.Exists(one => one.Notes.SteadySteps > LongEnoughToBeSure),
        };
    }

    private static Flaw? Repeats(RunPlan plan, List<MetricSummary> present)
    {
        if (!plan.IsOfExecutions || plan.Request.Take is not (null or Take.Auto))
        {
            return null;
        }

        var repeated = present.FindAll(one => one.Summary.Tail.Squares > 0);
        var most = repeated.Select(one => one.Summary.Seen).DefaultIfEmpty().Max();
        var times = $"comes {(repeated.Exists(one => one.Summary.Seen < most) ? "up to " : "")}{Format.Count(most)} times in an execution";
        var isShort = plan.Request.Take == Take.Auto && most is > 1 and <= Limits.ShortSeries;
        var evidence = isShort ? EvidenceInBits / 2 : EvidenceInBits;
        var falls = MoveOneWay(repeated, -1, evidence);
        if (falls || MoveOneWay(repeated, 1, evidence))
        {
            return new(
                ProgressReport,
                $"{times} and {(falls ? "falls" : "rises")} steadily, like a progress report, so no estimate is given. "
                    + "Add --take last for its final value, or --take mean if the mean is what you want.");
        }

        return !isShort ? null : new(
            "repeated-name",
            $"{times}, and nothing says whether those are one thing or several, so no estimate is given. "
                + "Say which counts with --take last, first, mean, sum, min or max, or tell them apart with --pattern.");
    }

    private static Flaw? Gaps(RunPlan plan, IReadOnlyList<MetricSummary?> given, List<MetricSummary> present)
    {
        if (!plan.IsOfExecutions)
        {
            var values = (int)Math.Min(int.MaxValue, present.Sum(one => one.Notes.Missing));
            return values == 0 ? null : new("missing-values", $"{Format.Count(values, "value")} could not be used. {Unfair}") { Missing = values };
        }

        var lacking = given.Count(one => one is null || one.Summary.Seen == 0 || one.Notes.Missing > 0);
        return lacking == 0 || present.Count == 0 ? null : Absent(lacking, given.Count);
    }

    /// <summary>Nearly every replication's values move this way, and they are too many for that to be chance.</summary>
    private static bool MoveOneWay(List<MetricSummary> replications, int direction, double leastBits = EvidenceInBits)
    {
        var moving = replications.FindAll(one => Math.Sign(one.Notes.SteadySteps) == direction);
        var bits = moving.Sum(one => Enumerable.Range(2, (int)Math.Min(MostCountedSteps, Math.Abs(one.Notes.SteadySteps))).Sum(n => Math.Log2(n)));
        return moving.Count >= NearlyAll * replications.Count && bits >= leastBits;
    }
}
