using Halfwidth.Contracts;
using Halfwidth.Planning;

namespace Halfwidth.Analyser;

/// <summary>
/// Decides whether a run's bands are narrow enough, once nothing else keeps it going. A band is dear, so it is first found roughly.
/// </summary>
internal static class CurveRule
{
    private const double ErrorOfRoughBand = 1.3;
    private const int ExecutionsOfConstant = 30;

    /// <returns>The outcome, or else null and the factor by which the run should grow before it is looked at again.</returns>
    /// <param name="scalars">What the outcome would be without the curves. Null if there is nothing else that varies.</param>
    public static (Outcome? Outcome, double Growth) Look(RunPlan plan, Pool pool, MetricSelection selection, Outcome? scalars)
    {
        var curves = selection.Curves.Select(name => new CurveFinding(plan, name, pool.Current, selection.Count)).ToList();
        var anyVaries = scalars is not null || curves.Exists(curve => !curve.IsConstant);
        curves.RemoveAll(curve => curve.IsConstant && anyVaries && plan.Request.Metrics.Count == 0);

        var isLast = pool.Ending != Ending.None;
        var atEnd = pool.Current.Count == plan.Request.Replications ? Outcome.AllReplications : Outcome.AtLimit;
        scalars = isLast && scalars == Outcome.Hopeless ? atEnd : scalars;
        if (isLast || curves.TrueForAll(curve => curve.Finding.Assessment.Shortfall < ErrorOfRoughBand))
        {
            curves.ForEach(curve => curve.Refine());
            if (curves.TrueForAll(curve => curve.Finding.IsSettled))
            {
                return (curves.TrueForAll(curve => curve.Finding.IsDone) ? scalars ?? Outcome.Converged : Outcome.Hopeless, 1);
            }
        }

        if (isLast)
        {
            return (atEnd, 1);
        }

        if (!anyVaries && pool.Current.Count >= ExecutionsOfConstant
            && curves.TrueForAll(curve => curve.Finding.Assessment.Estimate is not (0 or 1)))
        {
            return (Outcome.Hopeless, 1);
        }

        // Half of the way leaves room for a shortfall that was overestimated.
        return (null, Math.Clamp((1 + (curves.Max(curve => curve.Finding.Assessment.Shortfall) ?? 1)) / 2.2, 1, 2));
    }
}
