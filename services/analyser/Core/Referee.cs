using Halfwidth.Contracts;
using Halfwidth.Statistics;

namespace Halfwidth.Analyser;

/// <summary>A statistic that is done, and the length of each replication at the time, by substream.</summary>
internal sealed record FrozenMetric(MetricResult Result, IReadOnlyDictionary<int, long> Lengths);

/// <summary>Decides, one set of checkpoints after another, which statistics are done and when the run is.</summary>
internal sealed class Referee(RunPlan plan, Dictionary<string, FrozenMetric> frozen, long nextLook, History history)
{
    // A metric that needs s times the data is next assessed at 0.4·s times, and at least once in each doubling.
    private const double ShareOfShortfall = 0.4;

    private const int PatienceForUnobserved = 1000;
    private const int ExecutionsForUnobserved = 100;

    public IReadOnlyDictionary<string, FrozenMetric> Frozen => frozen;

    /// <summary>The observations below which there is no point in assessing again.</summary>
    public long NextLook => nextLook;

    public History History => history;

    /// <summary>The run's outcome, or null if it goes on.</summary>
    public Outcome? Look(Pool pool)
    {
        if (pool.Observations < nextLook && pool.Ending == Ending.None)
        {
            return null;
        }

        var roster = Roster.Of(plan, pool.Current);
        if (Twins.Find(plan, pool.Current, roster.Names) is { } twins)
        {
            return Outcome.Failed(twins);
        }

        if (pool.Ending == Ending.ByItself)
        {
            return Outcome.EndedByItself;
        }

        var open = FreezeThoseDone(roster.Statistics, pool);
        if (open.Count == 0 && frozen.Count > 0)
        {
            return Outcome.Converged;
        }

        var growth =
            open.Count == 0 ? 1 : open.Min(finding => finding.Threshold is null ? finding.Assessment.Shortfall ?? 0 : 0) * ShareOfShortfall;
        nextLook = plan.Method.SkipsCheckpoints ? (long)(pool.Observations * Math.Clamp(growth, 1, 2)) : 0;
        return pool.Ending == Ending.AtLimit ? Outcome.AtLimit
            : open.Exists(finding => finding.WarmingUpFor > plan.Request.MaxWarmup) ? Outcome.WarmupTooLong
            : (open.Count > 0 ? open.TrueForAll(finding => IsHopeless(finding, pool)) : HasWaitedLongEnough(pool)) ? Outcome.Hopeless
            : null;
    }

    /// <summary>A constant that nobody asked for does not hold up the metrics that vary.</summary>
    public bool IsExcused(Finding finding) => plan.Request.Metrics.Count == 0 && finding.Assessment.Doubts == Doubts.Constant
        && frozen.Count > 0 && (finding.Statistic.Kind == Statistic.Mean || !frozen.ContainsKey(finding.Statistic.Metric));

    private List<Finding> FreezeThoseDone(List<Statistic> statistics, Pool pool)
    {
        var (assessor, open) = (new Assessor(plan, pool.Current, statistics.Count), new List<Finding>());
        foreach (var statistic in statistics)
        {
            if (frozen.ContainsKey(statistic.Key))
            {
                continue;
            }

            var finding = assessor.Find(statistic);
            history.Add(finding);
            if (finding.IsDone)
            {
                var lengths = new Dictionary<int, long>();
                foreach (var checkpoint in plan.Shape == RunShape.ManyShort ? [] : pool.Current)
                {
                    lengths[checkpoint.Substream] = checkpoint.Observations;
                }

                frozen[statistic.Key] = new(finding.ToResult(null), lengths);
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
            return finding.Assessment.HasLastingDoubts || (finding.IsUnobserved && HasWaitedLongEnough(pool));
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
