using System.Globalization;
using System.Text.RegularExpressions;

namespace Halfwidth.Reading;

/// <summary>Reads a length of time in several parts, as seconds.</summary>
internal static partial class Duration
{
    /// <summary>Reads one such as "1h 30m" or "3 minutes and 24 seconds" from the start of the text.</summary>
    public static double? Leading(string text, out string rest)
    {
        var match = InWords.Match(text);
        rest = text[match.Length..];
        if (!match.Success)
        {
            return null;
        }

        return match.Groups["count"].Captures.Zip(match.Groups["unit"].Captures)
            .Sum(part => double.Parse(part.First.ValueSpan, CultureInfo.InvariantCulture) * SecondsIn(part.Second.Value));
    }

    private static double SecondsIn(string unit) => unit switch
    {
        "ms" => 0.001,
        ['d', ..] => 86_400,
        ['h', ..] => 3600,
        ['m', ..] => 60,
        _ => 1,
    };

    [GeneratedRegex(@"^((,? (and )?)?(?<count>[0-9]+(\.[0-9]+)?) ?(?<unit>days?|d|hours?|hrs?|h|ms|minutes?|mins?|m|seconds?|secs?|s)(?![a-z])){2,5}")]
    private static partial Regex InWords { get; }
}
