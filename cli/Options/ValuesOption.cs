using System.CommandLine;
using Halfwidth.Contracts;
using Halfwidth.Reporting;

namespace Halfwidth.Cli;

/// <summary><c>--values</c>.</summary>
internal sealed class ValuesOption
{
    private readonly Option<string> file = new("--values")
    {
        Description = "Also save a row for each execution, with its seed and every metric",
        HelpName = "FILE.csv",
    };

    public ValuesOption(Command command) => command.Add(file);

    /// <summary>Asks for the values if they are wanted, and refuses a file that could not be saved before any work is spent on it.</summary>
    public RunRequest Apply(ParseResult parsed, RunRequest request)
    {
        if (parsed.GetValue(file) is not { } path)
        {
            return request;
        }

        SavedFile.Check("the values", path, [.. request.Templates, .. request.Program ?? []]);
        return request with { Values = true };
    }

    /// <summary>Gives the exit code, which is that of a failure if the file could not be saved.</summary>
    public int Save(ParseResult parsed, IReadOnlyList<RunResult> runs, IReadOnlyList<string> inputs, int exitCode) =>
        parsed.GetValue(file) is not { } path || SavedFile.Write("the values", path, ValuesTable.Of(runs, inputs))
            ? exitCode
            : ExitCodes.Failed;
}
