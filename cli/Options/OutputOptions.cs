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
            var full = Path.GetFullPath(path);
            var obstacle = Directory.Exists(full) ? "that is a folder"
                : !Directory.Exists(Path.GetDirectoryName(full)) ? "its folder does not exist"
                : inputFiles.Any(input => Path.GetFullPath(input) == full) ? "it would overwrite the input"
                : null;
            if (obstacle is not null)
            {
                throw new RequestException($"Cannot save the report {Words.Quote(path)}: {obstacle}.");
            }
        }

        return new(parsed.GetValue(json), paths);
    }
}

/// <summary>Where a result goes.</summary>
internal sealed record Output(bool Json, string[] Reports)
{
    public bool HasPlots => Array.Exists(Reports, path => FormatOf(path) == ReportFormat.Html);

    public static ReportFormat FormatOf(string path) =>
        new Typed("The extension of a report", Path.GetExtension(path).TrimStart('.')).OneOf<ReportFormat>();

    public int Deliver(RunResult result) => Deliver(new RunReport(result), result.Status);

    /// <summary>Prints and saves a report, and returns the exit code.</summary>
    public int Deliver(Report report, RunStatus status)
    {
        Terminal.Print(Json ? report.Write(ReportFormat.Json) : report.Text([]));
        foreach (var message in report.Messages)
        {
            Terminal.Say(message);
        }

        return Save(report) ? ExitCodes.Of(status) : ExitCodes.Failed;
    }

    /// <summary>Saves each report whole or not at all, and says whether all were saved.</summary>
    private bool Save(Report report)
    {
        var isSaved = true;
        foreach (var path in Reports)
        {
            try
            {
                var partial = $"{path}.{Environment.ProcessId}.tmp";
                File.WriteAllText(partial, report.Write(FormatOf(path)));
                File.Move(partial, path, overwrite: true);
            }
            catch (Exception error) when (error is IOException or UnauthorizedAccessException)
            {
                Terminal.Say($"Cannot save the report {Words.Quote(path)}: {error.Message}");
                isSaved = false;
            }
        }

        return isSaved;
    }
}
