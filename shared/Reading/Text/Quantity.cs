using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace Halfwidth.Reading;

/// <summary>A number as it is printed for people, with its unit. It has a value under each decimal mark that could be meant.</summary>
internal readonly partial record struct Quantity(double? Point, double? Comma, string? Unit = null)
{
    /// <summary>It is a word such as "none", which may be text as well as a missing number.</summary>
    public bool IsWord { get; init; }

    public bool IsAmbiguous => Point is { } point && Comma is { } comma && !point.Equals(comma);

    /// <summary>The decimal mark that it proves, if any.</summary>
    public DecimalMark? Mark => Comma is null ? DecimalMark.Point : Point is null ? DecimalMark.Comma : null;

    public double Value => Point ?? Comma ?? double.NaN;

    public static Quantity Of(double value) => new(value, value);

    public static Quantity Missing(ReadOnlySpan<char> word) => Of(double.NaN) with
    {
        IsWord = word.Equals("none", StringComparison.OrdinalIgnoreCase) || word.Equals("null", StringComparison.OrdinalIgnoreCase),
    };

    /// <summary>Reads text that is a quantity and nothing else, such as <c>$1,200.50</c>, <c>80%</c> or <c>3 ms</c>.</summary>
    public static Quantity? Whole(string text)
    {
        if (Leading(text, out var rest) is not { } quantity)
        {
            return null;
        }

        var unit = rest.Trim();
        return unit.Length == 0 ? quantity : Vocabulary.Unit.IsMatch(unit) ? quantity with { Unit = unit } : null;
    }

    /// <summary>Reads the quantity that the text starts with. Null if its digits are part of a date, an address, a range or a name.</summary>
    /// <param name="rest">What follows the number, which may begin with its unit.</param>
    public static Quantity? Leading(string text, out string rest)
    {
        rest = text = text.TrimStart();
        if (MissingWord.Match(text) is { Success: true } word)
        {
            rest = text[word.Length..];
            return Missing(word.ValueSpan);
        }

        if (Duration.Leading(text, out rest) is { } seconds)
        {
            return Of(seconds) with { Unit = "s" };
        }

        if (Number.Match(text) is not { Success: true, Groups: var parts } match || GoesOn.IsMatch(rest = text[match.Length..]))
        {
            return null;
        }

        var digits = (parts["minus"].Success ? "-" : "") + parts["digits"].Value;
        var quantity = Read(digits);
        return quantity is { Point: null, Comma: null }
            ? null
            : quantity with { Unit = parts["currency"].Success ? parts["currency"].Value : null };
    }

    private static Quantity Read(string digits)
    {
        // As in a file, 1.500 is one and a half unless something else has a decimal comma. It proves nothing either way.
        if (!digits.Contains(',') && double.TryParse(digits, NumberStyles.Float, CultureInfo.InvariantCulture, out var plain))
        {
            return digits.Contains('.') && digits.Length - digits.IndexOf('.') != ".000".Length ? new(plain, null) : Of(plain);
        }

        var (point, comma) = NumberReader.Readings(Encoding.ASCII.GetBytes(digits));
        return new(point, comma);
    }

    [GeneratedRegex(@"^[-+]?(nan(\(ind\))?|na|n/a|<na>|inf(inity)?|1\.#(inf|ind|qnan)0*|none|null)(?![\w/-])", RegexOptions.IgnoreCase)]
    private static partial Regex MissingWord { get; }

    [GeneratedRegex(@"^(\+|(?<minus>[-−]))?((?<currency>[$€£¥]) ?)?(?<minus>[-−])?(?<digits>(\d([\d.,]*\d)?|\.\d+)(\.?[eEdD][-+]?\d+)?)")]
    private static partial Regex Number { get; }

    [GeneratedRegex(@"^([:/_-]\d|[A-Za-z_]+\d|(st|nd|rd|th)\b|%?[,;]?\s+[-+]?\.?\d|\s*(-|–|to|x|\.\.)\s*\d)")]
    private static partial Regex GoesOn { get; }
}
