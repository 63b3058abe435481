using Halfwidth.Contracts;
using Halfwidth.Statistics;

namespace Halfwidth.Analyser;

/// <summary>A metric that is done, and the length of each replication at the time, by substream.</summary>
public sealed record FrozenMetric(IReadOnlyList<MetricResult> Results, IReadOnlyDictionary<int, long> Lengths);

/// <summary>Decides, one set of checkpoints after another, which metrics are done and when the run is.</summary>
internal sealed class Referee(RunPlan plan, Dictionary<string, FrozenMetric> frozen, long nextLook)
{
    // A metric that needs s times the data is next assessed at 0.4·s times, and at least once in each doubling.
    private const double ShareOfShortfall = 0.4;
    private const int PatienceForUnobserved = 1000;
    private const int ExecutionsForUnobserved = 100;

    public IReadOnlyDictionary<string, FrozenMetric> Frozen => frozen;

    /// <summary>The observations below which there is no point in assessing again.</summary>
    public long NextLook => nextLook;

    /// <summary>The run's outcome, or null if it goes on.</summary>
    public Outcome? Look(Pool pool)
    {
        if (pool.Observations < nextLook && pool.Ending == Ending.None)
        {
            return null;
        }

        var metrics = Roster.Of(plan, pool.Current).Metrics;
        if (Twins.Find(plan, pool.Current, metrics) is { } twins)
        {
            return Outcome.Failed(twins);
        }

        if (pool.Ending == Ending.ByItself)
        {
            return Outcome.EndedByItself;
        }

        var open = FreezeThoseDone(metrics, pool.Current);
        if (open.Count == 0 && frozen.Count > 0)
        {
            return Outcome.Converged;
        }

        var growth = open.Min(finding => (double?)(finding.Assessment.Shortfall ?? 0)) * ShareOfShortfall ?? 1;
        nextLook = plan.Method.SkipsCheckpoints ? (long)(pool.Observations * Math.Clamp(growth, 1, 2)) : 0;
        return pool.Ending == Ending.AtLimit ? Outcome.AtLimit
            : (open.Count > 0 ? open.TrueForAll(finding => IsHopeless(finding, pool)) : HasWaitedLongEnough(pool)) ? Outcome.Hopeless
            : null;
    }

    /// <summary>A constant that nobody asked for does not hold up the metrics that vary.</summary>
    public bool IsExcused(Finding finding) =>
        plan.Request.Metrics.Count == 0 && frozen.Count > 0 && finding.Assessment.Doubts == Doubts.Constant;

    private List<Finding> FreezeThoseDone(IReadOnlyList<string> metrics, IReadOnlyList<Checkpoint> checkpoints)
    {
        var open = new List<Finding>();
        foreach (var metric in metrics)
        {
            if (frozen.ContainsKey(metric))
            {
                continue;
            }

            var finding = Finding.Of(plan, metric, checkpoints);
            if (finding.Assessment.IsPrecise)
            {
                var growing = plan.Shape == RunShape.ManyShort ? [] : checkpoints;
                frozen[metric] = new([finding.ToResult(MetricStatus.Converged)], growing.ToDictionary(c => c.Substream, c => c.Observations));
            }
            else
            {
                open.Add(finding);
            }
        }

        open.RemoveAll(IsExcused);
        return open;
    }

    private bool IsHopeless(Finding finding, Pool pool)
    {
        if (!finding.HoldsZero)
        {
            return (finding.Assessment.Doubts & Doubts.Lasting) != 0 || (finding.IsUnobserved && HasWaitedLongEnough(pool));
        }

        // Even a true mean well outside the interval would be too small to pin down within the limits.
        var half = finding.Assessment.HalfWidth!.Value;
        var shortfall = finding.Target.Shortfall(Math.Abs(finding.Assessment.Estimate!.Value) + 2 * half, half);
        return shortfall * pool.Observations > plan.MaxObservations
            || (plan.Shape == RunShape.ManyShort && shortfall * pool.Current.Count > Limits.ShortReplications);
    }

    private bool HasWaitedLongEnough(Pool pool) => plan.Shape == RunShape.ManyShort
        ? pool.Current.Count >= ExecutionsForUnobserved
        : pool.Observations >= Math.Max(PatienceForUnobserved, plan.MaxObservations / PatienceForUnobserved);
}
