using System.CommandLine;
using Halfwidth.Contracts;
using Halfwidth.Engine;
using Halfwidth.Planning;

namespace Halfwidth.Cli;

/// <summary><c>--fresh</c>, and where a command keeps its finished executions until it is done.</summary>
internal sealed class JournalOption(Option<bool> fresh)
{
    private const int DaysKept = 30;

    public static JournalOption Of(Command command)
    {
        var fresh =
            new Option<bool>("--fresh") { Description = "Start again, not from the executions that an interrupted run had finished" };
        command.Add(fresh);
        return new(fresh);
    }

    /// <summary>Deletes the journal, unless the command may yet be given again to finish its work.</summary>
    public static void Close(ExecutionJournal? journal, IEnumerable<RunResult> results)
    {
        static bool WasCutShort(RunResult run) => run.Status is RunStatus.Stopped or RunStatus.Queued
            || run.Warnings.Any(warning => warning.Code == "max-time")
            || run.Error?.StartsWith("Replication ", StringComparison.Ordinal) == true;

        if (journal?.Count > 0 && results.Any(WasCutShort))
        {
            Terminal.Say(
                $"{Format.Count(journal.Count, "finished execution")} {(journal.Count == 1 ? "is" : "are")} kept: the same command goes "
                + "on from there.");
        }
        else
        {
            journal?.Delete();
        }
    }

    public bool IsFresh(ParseResult parsed) => parsed.GetValue(fresh);

    /// <param name="path">If not in the user's data folder.</param>
    public ExecutionJournal Open(ParseResult parsed, Catalogue catalogue, RunRequest asked, string? path = null)
    {
        // A function in a Python session may depend on anything there, of which the module gives a hash.
        string?[] identity =
        [
            parsed.CommandResult.Command.Name,
            Environment.CurrentDirectory,
            Environment.GetEnvironmentVariable("HALFWIDTH_SESSION"),
            ResultJson.Write(Continuation.WithoutPlace(asked)),
        ];
        var name = Fingerprint.OfText(string.Join('\0', identity));
        path = path is null ? Path.Combine(DataFolder.Usual, "journals", name) : $"{path}.{name[..8]}";
        ClearOld("journals");
        ClearOld("sweeps");
        if (IsFresh(parsed) && File.Exists(path))
        {
            File.Delete(path);
        }

        return new(path, catalogue, Terminal.Say);
    }

    private static void ClearOld(string kind)
    {
        try
        {
            var folder = new DirectoryInfo(Path.Combine(DataFolder.Usual, kind));
            foreach (var old in folder.Exists
                ? folder.GetFiles().Where(file => (DateTime.UtcNow - file.LastWriteTimeUtc).TotalDays > DaysKept)
                : [])
            {
                old.Delete();
            }
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // They take up room, and do no other harm.
        }
    }
}
