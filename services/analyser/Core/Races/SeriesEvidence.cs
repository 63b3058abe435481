using Halfwidth.Contracts;
using Halfwidth.Planning;
using Halfwidth.Statistics;

namespace Halfwidth.Analyser;

/// <summary>Steady-state means and their differences, from batch means under the run's method and with all of its doubts.</summary>
internal sealed class SeriesEvidence(RunPlan plan, RacePool pool) : Evidence
{
    private const int RoundsBetweenLooks = 2;
    private const int Quarters = 4;
    private const double ShortfallOfSlowChange = 4;

    private static readonly Target AnyWidth = new Target(null, null, 0.95).AnyWidth();

    private readonly Dictionary<(int Scenario, string Metric), Assessment> assessed = [];
    private int assessedRound;

    public override int Freedom => 48;

    public override int Leaders => 4;

    public override bool IsDue => pool.Ending != Ending.None
        || (pool.Standings.Rounds % RoundsBetweenLooks == 0 && RunSize.Of(pool.Of(pool.Standings.Racing[0])).Observations >= (plan.Floor?.Observations ?? 0));

    public override Gauge Of(int scenario, string metric)
    {
        var assessment = Assess(scenario, metric);
        if (assessment.HalfWidth is not null)
        {
            return new(assessment.Estimate!.Value, VarianceOf(assessment) * Distrust(assessment));
        }

        // What is nearly always the same has no interval, but it can be told from what is far from it.
        if (assessment.Doubts is Doubts.Constant or Doubts.FewEvents && QuartersOf(scenario, metric) is { Length: Quarters } quarters)
        {
            return new(assessment.Estimate!.Value, Math.Pow(quarters.Max() - quarters.Min(), 2));
        }

        return Gauge.Unknown with { Mean = assessment.Estimate ?? double.NaN };
    }

    public override Gauge Gap(int scenario, int leader)
    {
        var objective = plan.Race!.Objective;
        var (own, theirs) = (Of(scenario, objective), Of(leader, objective));

        // However two estimates are correlated, the error of their difference is at most the sum of theirs.
        var unpaired = new Gauge(own.Mean - theirs.Mean, Math.Pow(Math.Sqrt(own.Variance) + Math.Sqrt(theirs.Variance), 2));
        if (Assess(scenario, objective).HalfWidth is null || Assess(leader, objective).HalfWidth is null)
        {
            return unpaired;
        }

        var difference = plan.Method.Assess(
            DerivedSeries.Differences(Summaries(scenario, objective), Summaries(leader, objective)), AnyWidth, plan.Request.Options);
        var distrust = Math.Max(Distrust(difference), Math.Max(Distrust(Assess(scenario, objective)), Distrust(Assess(leader, objective))));
        return difference.HalfWidth is not null && VarianceOf(difference) * distrust < unpaired.Variance
            ? new(difference.Estimate!.Value, VarianceOf(difference) * distrust)
            : unpaired;
    }

    public override bool RunsAway(int scenario, string metric, int side, double level)
    {
        if (double.IsFinite(Of(scenario, metric).Variance) || QuartersOf(scenario, metric) is not { Length: Quarters } quarters)
        {
            return false;
        }

        return side * (quarters[1] - level) > 0 && quarters.Zip(quarters[1..]).All(step => side * (step.Second - step.First) > 0);
    }

    private static double VarianceOf(Assessment assessment) => Math.Pow(assessment.HalfWidth!.Value / 1.96, 2);

    /// <summary>A variance from too short a run counts for as many times more as the run is too short.</summary>
    private static double Distrust(Assessment assessment) => assessment.Doubts == Doubts.None
        ? 1
        : Math.Max(assessment.Shortfall ?? 1, assessment.Doubts.HasFlag(Doubts.SlowChange) ? ShortfallOfSlowChange : 1);

    private Summary[] Summaries(int scenario, string metric) => [.. pool.Of(scenario).Select(checkpoint => checkpoint.SummaryOf(metric))];

    private Assessment Assess(int scenario, string metric)
    {
        if (assessedRound != pool.Standings.Rounds)
        {
            assessed.Clear();
            assessedRound = pool.Standings.Rounds;
        }

        if (!assessed.TryGetValue((scenario, metric), out var assessment))
        {
            assessed[(scenario, metric)] = assessment = plan.Method.Assess(Summaries(scenario, metric), AnyWidth, plan.Request.Options);
        }

        return assessment;
    }

    private double[] QuartersOf(int scenario, string metric)
    {
        var summaries = Summaries(scenario, metric);
        var length = summaries.Min(one => one.Batches.Length * one.BatchSize) / Quarters;
        var totals = Enumerable.Range(0, Quarters).Select(quarter => PooledWarmup.Window(summaries, quarter * length, length).Total);
        return [.. totals.Where(total => total.Weight > 0).Select(total => total.Mean)];
    }
}
