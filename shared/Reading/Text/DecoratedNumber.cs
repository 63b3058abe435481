using System.Text;
using System.Text.RegularExpressions;

namespace Halfwidth.Reading;

/// <summary>Reads a cell whose number has more than digits: a currency, a percent sign, a unit, or the parts of a duration.</summary>
internal static partial class DecoratedNumber
{
    private const int LongestCell = 100;
    private const string Currencies = @"(US|A|C|R|NZ|HK)?\p{Sc}|USD|EUR|GBP|CHF|JPY|CAD|AUD|NZD|CNY|INR|SEK|NOK|DKK|PLN|kr\.?|zł";

    /// <summary>The number with its unit, or null if the cell is no such thing.</summary>
    public static Quantity? Read(ReadOnlySpan<byte> cell)
    {
        if (cell.Length > LongestCell || !cell.ContainsAnyInRange((byte)'0', (byte)'9'))
        {
            return null;
        }

        var text = TextFile.Decode(cell).Replace('−', '-').Trim().Trim('*', '`');
        if (Duration.Whole(text) is { } duration)
        {
            return duration;
        }

        if (Decorated.Match(text) is not { Success: true, Groups: var parts } || parts["open"].Success != parts["close"].Success)
        {
            return null;
        }

        var unit = parts["unit"].Success ? parts["unit"].Value : null;
        var (point, comma) = NumberReader.Readings(Encoding.UTF8.GetBytes(parts["digits"].Value));

        // Accountants put a loss in brackets, but a number in brackets with no currency may be anything.
        var isMoney = unit is not null && Currency.IsMatch(unit);
        var isUnderstood = (unit is null || isMoney || Vocabulary.Unit.IsMatch(unit)) && (isMoney || !parts["open"].Success);
        var sign = parts["minus"].Success || parts["open"].Success ? -1 : 1;
        return isUnderstood && (point ?? comma) is not null ? new(sign * point, sign * comma, unit) : null;
    }

    [GeneratedRegex($"^({Currencies})$")]
    private static partial Regex Currency { get; }

    [GeneratedRegex(
        $@"^(?<open>\()?(\+|(?<minus>-))?((?<unit>{Currencies})\s*(?<open>\()?(?<minus>-)?)?"
            + @"(?<digits>(?>[0-9.][0-9.,'’\s]*)(?>[eE][-+]?[0-9]+)?)\s*(?<unit>[^\s0-9()]+)?(?<close>\))?$",
        RegexOptions.ExplicitCapture)]
    private static partial Regex Decorated { get; }
}
