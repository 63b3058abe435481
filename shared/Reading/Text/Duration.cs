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

    /// <summary>Reads text that is a duration and nothing else: also <c>0:01:30</c>, <c>1 day, 2:00:00</c> and <c>PT1M30S</c>.</summary>
    public static Quantity? Whole(string text)
    {
        if (Leading(text, out var rest) is { } worded && rest.Length == 0)
        {
            return Quantity.Of(worded) with { Unit = "s" };
        }

        if (InFigures.Match(text) is not { Success: true, Groups: var parts })
        {
            return null;
        }

        double Part(string name) =>
            parts[name].Success ? double.Parse(parts[name].Value.Replace(',', '.'), CultureInfo.InvariantCulture) : 0;
        var seconds = 86_400 * Part("days") + 3600 * Part("hours") + 60 * Part("minutes") + Part("seconds");

        // Nothing says whether 1:30 is ninety seconds or ninety minutes, but it is ninety.
        var isOfTwoParts = text.Count(':') == 1 && !text.AsSpan().ContainsAny(".,");
        return Quantity.Of(text[0] == '-' ? -seconds : seconds) with { Unit = isOfTwoParts ? "s or min" : "s" };
    }

    /// <summary>The seconds in a unit of time, or null for any other unit.</summary>
    public static double? SecondsIn(string unit) => unit switch
    {
        "ns" => 1e-9,
        "us" or "µs" => 1e-6,
        "ms" => 0.001,
        "s" or "sec" or "secs" or "second" or "seconds" => 1,
        "m" or "min" or "mins" or "minute" or "minutes" => 60,
        "h" or "hr" or "hrs" or "hour" or "hours" => 3600,
        "d" or "day" or "days" => 86_400,
        _ => null,
    };

    [GeneratedRegex(
        @"^-?(((?<days>[0-9]+) days?,? )?((?<hours>[0-9]+):)?(?<minutes>[0-9]+):(?<seconds>[0-5][0-9]([.,][0-9]+)?)"
            + @"|P(?=.*[0-9])((?<days>[0-9]+)D)?(T((?<hours>[0-9]+)H)?((?<minutes>[0-9]+)M)?((?<seconds>[0-9]+(\.[0-9]+)?)S)?)?)$",
        RegexOptions.ExplicitCapture)]
    private static partial Regex InFigures { get; }

    [GeneratedRegex(@"^((,? (and )?)?(?<count>[0-9]+(\.[0-9]+)?) ?(?<unit>days?|d|hours?|hrs?|h|ms|minutes?|mins?|m|seconds?|secs?|s)(?![a-z])){2,5}")]
    private static partial Regex InWords { get; }
}
