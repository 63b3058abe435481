using Halfwidth.Benchmarks;
using Halfwidth.Reporting;

(string Name, Func<Bench, IEnumerable<Comparison>> Run)[] groups =
[
    ("models", ModelSpeed.Measure),
    ("toolkit", ModelSpeed.Toolkit),
    ("others", ModelSpeed.Others),
    ("quantiles", ModelSpeed.Quantiles),
    ("programs", ProgramSpeed.Measure),
    ("startup", StartUp.Measure),
    ("cluster", ClusterSpeed.Measure),
];

using var bench = new Bench();
var rows = groups
    .Where(group => args.Length == 0 || args.Contains(group.Name))
    .SelectMany(group => group.Run(bench))
    .Select(comparison => comparison.ToRow());
Console.Write(new Table(["Measure", "Ours", "Against", "Ratio", "Target"], [.. rows]).ToMarkdown());
