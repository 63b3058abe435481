using System.Runtime.CompilerServices;
using System.Text;
using System.Text.RegularExpressions;

namespace Halfwidth.Reading;

/// <summary>Reads a cell as a number, however it is written. A form with two readings goes by the decimal mark.</summary>
/// <param name="Mark">Null while nothing has shown it.</param>
internal sealed partial record NumberReader(DecimalMark? Mark)
{
    private const int LongestCell = 400;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public CellKind Read(ReadOnlySpan<byte> text, out double value) =>
        ScanWhole(text, out value) && (Mark != DecimalMark.Comma || !text.Contains((byte)'.'))
            ? CellKind.Number
            : ReadUnusual(text, out value);

    /// <summary>The cell's value under each decimal mark, or null where it has none.</summary>
    public static (double? Point, double? Comma) Readings(ReadOnlySpan<byte> text)
    {
        if (Ascii.EqualsIgnoreCase(text, "true"u8) || Ascii.EqualsIgnoreCase(text, "false"u8))
        {
            return text.Length == "true".Length ? (1, 1) : (0, 0);
        }

        if (text.Length > LongestCell || !text.ContainsAnyInRange((byte)'0', (byte)'9') || char.IsAsciiLetter((char)text[0]))
        {
            return default;
        }

        var written = TextFile.Decode(text).Trim().Replace('−', '-').Replace('–', '-');
        return (Reading(written, '.', ','), Reading(written, ',', '.'));
    }

    /// <summary>What kind of cell this is, without deciding what a number means.</summary>
    public static CellKind KindOf(ReadOnlySpan<byte> text)
    {
        if (ScanWhole(text, out _) || Readings(text) != default)
        {
            return CellKind.Number;
        }

        if (text.Trim("\u00A0 "u8).IsEmpty)
        {
            return CellKind.Empty;
        }

        var isPlaceholder = text is [(byte)'-' or (byte)'.' or (byte)'?'];
        var isSpreadsheetError = text is [(byte)'#', .., (byte)'!' or (byte)'?'];
        return isPlaceholder || isSpreadsheetError || NumberScanner.IsNotFinite(text, out _) ? CellKind.Missing : CellKind.Text;
    }

    /// <summary>The reading that the decimal mark picks, or the only one.</summary>
    public double? Choose(double? point, double? comma, ReadOnlySpan<byte> text) => Mark switch
    {
        null when point is not null && comma is not null && point != comma => throw Ambiguity(text, "in it"),
        DecimalMark.Comma => comma ?? point,
        _ => point ?? comma,
    };

    public static RequestException Ambiguity(ReadOnlySpan<byte> text, string where) => new(
        $"{Format.Quote(TextFile.Decode(text))} {where} may have a decimal comma, or a comma between thousands or columns. "
        + "Say which with --decimal-mark comma or --decimal-mark point.",
        "decimalMark");

    private static bool ScanWhole(ReadOnlySpan<byte> text, out double value) =>
        NumberScanner.Scan(text, out value) == text.Length && !text.IsEmpty;

    private static double? Reading(string written, char mark, char other)
    {
        if (Written().Match(written) is not { Success: true, Groups: var parts })
        {
            return null;
        }

        var (whole, fraction) = (
            parts["digits"].Value.Split(mark, 2) is [var before, var after] ? (before, after) : (parts["digits"].Value, ""));
        var isGrouped = !whole.All(char.IsAsciiDigit);
        if (!fraction.All(char.IsAsciiDigit) || (isGrouped && (parts["exponent"].Success || !Grouped().IsMatch(whole.Replace(other, ' ')))))
        {
            return null;
        }

        var exponent = parts["exponent"].Success ? parts["exponent"].Value : "0";
        var plain = $"{parts["sign"]}{string.Concat(whole.Where(char.IsAsciiDigit))}.{fraction}e{exponent}";
        return ScanWhole(Encoding.ASCII.GetBytes(plain), out var value) ? value : null;
    }

    // Fortran leaves the letter out of an exponent of three digits.
    [GeneratedRegex(@"^(?<sign>[-+]?)(?<digits>[0-9.,'’\s]+)([eEdD](?<exponent>[-+]?[0-9]+)|(?<=\.[0-9]+)(?<exponent>[-+][0-9]{3}))?$")]
    private static partial Regex Written();

    [GeneratedRegex(@"^[1-9][0-9]{0,2}(([\s'’][0-9]{3})+|([\s][0-9]{2})+[\s][0-9]{3})$")]
    private static partial Regex Grouped();

    private CellKind ReadUnusual(ReadOnlySpan<byte> text, out double value)
    {
        if (Mark == DecimalMark.Comma && text.Length <= LongestCell && !text.Contains((byte)'.'))
        {
            Span<byte> pointed = stackalloc byte[text.Length];
            text.Replace(pointed, (byte)',', (byte)'.');
            if (ScanWhole(pointed, out value))
            {
                return CellKind.Number;
            }
        }

        var (point, comma) = Readings(text);
        var reading = Choose(point, comma, text);
        value = reading ?? 0;
        return reading is null ? KindOf(text) : CellKind.Number;
    }
}
