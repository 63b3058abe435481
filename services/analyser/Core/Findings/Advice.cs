using Halfwidth.Contracts;
using Halfwidth.Planning;
using Halfwidth.Statistics;

namespace Halfwidth.Analyser;

/// <summary>Says in words why a metric is not done: the measurement, the consequence and the remedy.</summary>
internal static class Advice
{
    public static Warning RunAsExecutions { get; } = new(
        "executions",
        "The program ends by itself, so each execution was taken as a whole experiment, under the method independent.");

    public static Warning? OnLoss(LostWork? lost) => lost is null ? null : new(
        "lost-work",
        $"Engines were lost, so {Format.Count(lost.Replications, "replication")} began again on others"
            + $"{(lost.Observations > 0 ? $", after about {Format.Count(lost.Observations, "observation")}" : "")}. That cost time and "
            + "changed no digit.");

    public static Warning NothingVaried(RunPlan plan) =>
        new("seed", $"Nothing has varied, so the model may be ignoring its seed. {DuplicateReplications.Remedy(plan)}");

    public static Warning[] OnMethod(RunPlan plan) => plan.Method.Caution(plan.Request.Options) is { } text ? [new("method", text)] : [];

    public static IEnumerable<Warning> OnTails(IEnumerable<MetricResult> metrics) => metrics
        .Where(metric => metric.TailShape is not null)
        .DistinctBy(metric => metric.Name)
        .Select(metric => new Warning(
            "heavy-tail",
            $"{Format.Printable(metric.Name)}: its largest values have an extreme-value shape of {Format.Exact(metric.TailShape!.Value)}, "
                + "where an exponential tail has 0. With so heavy a tail, values that have not yet come may move the mean, and its "
                + "interval may miss far more often than it claims. Use a quantile or an exceedance, such as --quantile 0.9 or --exceeds LEVEL.",
            metric.Name));

    /// <summary>What stands in the way other than the run's length. These are worth showing while it runs.</summary>
    public static IEnumerable<Warning> Obstacles(Finding finding)
    {
        var assessment = finding.Assessment;
        var seen = Format.Count(assessment.Observations + assessment.Discarded, "observation");
        if (finding.Flaw is { } flaw)
        {
            yield return Warn(finding, flaw.Code, flaw.Reason);
        }

        if (assessment.Doubts.HasFlag(Doubts.NoSteadyState))
        {
            yield return Warn(finding, "no-steady-state",
                $"no steady state in {seen}: its level is still moving, so no interval is given. " +
                "The system may be overloaded, or need a far longer run.");
        }

        if (assessment.Doubts.HasFlag(Doubts.SlowChange))
        {
            yield return Warn(finding, "slow-change",
                $"a slow swing or drift shows under the noise, and {seen} are too few to tell how far it goes. " +
                "The interval is provisional until each replication is many times as long as the change.");
        }

        if (assessment.Doubts.HasFlag(Doubts.Disagreement))
        {
            yield return Warn(finding, "replications-disagree",
                "the replications disagree by more than each one varies, so no interval is given. " +
                "They may be drifting apart, or settling at levels that depend on how they start.");
        }

        if (assessment.Doubts.HasFlag(Doubts.Constant))
        {
            yield return Warn(finding, "constant",
                $"has had the same value, {Format.Rounded(assessment.Estimate ?? 0, 10)}, for all {seen}. " +
                "A rare event may not have happened yet, so no interval is given.");
        }

        if (assessment.Doubts.HasFlag(Doubts.FewEvents))
        {
            yield return Warn(finding, "few-events",
                $"only about {Format.Count(assessment.Events ?? 0, "event")} in {seen}: so few rare or extreme values " +
                "make up its variance that no interval can be trusted yet.");
        }

        if (assessment.Doubts.HasFlag(Doubts.Singular))
        {
            yield return Warn(finding, "singular-covariance",
                "the covariance of the observed times is singular: one never varies or repeats another, so the method cannot weigh "
                + "them and this is the plain mean. Use fewer --times, a longer --horizon or the method auto.");
        }

        if (assessment.Doubts.HasFlag(Doubts.TransientReachesHorizon))
        {
            yield return Warn(finding, "transient-reaches-horizon",
                $"the chosen transient reaches the horizon of {Format.Count(assessment.Transient ?? 0, "observation")}, so the steady "
                + "state may not have begun and the estimate may be biased. Raise --horizon.");
        }

        if (assessment.Doubts.HasFlag(Doubts.TooFine))
        {
            yield return Warn(finding, "too-fine",
                "the precision asked for is finer than the histogram, whose bins are at least 0.012% of the value. "
                + "Ask for less, or subtract a large offset in the model.");
        }

        if (assessment.Doubts.HasFlag(Doubts.EndsBeforeHorizon))
        {
            yield return Warn(finding, "ends-before-horizon", "a replication ended before the horizon. Lower --horizon.");
        }

        if (finding.HoldsZero)
        {
            yield return Warn(finding, "holds-zero",
                $"the interval {Format.Rounded(assessment.Estimate ?? 0)} ± {Format.Rounded(assessment.HalfWidth ?? 0)} holds zero, " +
                "so a relative precision may never be met. Say how close is close enough with --absolute.");
        }
    }

    /// <summary>How far short a metric fell, if only more observations were lacking.</summary>
    /// <param name="remedy">How to get more, such as "raise --max-observations".</param>
    public static Warning? Shortfall(Finding finding, string remedy)
    {
        var (assessment, target) = (finding.Assessment, finding.Target);
        if (assessment.Doubts.HasFlag(Doubts.TooFew))
        {
            return Warn(finding, "too-few",
                $"too few observations ({Format.Count(assessment.Observations)}) for an interval, so this is their plain mean: {remedy}.");
        }

        if (assessment is not { HalfWidth: { } half, Estimate: { } mean, Shortfall: > 1 and var shortfall } || finding.HoldsZero)
        {
            return null;
        }

        if (assessment.Doubts.HasFlag(Doubts.BelowFloor))
        {
            return Warn(finding, "below-floor",
                "the interval is narrow enough, but the run is too short to have shown a slow change or a rare event, so it is provisional. "
                    + $"About {Format.Rounded(Math.Max(shortfall, 1.1))} times as many observations should do: {remedy}. "
                    + "If you know that the model has neither, set a lower floor with --min-observations.");
        }

        var reached = half <= target.AllowedHalfWidth(mean)
            ? "the interval is narrow enough but rests on too little data to be trusted"
            : Reached(half, mean, target);
        return Warn(finding, "provisional",
            $"{reached}, so this estimate is provisional. About {Format.Rounded(Math.Max(shortfall, 1.1))} times as many observations "
                + $"should do: {remedy}.");
    }

    internal static Warning Warn(Finding finding, string code, string message) =>
        new(code, $"{Format.Printable(finding.Subject)}: {message}", finding.Statistic.Metric);

    /// <summary>States the precision reached, in the terms of whichever kind of precision is the easier to meet.</summary>
    private static string Reached(double half, double mean, Target target) => target.Relative * Math.Abs(mean) >= (target.Absolute ?? 0)
        ? $"reached ±{Format.Percent(half / Math.Abs(mean))} of the ±{Format.Percent(target.Relative ?? 0, 6)} asked for"
        : $"reached ±{Format.Rounded(half)} of the ±{Format.Rounded(target.Absolute ?? 0, 3)} asked for";
}
