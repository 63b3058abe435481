using System.Text.RegularExpressions;

namespace Halfwidth.Cli;

/// <summary>One line of an ignore file, as Git reads it. The packages for this differ from Git over case and punctuation.</summary>
/// <param name="Prefix">The folder that its file is in, with a slash at the end. Empty for the top one.</param>
/// <param name="Ignores">False for a line that begins with <c>!</c>.</param>
internal sealed partial record IgnoreRule(string Prefix, Regex Pattern, bool Ignores, bool IsForFolders)
{
    public static IEnumerable<IgnoreRule> Read(string text, string prefix)
    {
        foreach (var line in text.Split('\n').Select(line => TrailingBlanks().Replace(line, "")))
        {
            if (line.Trim('!', '/').Length > 0 && line[0] != '#' && ToRegex(line[0] == '!' ? line[1..] : line) is { } pattern)
            {
                yield return new(prefix, pattern, Ignores: line[0] != '!', IsForFolders: line[^1] == '/');
            }
        }
    }

    public bool Matches(string path, bool isFolder) => (isFolder || !IsForFolders) && Pattern.IsMatch(path.AsSpan(Prefix.Length));

    /// <returns>Null if it can match nothing, as with a range that runs backwards.</returns>
    private static Regex? ToRegex(string glob)
    {
        var isAnchored = glob.TrimEnd('/').Contains('/');
        var body = Token().Replace(glob.Trim('/'), token => token.Value switch
        {
            "**/" => "(?:.*/)?",
            "/**" => "/.+",
            "*" => "[^/]*",
            "?" => "[^/]",
            ['\\', var escaped] => Regex.Escape($"{escaped}"),
            ['[', '!' or '^', .. var members, ']'] => $"[^/{members}]",
            ['[', _, .., ']'] => token.Value,
            _ => Regex.Escape(token.Value),
        });
        try
        {
            return new($"^{(isAnchored ? "" : "(?:.*/)?")}{body}$", RegexOptions.NonBacktracking | RegexOptions.Singleline);
        }
        catch (Exception invalid) when (invalid is ArgumentException or NotSupportedException)
        {
            return null;
        }
    }

    [GeneratedRegex(@"(?<=^|/)\*\*/|/\*\*$|\\.|\[[^\]]+\]|.")]
    private static partial Regex Token();

    [GeneratedRegex(@"(?<!\\)[ \r]+$")]
    private static partial Regex TrailingBlanks();
}
