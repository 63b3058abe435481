using System.CommandLine;
using Halfwidth.Contracts;
using Halfwidth.Reporting;

namespace Halfwidth.Cli;

/// <summary><c>--json</c> and <c>--report</c>.</summary>
internal sealed class OutputOptions
{
    private readonly Option<bool> json = new("--json") { Description = "Print the result as JSON" };
    private readonly Option<string[]> reports = new("--report")
    {
        Description = "Also save the result as .html, .txt, .csv or .json; repeatable",
        HelpName = "FILE",
    };

    public OutputOptions(Command command)
    {
        command.Add(json);
        command.Add(reports);
    }

    /// <summary>Refuses a report that could not be saved, before any work is spent on it.</summary>
    public Output Read(ParseResult parsed, params IEnumerable<string> inputFiles)
    {
        var paths = parsed.GetValue(reports) ?? [];
        foreach (var path in paths)
        {
            Output.FormatOf(path);
            SavedFile.Check("the report", path, inputFiles);
        }

        return new(parsed.GetValue(json), paths);
    }
}

/// <summary>Where a result goes.</summary>
internal sealed record Output(bool Json, string[] Reports)
{
    public bool HasPlots => Driver.Current?.WantsHtml == true || Array.Exists(Reports, path => FormatOf(path) == ReportFormat.Html);

    public static ReportFormat FormatOf(string path) =>
        new UserValue("The extension of a report", Path.GetExtension(path).TrimStart('.')).OneOf<ReportFormat>();

    public int Deliver(RunResult result) => Deliver(RunReport.Of(result), result.Status);

    /// <summary>Prints and saves a report, and returns the exit code.</summary>
    public int Deliver(Report report, RunStatus status)
    {
        if (Driver.Current is { } driver)
        {
            driver.Deliver(report);
        }
        else
        {
            Terminal.Print(Json ? report.Write(ReportFormat.Json) : report.Text([]));
            report.Messages.ToList().ForEach(Terminal.Say);
        }

        var unsaved = Reports.Count(path => !SavedFile.Write("the report", path, report.Write(FormatOf(path))));
        return unsaved == 0 ? ExitCodes.Of(status) : ExitCodes.Failed;
    }
}
