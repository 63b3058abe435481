using System.CommandLine;
using System.Diagnostics;
using Halfwidth.Analyser;
using Halfwidth.Contracts;
using Halfwidth.Reading;

namespace Halfwidth.Cli;

internal sealed class AnalyseCommand : Verb
{
    private static readonly string[] Heeded =
    [
        "precision",
        "absolute",
        "confidence",
        "quantiles",
        "exceeds",
        "variance",
        "joint",
        "method",
        "decimalMark",
        "patterns",
        "name",
    ];

    private readonly Argument<string[]> files = new("file")
    {
        Description = "Text, gzipped text or a workbook; one for each replication; - for standard input",
    };
    private readonly Option<string[]> metrics;
    private readonly SettingOptions<DataOptions> layout;
    private readonly SettingOptions<RunRequest> settings;
    private readonly OutputOptions output;

    public AnalyseCommand()
        : base("analyse", "Find the warm-up and the intervals of output that you already have")
    {
        Add(files);
        metrics = Values("--metric", "COLUMN", "A column's name or number, with its own precision if you like (wait:2%); repeatable");
        layout = new(this, DataOptions.Settings);
        settings = new(this, Settings.OfRun.Where(setting => Heeded.Contains(setting.Name) || Settings.OfMethods.Contains(setting)));
        output = new(this);
    }

    public override int Run(Invocation invocation)
    {
        var (parsed, began) = (invocation.Parsed, Stopwatch.GetTimestamp());
        string[] paths = [.. parsed.GetValue(files) ?? [], .. invocation.Program ?? []];
        if (paths.Length == 0)
        {
            paths = Console.IsInputRedirected ? ["-"] : throw new RequestException("Name a file, as in: halfwidth analyse waits.csv");
        }

        var destination = output.Read(parsed, paths);
        var request = settings.Apply(parsed, new() { Metrics = Array.ConvertAll(parsed.GetValue(metrics) ?? [], MetricOption.Read) });
        var result = RecordedResult.Of(Recording.Read(paths, request, layout.Apply(parsed, new()), TextFile.Open, invocation.Interrupted));
        return destination.Deliver(result with { ElapsedSeconds = Math.Round(Stopwatch.GetElapsedTime(began).TotalSeconds, 6) });
    }
}
