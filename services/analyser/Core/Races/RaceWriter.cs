using Halfwidth.Contracts;
using Halfwidth.Planning;
using Halfwidth.Statistics;

namespace Halfwidth.Analyser;

/// <summary>Describes a race as a result. It decides nothing.</summary>
/// <param name="outcome">Null while the race goes on.</param>
internal sealed class RaceWriter(RunPlan plan, RaceRule rule, Outcome? outcome)
{
    private const int ListedInProgress = 50;
    private const int Traced = 9;
    private const int PointsInTrace = 100;

    private readonly RacePlan race = plan.Race!;
    private readonly RacePool pool = rule.Pool;
    private readonly Standings standings = rule.Pool.Standings;

    private bool AreExecutions => plan.Sampling.ManyShortReplications;

    private string Main => plan.Request.Metrics[0].Name;

    public RunResult Fill(RunResult result, bool listsValues, bool withTraces)
    {
        result = result with
        {
            Rule = plan.Rule,
            TotalObservations = pool.Observations,
            TotalReplications = pool.Replications,
            Replications = listsValues && outcome is not null ? [.. race.Everyone.SelectMany(Executions)] : [],
            Error = outcome?.Error,
        };
        if (outcome?.Error is not null || race.Everyone.All(scenario => pool.Of(scenario).All(checkpoint => checkpoint.Find(Main) is null)))
        {
            return result;
        }

        List<int> order = [.. rule.Ranked(standings.Racing).OrderBy(scenario => !standings.IsFeasible(scenario)), .. Dropped()];
        var findings = standings.Racing.Count == 0 ? [] : plan.Request.Metrics.Select(metric => Assess(order[0], metric.Name)).ToList();
        return result with
        {
            Best = standings.Racing.Count == 0
                ? null
                : new(order[0], InputsOf(order[0]), standings.Indifference, Guarantee(order[0])) { Remaining = standings.Racing.Count },
            Scenarios =
            [
                .. order.Take(outcome is null ? ListedInProgress : order.Count)
                    .Select(scenario => Describe(scenario, scenario == order[0])),
            ],
            Metrics =
            [
                .. findings.Select(
                    finding => finding.ToResult(StatusOf(finding)) with { Confidence = plan.Request.Confidence!.Value, Shortfall = null }),
            ],
            Warnings =
            [
                .. Obstacles(order), .. Advice.OnTails(findings.Select(finding => finding.ToResult(null))), .. Advice.OnMethod(plan),
                .. result.Warnings,
            ],
            Traces = withTraces
                ? [.. order.Where(scenario => standings.ExitOf(scenario)?.Status != ScenarioStatus.Unsettled).Take(Traced).Select(TraceOf)]
                : [],
            NotRuledOut = outcome == Outcome.Converged ? BlindSpots.OfRace(plan, order.Min(SizeOf)) : null,
        };
    }

    private IEnumerable<int> Dropped() => race.Everyone
        .Where(scenario => standings.ExitOf(scenario) is not null)
        .GroupBy(scenario => standings.ExitOf(scenario)!)
        .OrderBy(alike => (alike.Key.Status, -alike.Key.Rounds))
        .SelectMany(alike => outcome is null ? alike : rule.Ranked(alike));

    private MetricStatus StatusOf(Finding finding) => outcome?.Status switch
    {
        null => MetricStatus.Running,
        RunStatus.Converged => finding.Assessment.IsPrecise ? MetricStatus.Converged : MetricStatus.Abandoned,
        _ => MetricStatus.Inconclusive,
    };

    /// <summary>A scenario is picked or dropped for its estimate, so its interval must hold for all of them and at every look.</summary>
    private Finding Assess(int scenario, string metric)
    {
        var assessor = new Assessor(plan, pool.Of(scenario), race.Count);
        var finding = assessor.Find(new(metric));
        var assessment = finding.Assessment with { Doubts = finding.Assessment.Doubts & ~Doubts.BelowFloor, Shortfall = null };
        var half = AnyTime.HalfWidth(assessment, finding.Target.Confidence, AreExecutions);
        finding = finding with { Assessment = half is null ? assessment : assessment.WithInterval(half.Value, finding.Target) };
        return outcome is not null && standings.ExitOf(scenario) is null ? assessor.WithTail(finding) : finding;
    }

    private ScenarioResult Describe(int scenario, bool leads)
    {
        var (exit, objective) = (standings.ExitOf(scenario), Assess(scenario, Main).Assessment);
        var others = plan.Request.Metrics.Skip(1)
            .Select(metric => (metric.Name, rule.Evidence.Of(scenario, metric.Name).Mean))
            .Where(other => double.IsFinite(other.Mean))
            .ToDictionary();
        return new(
            scenario, InputsOf(scenario),
            exit?.Status ?? (leads && outcome == Outcome.Converged ? ScenarioStatus.Best : ScenarioStatus.Racing))
        {
            Estimate = objective.Estimate,
            HalfWidth = objective.HalfWidth,
            Replications = pool.Of(scenario).Count,
            Observations = pool.Of(scenario).Sum(checkpoint => checkpoint.Observations),
            DroppedAfter = exit is null ? null : SizeOf(scenario),
            Others = others.Count > 0 ? others : null,
        };
    }

    private long SizeOf(int scenario) => AreExecutions ? pool.Of(scenario).Count : RunSize.Of(pool.Of(scenario)).Observations;

    private Dictionary<string, object> InputsOf(int scenario) => Scenarios.VariedAt(plan.Request, scenario);

    private string LabelOf(int scenario) => Format.Printable(Scenarios.Label(InputsOf(scenario)));

    private IEnumerable<ReplicationResult> Executions(int scenario) => pool.Of(scenario)
        .Select((execution, replication) =>
            ResultWriter.WithValues(race.PlanOf(scenario), execution with { Substream = replication }) with { Scenario = scenario });

    /// <summary>What keeps the scenarios that remain from being told apart.</summary>
    private IEnumerable<Warning> Obstacles(List<int> order)
    {
        const int MostNamed = 3;
        return outcome == Outcome.Converged || AreExecutions
            ? []
            : order.Take(Math.Min(ListedInProgress, standings.Racing.Count))
                .SelectMany(scenario => Advice.Obstacles(Assess(scenario, Main) with { Subject = $"{Main} with {LabelOf(scenario)}" }))
                .Where(warning => warning.Code is "no-steady-state" or "replications-disagree" or "slow-change")
                .Take(MostNamed);
    }

    private string? Guarantee(int best)
    {
        if (outcome != Outcome.Converged)
        {
            return null;
        }

        var (objective, extreme) = (Format.Printable(race.Objective), race.Sign > 0 ? "lowest" : "highest");
        var opening = $"With {Format.Percent(plan.Request.Confidence!.Value, 6)} confidence, ";
        var near = standings.Indifference is { } indifference ? $"within {Format.Exact(indifference)} of the {extreme}" : $"the {extreme}";
        if (race.Constraints.Count == 0)
        {
            return $"{opening}the true mean {objective} with {LabelOf(best)} is {near} of the {Format.Count(race.Count)} scenarios.";
        }

        var kept = race.Constraints.Select(constraint => $"{constraint} to within {Format.Rounded(race.ToleranceOf(constraint), 6)}");
        var rank = race.ObjectiveIsInput ? $"has the {extreme} value of {objective}" : $"its true mean {objective} is {near}";
        return $"{opening}{LabelOf(best)} meets {Format.List(kept, "and")}, and {rank} among the scenarios "
            + $"that meet {(race.Constraints.Count == 1 ? "the constraint" : "the constraints")} with that much to spare.";
    }

    /// <summary>The running mean, which in a steady state includes the warm-up.</summary>
    private Trace TraceOf(int scenario)
    {
        Summary[] summaries = [.. pool.Of(scenario).Select(checkpoint => checkpoint.SummaryOf(Main))];
        var length = AreExecutions ? summaries.Length : summaries.Select(one => one.Batches.Length * one.BatchSize).DefaultIfEmpty().Min();
        var (step, total, points) = (Math.Max(1, length / PointsInTrace), default(Batch), new List<Progress>());
        for (var end = step; end <= length; end += step)
        {
            total = AreExecutions
                ? summaries[(int)(end - step)..(int)end]
                    .Aggregate(total, (sum, one) => sum.Merge(new(Math.Sign(one.Tail.Weight), one.Tail.Mean, 0)))
                : PooledWarmup.Window(summaries, 0, end).Total;
            points.AddRange(total.Weight > 0 ? [new(AreExecutions ? end : end * summaries.Length, total.Mean, null)] : []);
        }

        return new(LabelOf(scenario), points);
    }
}
