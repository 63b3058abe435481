namespace Halfwidth.Cli;

/// <summary>One line of an ignore file, as Git reads it.</summary>
/// <param name="Prefix">The folder that its file is in, with a slash at the end. Empty for the top one.</param>
/// <param name="Ignores">False for a line that begins with <c>!</c>.</param>
internal sealed record IgnoreRule(string Prefix, Ignore.IgnoreRule Pattern, bool Ignores)
{
    public static IEnumerable<IgnoreRule> Read(string text, string prefix) => text.Split('\n')
        .Select(line => line.TrimEnd('\r'))
        .Where(line => line.Trim('!', '/', ' ').Length > 0 && line[0] != '#')
        .Select(line => new IgnoreRule(prefix, new(line[0] == '!' ? line[1..] : line), Ignores: line[0] != '!'));

    public bool Matches(string path, bool isFolder) => Pattern.IsMatch(path[Prefix.Length..]) || (isFolder && Pattern.IsMatch(path[Prefix.Length..] + "/"));
}
