using Halfwidth.Contracts;
using Halfwidth.Planning;

namespace Halfwidth.Reporting;

/// <summary>The search for the best scenario.</summary>
internal sealed class RaceReport(RunResult result) : RunReport(result)
{
    private const int MostRows = 25;

    private readonly RunPlan plan = new(result.Request);

    public override string Headline
    {
        get
        {
            var work = AreExecutions
                ? Format.Count(Result.TotalReplications ?? 0, "execution")
                : Format.Count(Result.TotalObservations, "observation");
            var state = Result.Best switch
            {
                { Guarantee: not null } best => $"the best of {Format.Count(Race.Count, "scenario")} is {Label(best.Inputs)},",
                { } leader =>
                    $"{Figures.Word(Result.Status)}, with {Format.Count(leader.Remaining)} of {Format.Count(Race.Count, "scenario")} left,",
                null => Figures.Word(Result.Status),
            };
            return $"{Subject(Result)}: {state} after {work}, {Format.Duration(Result.ElapsedSeconds)}";
        }
    }

    public override Table Table => Table.Of(
        [.. Inputs.Concat(Result.Request.Metrics.Select(metric => metric.Name)).Select(Format.Printable), AreExecutions ? "Executions" : "Observations", "Status"],
        Listed.Take(MostRows),
        scenario =>
        [
            .. Inputs.Select(input => Format.Printable(Format.Exact(scenario.Inputs[input]))),
            Figures.Estimate(
                new() { Name = "", Status = default, Confidence = 0, Estimate = scenario.Estimate, HalfWidth = scenario.HalfWidth }),
            .. Others.Select(metric => Figures.Within(OtherOf(scenario, metric), null)),
            Format.Count(AreExecutions ? scenario.Replications : scenario.Observations),
            Figures.Word(scenario.Status),
        ]);

    public override Table Progress => Table with { Rows = [.. Table.Rows.Take(MostRows / 3)] };

    public override IEnumerable<string> Conclusions
    {
        get
        {
            var omitted = Race.Count - Math.Min(Listed.Count, MostRows);
            string?[] sentences =
            [
                Listed.Count > 0 && omitted > 0 ? $"The CSV and JSON results list {Format.Count(omitted)} more." : null,
                Result.Best is { Guarantee: null } leader
                    ? $"{Label(leader.Inputs)} leads so far. Nothing is guaranteed of it."
                    : Result.Best?.Guarantee,
                Result.NotRuledOut,
            ];
            return sentences.OfType<string>();
        }
    }

    public override string Command =>
        ReproduceCommand.Of("best", Result.PinnedRequest with { Metrics = [.. Result.Request.Metrics.Where(IsAskedFor)] }, []);

    public override IEnumerable<IGrouping<string, Plot>> Plots => RacePlots.Of(Result, plan).GroupBy(_ => "The race");

    public override string Methods => MethodsParagraph.OfRace(Result, Race.Count, AreExecutions);

    protected override IEnumerable<IEnumerable<object?>> Csv => Listed
        .Select(IEnumerable<object?> (scenario) =>
        [
            .. Inputs.Select(input => scenario.Inputs[input]),
            Result.Request.Metrics[0].Name, Figures.Word(scenario.Status), scenario.Estimate, scenario.HalfWidth, scenario.Replications,
            scenario.Observations, scenario.DroppedAfter,
            .. Others.Select(metric => (object?)OtherOf(scenario, metric)),
        ])
        .Prepend([.. Inputs, "metric", "status", "estimate", "halfWidth", "replications", "observations", "droppedAfter", .. Others]);

    private RacePlan Race => plan.Race!;

    private bool AreExecutions => plan.Sampling.ManyShortReplications;

    private IReadOnlyList<ScenarioResult> Listed => Result.Scenarios ?? [];

    private IEnumerable<string> Inputs => Result.Request.Vary.Select(variation => variation.Input);

    private IEnumerable<string> Others => Result.Request.Metrics.Skip(1).Select(metric => metric.Name);

    private static string Label(IReadOnlyDictionary<string, object> inputs) => Format.Printable(Scenarios.Label(inputs));

    private static double? OtherOf(ScenarioResult scenario, string metric) =>
        scenario.Others?.TryGetValue(metric, out var value) == true ? value : null;

    private bool IsAskedFor(MetricRequest metric) =>
        MetricOption.Write(metric) != metric.Name
            || (metric.Name != Race.Objective && Race.Constraints.All(constraint => constraint.Metric != metric.Name));
}
