using System.Text.RegularExpressions;

namespace Halfwidth.Planning;

/// <summary>Recognises the places in a command line where text would be run as code.</summary>
internal static partial class Interpreters
{
    /// <summary>Windows runs these through its shell, which reads every argument.</summary>
    public static bool IsBatchFile(string program) => Path.GetExtension(program.TrimEnd(' ', '.')).ToUpperInvariant() is ".BAT" or ".CMD";

    /// <summary>The program that would run the argument at this position as code, or null if none would.</summary>
    public static string? Running(IReadOnlyList<string> command, int position)
    {
        // An interpreter may stand behind a wrapper, such as env or conda run.
        for (var i = 0; i < position; i++)
        {
            string[] arguments = [.. command.Take(position + 1).Skip(i + 1)];
            var name = command[i][(command[i].LastIndexOfAny(['/', '\\']) + 1)..];
            if (IsBatchFile(name) || (WindowsShell().IsMatch(name) && TakesAllAsCode(name, arguments))
                || (Name().IsMatch(name) && EndsInCode(arguments)))
            {
                return command[i];
            }
        }

        return null;
    }

    // PowerShell 7 takes a bare argument for a script, and the older one takes it for a command.
    private static bool TakesAllAsCode(string name, string[] arguments) => name.StartsWith("pwsh", StringComparison.OrdinalIgnoreCase)
        ? arguments.Any(CommandFlag().IsMatch)
        : name.StartsWith("cmd", StringComparison.OrdinalIgnoreCase) || !arguments.Any(FileFlag().IsMatch);

    /// <summary>Whether the last of an interpreter's arguments is its code. After a script's name, the options are the script's.</summary>
    private static bool EndsInCode(string[] arguments)
    {
        for (var i = 0; i < arguments.Length; i++)
        {
            var isOptionsValue = i > 0 && (TakesValue().IsMatch(arguments[i - 1]) || CodeFlag().IsMatch(arguments[i - 1]));
            if (arguments[i] is "-m" or "--" || !(arguments[i].StartsWith('-') || isOptionsValue))
            {
                return false;
            }
        }

        return JoinedCode().IsMatch(arguments[^1]) || (arguments is [.., var flag, _] && CodeFlag().IsMatch(flag));
    }

    [GeneratedRegex(@"^((ba|da|z|k|fi)?sh|py|pyw|i?pythonw?|pypy|perl|ruby|node(js)?|R|Rscript|julia|php|lua|octave)[\d.]*t?(\.exe)?$", RegexOptions.IgnoreCase)]
    private static partial Regex Name();

    [GeneratedRegex(@"^(cmd|powershell|pwsh)(\.exe)?$", RegexOptions.IgnoreCase)]
    private static partial Regex WindowsShell();

    [GeneratedRegex(@"^(-[a-zA-Z]*[ceEpr]|--eval|--print|--command)$")]
    private static partial Regex CodeFlag();

    [GeneratedRegex(@"^(-[ceE]|--eval=|--print=).")]
    private static partial Regex JoinedCode();

    [GeneratedRegex(@"^-([XWIt]|[a-z]*o)$")]
    private static partial Regex TakesValue();

    [GeneratedRegex(@"^[-/]-?(c|com\w*|e|ec|enc\w*)$", RegexOptions.IgnoreCase)]
    private static partial Regex CommandFlag();

    [GeneratedRegex(@"^[-/]f(ile)?$", RegexOptions.IgnoreCase)]
    private static partial Regex FileFlag();
}
