using System.Globalization;

namespace Halfwidth.Contracts;

/// <summary>Numbers, lists and users' text as messages show them, whatever the culture.</summary>
internal static class Format
{
    private const int LongestQuote = 100;

    /// <summary>A value in a form that reads back as the same value.</summary>
    public static string Exact(object value) => value switch
    {
        bool flag => flag ? "true" : "false",
        double number when double.IsInteger(number) && Math.Abs(number) <= Limits.Seed => ((long)number).ToString(CultureInfo.InvariantCulture),
        double number => number.ToString("R", CultureInfo.InvariantCulture).Replace('E', 'e'),
        System.Collections.IEnumerable items and not string => string.Join(',', items.Cast<object>().Select(Exact)),
        _ => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
    };

    public static string Count(double count) => count.ToString("N0", CultureInfo.InvariantCulture);

    public static string Count(double count, string noun) => $"{Count(count)} {noun}{(Math.Round(count) == 1 ? "" : "s")}";

    public static string Rounded(double number, int digits = 2) =>
        Exact(double.Parse(number.ToString($"E{digits - 1}", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture));

    public static string Percent(double fraction, int digits = 2) => Rounded(100 * fraction, digits) + "%";

    public static string Duration(double seconds) => seconds switch
    {
        > 0 and < 0.001 => "under 1 ms",
        < 100 => Rounded(seconds) + " s",
        < 100 * 60 => Rounded(seconds / 60) + " min",
        < 48 * 3600 => Rounded(seconds / 3600) + " h",
        _ => Rounded(seconds / 86_400) + " days",
    };

    public static string List(IEnumerable<string> items, string conjunction)
    {
        string[] all = [.. items.Select(Printable)];
        return all.Length < 2 ? string.Concat(all) : $"{string.Join(", ", all[..^1])} {conjunction} {all[^1]}";
    }

    public static string Quote(string text) => $"\"{Printable(text.Length > LongestQuote ? text[..LongestQuote] + "…" : text)}\"";

    /// <summary>The text without the control characters that would drive a terminal or turn a line round.</summary>
    public static string Printable(string text) => text.Any(IsUnprintable)
        ? string.Concat(text.Select(letter => letter == '\t' ? ' ' : IsUnprintable(letter) ? '\uFFFD' : letter))
        : text;

    private static bool IsUnprintable(char letter) =>
        char.IsControl(letter) || letter is (>= '\u202A' and <= '\u202E') or (>= '\u2066' and <= '\u2069');
}
