using Halfwidth.Benchmarks;
using Halfwidth.Reporting;

(string Name, Func<Bench, IEnumerable<Comparison>> Run)[] groups =
[
    ("models", ModelSpeed.Measure),
    ("toolkit", ModelSpeed.Toolkit),
    ("others", ModelSpeed.Others),
    ("quantiles", ModelSpeed.Quantiles),
    ("programs", ProgramSpeed.Measure),
    ("python", PythonSpeed.Measure),
    ("answer", PythonSpeed.TimeToAnswer),
    ("files", FileSpeed.Measure),
    ("formats", FileSpeed.Formats),
    ("startup", StartUp.Measure),
    ("growth", Growth.Measure),
    ("questions", Growth.OfQuestions),
    ("cluster", ClusterSpeed.Measure),
    ("fine-quantiles", ClusterSpeed.FineQuantiles),
    ("slots", ClusterSpeed.ManySlots),
];

using var bench = new Bench();
foreach (var (name, run) in groups.Where(group => args.Length == 0 || args.Contains(group.Name)))
{
    var table = new Table(["Measure", "Ours", "Against", "Ratio", "Target"], [.. run(bench).Select(comparison => comparison.ToRow())]);
    Console.WriteLine(table.ToText());
    DocPage.Fill("performance", name, table.ToMarkdown());
}
