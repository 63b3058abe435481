using Halfwidth.Contracts;
using Halfwidth.Planning;
using Halfwidth.Statistics;

namespace Halfwidth.Analyser;

/// <summary>
/// Decides after each round which scenarios leave the race, and when it is over. The best scenario can be lost to each rival and
/// to each constraint, so those share the risk. Only the leaders drop others, which keeps a look linear in the scenarios.
/// </summary>
internal sealed class RaceRule(RunPlan plan, RacePool pool)
{
    private readonly RacePlan race = plan.Race!;
    private readonly Standings standings = pool.Standings;
    private readonly RaceFaults faults = new(plan, pool);

    public Evidence Evidence { get; } = plan.Sampling.ManyShortReplications
        ? new ExecutionEvidence(plan, pool)
        : new SeriesEvidence(plan, pool);

    public RacePool Pool => pool;

    /// <summary>The run's outcome, or null if it goes on.</summary>
    public Outcome? Look()
    {
        var isDue = pool.IsAtEndOfRound && Evidence.IsDue;
        if (faults.Find(isDue) is { } fault)
        {
            return fault;
        }

        if (isDue)
        {
            var boundary = new RaceBoundary(
                (1 - plan.Request.Confidence!.Value) / (race.Count - 1 + race.Constraints.Count), Evidence.Freedom,
                race.Constraints.Count > 0);
            CheckConstraints(boundary);
            if (DropBeaten(boundary) is { } refusal)
            {
                return refusal;
            }
        }

        return (standings.Racing, pool.Ending) switch
        {
            ([], _) => Outcome.Infeasible,
            ([var only], _) when standings.IsFeasible(only) && isDue && double.IsFinite(ObjectiveOf(only).Variance) =>
                faults.Gaps() ?? Outcome.Converged,
            (_, Ending.AtLimit) => Outcome.RaceAtLimit,
            (_, Ending.ByItself) => Outcome.EndedByItself,
            _ => null,
        };
    }

    /// <summary>These scenarios by their estimates, the best first.</summary>
    public IEnumerable<int> Ranked(IEnumerable<int> scenarios) =>
        scenarios.OrderBy(scenario => ObjectiveOf(scenario).Mean is var mean && double.IsNaN(mean) ? double.MaxValue : race.Sign * mean);

    private Gauge ObjectiveOf(int scenario) =>
        race.KnownObjective(scenario) is { } known ? new(known, 0) : Evidence.Of(scenario, race.Objective);

    private void CheckConstraints(RaceBoundary boundary)
    {
        List<(int, ScenarioStatus)> leaving = [];
        foreach (var scenario in standings.Racing.Where(scenario => !standings.IsFeasible(scenario)))
        {
            var verdicts = race.Constraints.Select(constraint => Meets(scenario, constraint, boundary)).ToList();
            if (verdicts.Contains(false))
            {
                leaving.Add((scenario, ScenarioStatus.Infeasible));
            }
            else if (!verdicts.Contains(null))
            {
                standings.NoteFeasible(scenario);
            }
        }

        standings.Drop(leaving);
    }

    private bool? Meets(int scenario, Threshold constraint, RaceBoundary boundary)
    {
        var (gauge, tolerance, side) =
            (Evidence.Of(scenario, constraint.Metric), race.ToleranceOf(constraint), constraint.IsAtMost ? 1 : -1);
        var (excess, margin) =
            (side * (gauge.Mean - constraint.Level), boundary.Margin(Evidence.AllowanceForSkew * gauge.Variance, tolerance));
        if (excess > margin || Evidence.RunsAway(scenario, constraint.Metric, side, constraint.Level + side * tolerance))
        {
            return false;
        }

        return -excess >= margin ? true : null;
    }

    private Outcome? DropBeaten(RaceBoundary boundary)
    {
        var sound = standings.Racing.Where(scenario => standings.IsFeasible(scenario) && double.IsFinite(ObjectiveOf(scenario).Variance));
        List<int> leaders = [.. Ranked(sound).Take(Evidence.Leaders)];
        if (leaders is not [var first, ..])
        {
            return null;
        }

        if (race.ObjectiveIsInput)
        {
            standings.Drop(
                [.. Ranked(standings.Racing).SkipWhile(scenario => scenario != first).Skip(1).Select(scenario => (scenario, ScenarioStatus.Beaten))]);
            return null;
        }

        var lead = ObjectiveOf(first);
        var indifference = standings.Indifference ??= plan.Request.Indifference ?? UsualIndifference(lead.Mean);
        if (indifference == 0)
        {
            standings.Indifference = null;
            return standings.Racing.Count > 1 ? Outcome.NoIndifference : null;
        }

        Evidence.KeepOnly(leaders);
        var beyondLead = lead.Mean + race.Sign * (indifference + boundary.Margin(lead.Variance, indifference));
        List<(int, ScenarioStatus)> leaving = [];
        foreach (var scenario in standings.Racing.Where(scenario => scenario != first))
        {
            if (Evidence.RunsAway(scenario, race.Objective, race.Sign, beyondLead))
            {
                leaving.Add((scenario, ScenarioStatus.Unsettled));
            }
            else if (leaders.TakeWhile(leader => leader != scenario).Any(leader => IsBeaten(scenario, leader, boundary, indifference)))
            {
                leaving.Add((scenario, ScenarioStatus.Beaten));
            }
        }

        standings.Drop(leaving);
        return null;
    }

    /// <summary>Once the margin is gone, even an exact tie is settled, in favour of the one that ranks first.</summary>
    private bool IsBeaten(int scenario, int leader, RaceBoundary boundary, double indifference)
    {
        var gap = Evidence.Gap(scenario, leader);
        var margin = boundary.Margin(gap.Variance, indifference);
        return race.Sign * gap.Mean >= margin || (margin == 0 && Math.Abs(gap.Mean) < indifference / 100);
    }

    private double UsualIndifference(double lead) =>
        double.Parse(
            Format.Rounded(plan.TargetOf(race.Objective).AllowedHalfWidth(lead)), System.Globalization.CultureInfo.InvariantCulture);
}
