using System.Buffers.Binary;
using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;

namespace Halfwidth.Reading;

/// <summary>
/// Reads decimal numbers from UTF-8. Parsing is most of the cost of reading a line, so the usual forms take a short
/// path and the rest go to the framework; the benchmarks compare the two.
/// </summary>
internal static class NumberScanner
{
    private const int MostDigits = 19;
    private const int SurelyExactDigits = 14;
    private const int LongestNumber = 400;
    private const ulong Zeros = 0x3030303030303030;

    private static ReadOnlySpan<double> PowersOfTen =>
        [1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22];

    /// <summary>Reads the number at the start of the text, with an exponent in e or Fortran's d.</summary>
    /// <returns>The bytes that it takes up, or 0 if there is none.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int Scan(ReadOnlySpan<byte> text, out double value)
    {
        value = 0;
        var negative = text.Length > 0 && text[0] == '-';
        var start = negative || (text.Length > 0 && text[0] == '+') ? 1 : 0;
        ulong mantissa = 0;
        var end = Digits(text, start, ref mantissa);
        int digits = end - start, scale = 0;
        if (end < text.Length && text[end] == '.')
        {
            digits = mantissa == 0 && digits <= MostDigits ? -1 : digits;
            var fraction = end + 1;
            end = Fraction(text, fraction, ref mantissa);
            scale = end - fraction;
            digits = digits < 0 ? Math.Max(scale, fraction - 1 - start > 0 ? 1 : 0) : digits + scale;
        }

        if (digits == 0)
        {
            return 0;
        }

        if (end < text.Length && (text[end] | 0x20) is 'e' or 'd')
        {
            end = Exponent(text, end, ref scale);
        }

        if (digits > MostDigits || (uint)scale >= PowersOfTen.Length || mantissa > 1UL << 62)
        {
            return ScanSlowly(text[..end], out value);
        }

        // The quotient of two exact doubles is correctly rounded. A long mantissa may not be exact, so its remainder is added.
        double power = PowersOfTen[scale], rounded = (long)mantissa, quotient = rounded / power;
        if (digits > SurelyExactDigits)
        {
            quotient +=
                (Math.FusedMultiplyAdd(-quotient, power, rounded) + ((long)mantissa - double.ConvertToIntegerNative<long>(rounded)))
                / power;
        }

        value = negative ? -quotient : quotient;
        return end;
    }

    /// <summary>Recognises the whole text as one of the ways in which programs print a missing or infinite value.</summary>
    public static bool IsNotFinite(ReadOnlySpan<byte> text, out double value)
    {
        var word = text.Length is > 1 and < 12 ? Encoding.ASCII.GetString(text.TrimStart("+-"u8)).ToLowerInvariant() : "";
        var isInfinite = word is "inf" or "infinity" or "1.#inf" || text.TrimStart("+-"u8).SequenceEqual("∞"u8);
        value = !isInfinite ? double.NaN : text[0] == '-' ? double.NegativeInfinity : double.PositiveInfinity;
        return isInfinite || word is "nan" or "na" or "n/a" or "#n/a" or "nan(ind)" or "1.#ind" or "1.#qnan" or "none" or "null";
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Digits(ReadOnlySpan<byte> text, int at, ref ulong mantissa)
    {
        var sum = mantissa;
        for (; at < text.Length && (uint)(text[at] - '0') <= 9; at++)
        {
            sum = sum * 10 + (uint)(text[at] - '0');
        }

        mantissa = sum;
        return at;
    }

    /// <summary>As <see cref="Digits"/>, eight at a time, since a fraction is long and its length is hard to predict.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Fraction(ReadOnlySpan<byte> text, int at, ref ulong mantissa)
    {
        for (; at + 8 < text.Length && TryEight(BinaryPrimitives.ReadUInt64LittleEndian(text[at..]), out var eight); at += 8)
        {
            mantissa = mantissa * 100_000_000 + eight;
        }

        // The text's last eight bytes, with zeros in place of those that have been read.
        var left = text.Length - at;
        if (text.Length >= 8 && left is > 0 and <= 8)
        {
            var unread = ulong.MaxValue << (64 - 8 * left);
            if (TryEight((BinaryPrimitives.ReadUInt64LittleEndian(text[^8..]) & unread) | (Zeros & ~unread), out var last))
            {
                mantissa = mantissa * double.ConvertToIntegerNative<ulong>(PowersOfTen[left]) + last;
                return text.Length;
            }
        }

        return Digits(text, at, ref mantissa);
    }

    /// <summary>Checks that each byte is a digit, and adds neighbours in pairs, fours and eights.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool TryEight(ulong word, out uint value)
    {
        var digits = word - Zeros;
        var pairs = (digits * 10 + (digits >> 8)) & 0x00ff00ff00ff00ff;
        var fours = (pairs * 100 + (pairs >> 16)) & 0x0000ffff0000ffff;
        value = (uint)(fours * 10_000 + (fours >> 32));
        return (((word + 0x4646464646464646) | digits) & 0x8080808080808080) == 0;
    }

    private static int Exponent(ReadOnlySpan<byte> text, int letter, ref int scale)
    {
        var sign = letter + 1 < text.Length ? text[letter + 1] : 0;
        var start = letter + (sign is '-' or '+' ? 2 : 1);
        ulong exponent = 0;
        var end = Digits(text, start, ref exponent);
        scale = end - start > 4 ? -1 : scale + (sign == '-' ? (int)exponent : -(int)exponent);
        return end > start ? end : letter;
    }

    private static int ScanSlowly(ReadOnlySpan<byte> number, out double value)
    {
        var copy = number.Length <= LongestNumber ? stackalloc byte[number.Length] : new byte[number.Length];
        number.CopyTo(copy);
        copy.Replace((byte)'d', (byte)'e');
        copy.Replace((byte)'D', (byte)'e');
        return double.TryParse(copy, NumberStyles.Float, CultureInfo.InvariantCulture, out value) ? number.Length : 0;
    }
}
