using System.Buffers;
using System.Runtime.CompilerServices;
using System.Text;
using System.Text.RegularExpressions;

namespace Halfwidth.Reading;

internal enum LineKind
{
    Plain,
    Weighted,
    Blank,
    Chatter,
    Ambiguous,
}

internal ref struct Observation
{
    public ReadOnlySpan<byte> Name;
    public double Value;
    public double Weight;
}

/// <summary>
/// The line protocol: <c>3.2</c>, or a name, a value and perhaps a weight, separated by blanks or one of <c>= : , ;</c>.
/// A comma between digits is read as a decimal comma only where it can be nothing else.
/// </summary>
internal sealed partial class LineParser(DecimalMark? declared)
{
    private const int LongestNumbers = 128;

    private static readonly SearchValues<byte> NumberBytes = SearchValues.Create("0123456789,.+-eE \t;"u8);

    private bool hasSeenDecimalComma = declared == DecimalMark.Comma;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public LineKind Parse(ReadOnlySpan<byte> line, out Observation observation)
    {
        observation = default;
        observation.Name = "value"u8;
        line = Trim(line);
        if (line.IsEmpty)
        {
            return LineKind.Blank;
        }

        if (line[0] is >= (byte)'+' and <= (byte)'9' or (byte)'#')
        {
            var kind = ParseNumbers(line, separator: 0, ref observation);
            return kind == LineKind.Weighted ? LineKind.Chatter : kind;
        }

        var length = 1;
        while (length < line.Length && !IsSeparator(line[length]))
        {
            length++;
        }

        if (length == line.Length)
        {
            return NumberScanner.IsNotFinite(line, out observation.Value) ? LineKind.Plain : LineKind.Chatter;
        }

        observation.Name = line[..length] is [(byte)'"', _, .., (byte)'"'] ? line[1..(length - 1)] : line[..length];
        return ParseNumbers(line[SkipSeparator(line, length)..], line[length], ref observation);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsSeparator(byte letter) => letter is (byte)' ' or (byte)'\t' or (byte)'=' or (byte)':' or (byte)',' or (byte)';';

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ReadOnlySpan<byte> Trim(ReadOnlySpan<byte> text) =>
        text is [> (byte)' ', .., > (byte)';' or (> (byte)',' and < (byte)';')] ? text : text.TrimStart(" \t"u8).TrimEnd(" \t,;"u8);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int SkipSeparator(ReadOnlySpan<byte> text, int at)
    {
        for (var marks = 0; at < text.Length && (text[at] is (byte)' ' or (byte)'\t' || (IsSeparator(text[at]) && marks++ == 0));)
        {
            at++;
        }

        return at;
    }

    /// <param name="separator">What followed the name, or 0 if there was none.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private LineKind ParseNumbers(ReadOnlySpan<byte> text, byte separator, ref Observation observation)
    {
        var length = NumberScanner.Scan(text, out observation.Value);
        return length > 0 && length == text.Length ? LineKind.Plain : ParseMore(text, length, separator, ref observation);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private LineKind ParseMore(ReadOnlySpan<byte> text, int length, byte separator, ref Observation observation)
    {
        var commasSeparate = declared == DecimalMark.Point || (separator == ',' && text.Contains((byte)'.'));
        if (!commasSeparate && HasCommaBetweenDigits(text))
        {
            return ParseCommas(text, separator, ref observation);
        }

        if (length == 0 || !IsSeparator(text[length]))
        {
            length = text.IndexOfAny(" \t,;"u8) is >= 0 and var wordEnd ? wordEnd : text.Length;
            if (!NumberScanner.IsNotFinite(text[..length], out observation.Value))
            {
                return LineKind.Chatter;
            }
        }

        if (length == text.Length)
        {
            return LineKind.Plain;
        }

        // A colon between numbers is a time of day.
        var weight = text[SkipSeparator(text, length)..];
        var isWeight =
            text[length] != ':'
            && !weight.IsEmpty
            && (
                NumberScanner.Scan(weight, out observation.Weight) == weight.Length
                || NumberScanner.IsNotFinite(weight, out observation.Weight));
        return isWeight ? LineKind.Weighted : LineKind.Chatter;
    }

    private static bool HasCommaBetweenDigits(ReadOnlySpan<byte> text) =>
        text.IndexOf((byte)',') is > 0 and var comma && comma + 1 < text.Length
        && char.IsAsciiDigit((char)text[comma - 1]) && char.IsAsciiDigit((char)text[comma + 1]);

    private LineKind ParseCommas(ReadOnlySpan<byte> text, byte separator, ref Observation observation)
    {
        if (text.Length > LongestNumbers || text.ContainsAnyExcept(NumberBytes))
        {
            return LineKind.Chatter;
        }

        if (!hasSeenDecimalComma && (separator is 0 or (byte)',' || Thousands().IsMatch(Encoding.ASCII.GetString(text))))
        {
            return separator == 0 && (text.Contains((byte)'.') || text.Count((byte)',') > 1) ? LineKind.Chatter : LineKind.Ambiguous;
        }

        Span<byte> pointed = stackalloc byte[text.Length];
        text.Replace(pointed, (byte)',', (byte)'.');
        scoped Observation numbers = default;
        var kind = ParseNumbers(pointed, separator, ref numbers);
        (observation.Value, observation.Weight) = (numbers.Value, numbers.Weight);
        hasSeenDecimalComma |= kind != LineKind.Chatter;
        return kind == LineKind.Chatter && separator != 0 ? LineKind.Ambiguous : kind;
    }

    [GeneratedRegex(@"(?<![\d,])[1-9]\d{0,2},\d{3}(?![\deE])")]
    private static partial Regex Thousands();
}
