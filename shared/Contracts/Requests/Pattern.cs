using System.Collections.Concurrent;
using System.Text.RegularExpressions;

namespace Halfwidth.Contracts;

/// <summary>A user's own way to find a metric in a line: <c>NAME=REGEX</c>, whose one group is the number.</summary>
internal sealed record Pattern(string Text, string Name, Regex Regex)
{
    private const int MostCached = 1000;

    // Building one takes milliseconds, and every execution needs it.
    private static readonly ConcurrentDictionary<string, Pattern> Cache = [];

    public static Pattern Read(string text) => Read(new UserValue("pattern", text));

    public static Pattern Read(UserValue typed)
    {
        if (Cache.TryGetValue(typed.Text, out var known))
        {
            return known;
        }

        if (typed.Text.Length > Limits.TextInputLength || typed.Text.Split('=', 2) is not [var name, var expression])
        {
            throw typed.Refuse($"NAME=REGEX in at most {Format.Count(Limits.TextInputLength)} characters, such as 'wait=waited (\\S+)'");
        }

        var regex = Compile(typed, expression);
        if (regex.GetGroupNumbers() is not [0, 1])
        {
            throw typed.Refuse("a name and a regular expression with one group, round the number", " Write other groups as (?:…).");
        }

        if (Cache.Count >= MostCached)
        {
            Cache.Clear();
        }

        return Cache[typed.Text] = new(typed.Text, (typed with { Text = name }).Word(), regex);
    }

    private static Regex Compile(UserValue typed, string expression)
    {
        try
        {
            // Python spells a named group (?P<name>…).
            return new(expression.Replace("(?P<", "(?<"), RegexOptions.NonBacktracking | RegexOptions.CultureInvariant);
        }
        catch (ArgumentException error)
        {
            throw typed.Refuse("a name and a regular expression", $" {Format.Printable(error.Message)}");
        }
        catch (NotSupportedException)
        {
            throw typed.Refuse("one that matches in linear time", " Leave out look-arounds, back-references and very large counts.");
        }
    }
}
