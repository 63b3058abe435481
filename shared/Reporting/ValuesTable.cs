using Halfwidth.Contracts;
using Halfwidth.Planning;

namespace Halfwidth.Reporting;

/// <summary>CSV with a row for each execution: its seed and what it gave for each metric. A missing value is an empty cell.</summary>
internal static class ValuesTable
{
    /// <param name="runs">One run, or the points of a sweep.</param>
    /// <param name="inputs">Those that differ between the runs.</param>
    public static string Of(IReadOnlyList<RunResult> runs, IReadOnlyList<string> inputs)
    {
        var race = runs is [{ Request.Objective: not null } only] ? only.Request : null;
        inputs = race is null ? inputs : [.. race.Vary.Select(variation => variation.Input)];
        var columns = runs.SelectMany(Columns).Distinct().ToList();
        var rows = runs.SelectMany(run => run.Replications, IEnumerable<object?> (run, execution) =>
        [
            .. execution.Scenario is { } scenario
                ? Scenarios.VariedAt(run.Request, scenario).Values
                : inputs.Select(input => run.Request.Inputs[input]),
            execution.Substream,
            execution.Seed ?? run.Request.Seed,
            .. columns.Select(column => execution.Values?.TryGetValue(column.Key, out var value) == true ? value : (object?)null),
        ]);
        return string.Concat(rows.Prepend([.. inputs, "replication", "seed", .. columns.Select(column => column.Title)]).Select(CsvText.Row));
    }

    // A failed run has no metrics, but the executions before the failure are not lost.
    private static IEnumerable<(string Key, string Title)> Columns(RunResult run)
    {
        var scenarios = run.Request is { Vary.Count: > 0, Objective: null } ? Scenarios.Of(run.Request) : null;
        var given = run.Replications.SelectMany(execution => execution.Values?.Keys ?? []).Distinct();
        var metrics = run.Metrics.Count > 0
            ? run.Metrics.Select(metric => metric.Name).Distinct()
            : given.Select(name => scenarios is null ? name : Scenarios.MetricOf(name)).Distinct();
        return scenarios is null
            ? metrics.Select(metric => (metric, metric))
            : metrics.SelectMany(metric => scenarios.Select((one, i) => (Scenarios.Name(i, metric), $"{metric} ({Scenarios.Label(run.Request, one)})")));
    }
}
