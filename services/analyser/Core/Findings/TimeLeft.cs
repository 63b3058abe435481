using Halfwidth.Contracts;
using Halfwidth.Planning;

namespace Halfwidth.Analyser;

/// <summary>Guesses how long a run of executions has to go, from their spread and their pace so far.</summary>
internal static class TimeLeft
{
    /// <param name="finished">The executions that have ended, whether or not they have been pooled.</param>
    /// <param name="carried">Those of them that were taken from an earlier run, and so took no time.</param>
    public static double? Of(RunPlan plan, RunResult result, int finished, int carried)
    {
        if (!plan.Sampling.ManyShortReplications || result.Status != RunStatus.Running || finished <= carried)
        {
            return null;
        }

        var needed = plan.Request.Replications
            ?? result.Metrics.Concat(result.Curves.Select(curve => curve.AtPeak))
                .Where(metric => metric.Status == MetricStatus.Running)
                .Max(metric => metric.Shortfall * metric.Replications);
        if (needed is null)
        {
            return null;
        }

        var seconds =
            Math.Max(1, Math.Min(needed.Value, plan.MostShortReplications) - finished) * result.ElapsedSeconds / (finished - carried);
        return Math.Ceiling(Math.Min(seconds, plan.Request.MaxTime?.TotalSeconds - result.ElapsedSeconds ?? seconds));
    }
}
