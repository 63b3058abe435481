using Halfwidth.Contracts;
using Halfwidth.Planning;

namespace Halfwidth.Reporting;

/// <summary>The plots of a search for the best scenario.</summary>
internal static class RacePlots
{
    private const int MostMarks = 200;

    public static IEnumerable<Plot> Of(RunResult run, RunPlan plan)
    {
        var (race, scenarios) = (plan.Race!, run.Scenarios ?? []);
        var effort = plan.Sampling.ManyShortReplications ? "Executions of each scenario" : "Observations of each scenario";
        if (run.Traces.Where(trace => trace.History.Count > 1).ToList() is [_, ..] traces)
        {
            var title = traces.Count < race.Count
                ? $"The last {traces.Count} in the race, each until it was dropped"
                : "Each scenario until it was dropped";
            yield return new(
                title, effort, $"Mean {run.Request.Metrics[0].Name} so far",
                [.. traces.Select(trace => new Series(trace.Key, RunPlots.Points(trace.History)))])
            {
                LogY = true,
            };
        }

        if (scenarios.Where(scenario =>
            scenario.Estimate is not null && scenario.Status != ScenarioStatus.Unsettled).Take(MostMarks).ToList() is [_, ..] shown)
        {
            yield return Estimates(run, shown);
        }

        if (run.Traces.Count < race.Count && scenarios.Count == race.Count && scenarios.Any(scenario => scenario.DroppedAfter is not null))
        {
            yield return new("Scenarios left in the race", effort, "Scenarios", [new(null, [.. Survivors(scenarios)])]) { LogY = true };
        }
    }

    private static Plot Estimates(RunResult run, List<ScenarioResult> shown)
    {
        var input = run.Request.Vary is [var only] && only.Numbers is not null ? only.Input : null;
        var metric = run.Request.Metrics[0].Name;
        var places = shown.OrderBy(scenario => scenario.Index).ToList();
        Point Mark(ScenarioResult scenario) =>
            new(
                input is null
                    ? places.IndexOf(scenario)
                    : Variation.NumberOf(scenario.Inputs[input])!.Value, scenario.Estimate!.Value, scenario.HalfWidth);
        var marks = shown.GroupBy(scenario => scenario.Status)
            .Select(alike => new Series(Figures.Word(alike.Key), [.. alike.Select(Mark)], IsJoined: false));
        var across = input ?? Format.List(run.Request.Vary.Select(variation => variation.Input), "and");
        return new(
            shown.Count < MostMarks
                ? $"{metric} in each scenario"
                : $"{metric} in the last {MostMarks} scenarios", across, metric, [.. marks])
        {
            Categories = input is null
                ? [.. places.Select(scenario => string.Join(", ", scenario.Inputs.Values.Select(Format.Exact)))]
                : null,
        };
    }

    private static IEnumerable<Point> Survivors(IReadOnlyList<ScenarioResult> scenarios)
    {
        var left = scenarios.Count;
        yield return new(0, left);
        foreach (var (when, count) in scenarios.Select(scenario => scenario.DroppedAfter).OfType<long>().CountBy(when => when).OrderBy(one => one.Key))
        {
            yield return new(when, left);
            yield return new(when, left -= count);
        }
    }
}
