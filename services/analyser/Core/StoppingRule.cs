using Halfwidth.Contracts;
using Halfwidth.Planning;
using Halfwidth.Statistics;

namespace Halfwidth.Analyser;

/// <summary>A statistic that is done, and the length of each replication at the time, by substream.</summary>
internal sealed record FrozenMetric(MetricResult Result, IReadOnlyDictionary<int, long> Lengths);

/// <summary>Decides, one set of checkpoints after another, which statistics are done and when the run is.</summary>
internal sealed class StoppingRule(RunPlan plan, Dictionary<string, FrozenMetric> frozen, long nextLook, History history)
{
    // A metric that needs s times the data is next assessed at 0.4·s times, and at least once in each doubling.
    private const double ShareOfShortfall = 0.4;

    private const int ExecutionsForMissing = 100;

    private bool hasCurves;

    public IReadOnlyDictionary<string, FrozenMetric> Frozen => frozen;

    /// <summary>The observations below which there is no point in assessing again.</summary>
    public long NextLook => nextLook;

    public History History => history;

    /// <summary>The most replications that would shorten the run, once that can be told. It never falls.</summary>
    public int? Width { get; private set; }

    /// <summary>The run's outcome, or null if it goes on.</summary>
    public Outcome? Look(Pool pool)
    {
        // A run of a fixed size is assessed only when it is whole, unless it is getting nowhere.
        var isEarly = plan.Request.Replications is not null && pool.Ending == Ending.None;
        if (pool.Observations < nextLook && pool.Ending == Ending.None)
        {
            return null;
        }

        var selection = MetricSelection.Of(plan, pool.Current);
        var isFairTrial = pool.Current.Count >= Pool.EnoughExecutionsToJudge || pool.Ending != Ending.None;
        var failure = DuplicateReplications.Find(plan, pool.Current, selection.Names) ?? (isFairTrial ? OutputAdvice.NothingRead(pool.Current) : null);
        if (failure is not null)
        {
            return Outcome.Failed(failure);
        }

        // The floor may be all that has kept the run going, and it is lifted for a model that has ended.
        if (pool.Ending == Ending.ByItself && plan.Method is not Auto2Method)
        {
            return Outcome.EndedByItself;
        }

        hasCurves = selection.Curves.Count > 0;
        var open = FreezeThoseDone(selection, pool, isEarly);
        if (hasCurves && !isEarly && (pool.Ending != Ending.None || open.TrueForAll(finding => IsHopeless(finding, pool))))
        {
            var scalars = open.Count > 0 ? Outcome.Hopeless : null;
            var (outcome, growth) = CurveRule.Look(plan, pool, selection, scalars ?? (frozen.Count > 0 ? Outcome.Converged : null));
            nextLook = (long)(pool.Observations * growth);
            return outcome;
        }

        if (open.Count == 0 && frozen.Count > 0)
        {
            return Outcome.Converged;
        }

        if (pool.Ending == Ending.ByItself)
        {
            return Outcome.EndedByItself;
        }

        if (isEarly)
        {
            // Once its faults have had time to show, these looks serve only the history.
            nextLook = pool.Current.Count > ExecutionsForMissing ? (long)(pool.Observations * History.Spacing) : 0;
            return open.Count > 0 && !hasCurves && isFairTrial
                && open.TrueForAll(finding => finding.IsUnobserved || finding.Flaw is { Missing: null })
                ? Outcome.Hopeless
                : null;
        }

        if (pool.Current.Count == plan.Request.Replications)
        {
            return Outcome.AllReplications;
        }

        if (plan.IsOfExecutions && plan.Request.Metrics.Count == 0 && open.Count > 0 && DuplicateReplications.AreStuck(pool.Current, selection.Names))
        {
            return Outcome.Hopeless;
        }

        Widen(open, pool);
        PlanNextLook(open, pool);
        if (pool.Ending == Ending.AtLimit)
        {
            return Outcome.AtLimit;
        }

        if (open.Exists(finding => finding.WarmingUpFor > plan.Request.MaxWarmup))
        {
            return Outcome.WarmupTooLong;
        }

        var isHopeless = open.Count == 0
            ? pool.HasWaitedLongEnough(plan)
            : open.TrueForAll(finding => IsHopeless(finding, pool) || IsBystander(finding, open));
        return isHopeless ? Outcome.Hopeless : null;
    }

    /// <summary>A constant that nobody asked for does not hold up the metrics that vary.</summary>
    public bool IsExcused(Finding finding) => plan.Request.Metrics.Count == 0 && finding.Assessment.Doubts == Doubts.Constant && finding.Flaw is null
        && (frozen.Count > 0 || hasCurves) && (finding.Statistic.Kind == Statistic.Mean || !frozen.ContainsKey(finding.Statistic.Metric));

    /// <summary>A constant that nobody asked for, in a run whose other metrics have flaws.</summary>
    private bool IsBystander(Finding finding, List<Finding> open) =>
        plan.Request.Metrics.Count == 0 && finding.Assessment.Doubts == Doubts.Constant && open.Exists(other => other.Flaw is not null);

    /// <summary>A threshold may be settled at any look, so a run that has one skips none.</summary>
    private void PlanNextLook(List<Finding> open, Pool pool)
    {
        var shortfall = open.Select(finding => finding.Threshold is null ? finding.Assessment.Shortfall ?? 0 : 0).DefaultIfEmpty().Min();
        nextLook = plan.Method.SkipsCheckpoints ? (long)(pool.Observations * Math.Clamp(shortfall * ShareOfShortfall, 1, 2)) : 0;
    }

    private void Widen(List<Finding> open, Pool pool)
    {
        if (!plan.FindsItsWidth)
        {
            return;
        }

        var size = RunSize.Of(pool.Current);
        if (open.Max(finding => UsefulReplications.For(finding, size, plan.Floor!)) is { } useful)
        {
            Width = (int)Math.Clamp(useful, Width ?? RunPlan.FirstReplications, Limits.Replications);
        }
    }

    private List<Finding> FreezeThoseDone(MetricSelection selection, Pool pool, bool isEarly)
    {
        var (assessor, open) = (new Assessor(plan, pool.Current, selection.Count), new List<Finding>());

        // Later data may show that a metric which seemed done is sometimes missing, or that its control is not to be trusted.
        bool IsUndone(MetricResult done) =>
            (plan.IsOfExecutions && assessor.FlawOf(done.Name) is not null) || done.Controls?.Names.All(assessor.Controls!.Has) == false;
        foreach (var (key, _) in frozen.Where(done => IsUndone(done.Value.Result)).ToList())
        {
            frozen.Remove(key);
        }

        foreach (var statistic in selection.Statistics)
        {
            if (frozen.ContainsKey(statistic.Key))
            {
                continue;
            }

            var finding = assessor.Find(statistic);
            history.Add(finding);
            if (finding.IsDone && !isEarly)
            {
                frozen[statistic.Key] = new(assessor.WithTail(finding).ToResult(null), pool.Lengths());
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
        if (finding.Flaw is { } flaw && IsLostCause(finding, flaw, pool))
        {
            return true;
        }

        if (!finding.HoldsZero)
        {
            return finding.Assessment.HasLastingDoubts || (finding.IsUnobserved && pool.HasWaitedLongEnough(plan));
        }

        // Even a true mean well outside the interval would be too small to pin down within the limits.
        var half = finding.Assessment.HalfWidth!.Value;
        var shortfall = finding.Target.Shortfall(Math.Abs(finding.Assessment.Estimate!.Value) + 2 * half, half);
        return !pool.CanGrow(shortfall, plan);
    }

    /// <summary>A metric with gaps stays provisional, so it is made precise only if it was asked for or there is nothing else.</summary>
    private bool IsLostCause(Finding finding, Flaw flaw, Pool pool)
    {
        if (flaw.Missing is null)
        {
            return flaw.IsLasting && (!plan.IsOfExecutions || pool.HasWaitedLongEnough(plan));
        }

        var isNeverThere = flaw.Missing >= ExecutionsForMissing && finding.Assessment.Estimate is null;
        return finding.IsSettled || isNeverThere || (plan.Request.Metrics.Count == 0 && (frozen.Count > 0 || hasCurves));
    }
}
