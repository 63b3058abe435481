using Halfwidth.Contracts;
using Halfwidth.Planning;

namespace Halfwidth.Analyser;

/// <summary>Says in one line what a converged run was too short to see.</summary>
internal static class BlindSpots
{
    // An event that is expected three times is missed one time in twenty.
    private const double ExpectedEvents = 3;

    /// <summary>The line for the statistic that rests on the least data, or null unless the run has converged.</summary>
    public static string? Describe(RunPlan plan, RunResult result)
    {
        var estimates =
            result.Metrics.Concat(result.Curves.Select(curve => curve.AtPeak)).Where(metric => metric.HalfWidth is not null).ToList();
        var least = estimates.MinBy(metric => metric.Observations + metric.Discarded);
        if (result.Status != RunStatus.Converged || least is null)
        {
            return null;
        }

        if (plan.Sampling.ManyShortReplications || plan.Method is Statistics.IndependentRowsMethod)
        {
            var executions = estimates.Min(metric => metric.Replications);
            var share = 1 - Math.Exp(-ExpectedEvents / executions);
            var remedy = plan.IsRecorded || plan.Request.Replications is not null ? "" : " --min-replications looks further.";
            return $"Not ruled out: an event in under {Format.Percent(share)} of executions.{remedy}";
        }

        var seen = (double)least.Observations + least.Discarded;
        return $"Not ruled out: a change that takes over about {Roughly(seen / Math.Max(1, least.Replications))} observations, "
            + $"or an event rarer than 1 in {Roughly(seen / ExpectedEvents)}.{(plan.IsRecorded ? "" : " --min-observations looks further.")}";
    }

    /// <param name="size">The executions or the observations of the scenario that was dropped first.</param>
    public static string OfRace(RunPlan plan, long size) => plan.Sampling.ManyShortReplications
        ? $"Not ruled out: an event in under {Format.Percent(1 - Math.Exp(-ExpectedEvents / size))} of executions, in the scenarios "
            + "dropped first. --min-replications looks further."
        : $"Not ruled out: an event rarer than 1 in {Roughly(size / ExpectedEvents)}, in the scenarios dropped first. --min-observations "
            + "looks further.";

    private static string Roughly(double count)
    {
        var unit = Math.Pow(10, Math.Max(0, Math.Floor(Math.Log10(count)) - 1));
        return Format.Count(Math.Round(count / unit) * unit);
    }
}
