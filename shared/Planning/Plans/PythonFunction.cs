using System.Text.RegularExpressions;

namespace Halfwidth.Planning;

/// <summary>
/// A model that is named as <c>shop.py:day</c> or, if it exists only in the Python session that runs it, <c>python:day</c>.
/// </summary>
/// <param name="File">Null for one that is only in a session.</param>
internal sealed partial record PythonFunction(string Text, string? File, string Name)
{
    /// <summary>The Python module sets one of these to say where workers get the function from.</summary>
    public const string ForkVariable = "HALFWIDTH_FORK";

    public const string PickleVariable = "HALFWIDTH_PICKLE";

    public static bool IsInSession =>
        Environment.GetEnvironmentVariable(ForkVariable) is { Length: > 0 }
            || Environment.GetEnvironmentVariable(PickleVariable) is { Length: > 0 };

    /// <summary>Null if the text names no function.</summary>
    public static PythonFunction? Named(string? text)
    {
        var match = Form().Match(text ?? "");
        return match.Success
            ? new(match.Value, match.Groups["file"] is { Success: true } file ? file.Value : null, match.Groups["name"].Value)
            : null;
    }

    [GeneratedRegex(@"^(python|(?<file>.+\.py)):(?<name>[\w.<>]+)\z", RegexOptions.IgnoreCase)]
    private static partial Regex Form();
}
