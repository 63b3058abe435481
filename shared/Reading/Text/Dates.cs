using System.Globalization;
using System.Text.RegularExpressions;

namespace Halfwidth.Reading;

internal enum DateOrder
{
    DayFirst,
    MonthFirst,
}

/// <summary>Reads a date, with or without a time of day, as seconds.</summary>
internal static partial class Dates
{
    private const int Months = 12;
    private const int LongestDate = 40;

    /// <summary>Whether a cell is a date in either order, and begins with a digit.</summary>
    public static bool IsDate(ReadOnlySpan<byte> cell)
    {
        if (cell.Length > LongestDate || cell is not [>= (byte)'0' and <= (byte)'9', ..])
        {
            return false;
        }

        var text = TextFile.Decode(cell);
        return (Seconds(text, DateOrder.DayFirst) ?? Seconds(text, DateOrder.MonthFirst)) is not null;
    }

    /// <summary>The date as seconds, or null if the text is no date in this order.</summary>
    public static double? Seconds(string text, DateOrder order)
    {
        if (YearLast.Match(text) is { Success: true, Groups: var parts })
        {
            var isDayFirst = order == DateOrder.DayFirst || parts["mark"].Value == ".";
            var (day, month) = isDayFirst ? (parts["first"], parts["second"]) : (parts["second"], parts["first"]);
            text = $"{(parts["year"].Length == 2 ? "20" : "")}{parts["year"]}-{month}-{day} {text[parts[0].Length..]}";
        }
        else if (!NamesItsParts.IsMatch(text))
        {
            return null;
        }

        text = text.Replace("a.m.", "AM", StringComparison.OrdinalIgnoreCase).Replace("p.m.", "PM", StringComparison.OrdinalIgnoreCase);
        return DateTimeOffset.TryParse(text.Replace('\u202f', ' '), CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal, out var date)
            ? (date - DateTimeOffset.UnixEpoch).TotalSeconds
            : null;
    }

    /// <summary>The date without its time, if day and month could stand in either order in this form. Otherwise null.</summary>
    /// <param name="proved">The order, if the date has only one reading.</param>
    public static string? InEitherOrder(string text, out DateOrder? proved)
    {
        proved = null;
        if (YearLast.Match(text) is not { Success: true, Groups: var parts } || parts["mark"].Value == ".")
        {
            return null;
        }

        var (first, second) = (int.Parse(parts["first"].ValueSpan, CultureInfo.InvariantCulture), int.Parse(parts["second"].ValueSpan, CultureInfo.InvariantCulture));
        proved = first > Months ? DateOrder.DayFirst : second > Months ? DateOrder.MonthFirst : null;
        return parts[0].Value;
    }

    [GeneratedRegex(@"^(?<first>[0-9]{1,2})(?<mark>[/.-]) ?(?<second>[0-9]{1,2})[/.-] ?(?<year>[0-9]{4}|[0-9]{2})(,|\b)")]
    private static partial Regex YearLast { get; }

    // The year comes first, the month is a word, or there is only a time with AM or PM.
    [GeneratedRegex(@"^[0-9]{4}[-/.][0-9]|[A-Za-z]{3}.*[0-9]{2}|^[0-9]{1,2}:[0-9:.]+\s?[AaPp]\.?[Mm]")]
    private static partial Regex NamesItsParts { get; }
}
