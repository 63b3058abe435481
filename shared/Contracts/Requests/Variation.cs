using System.Globalization;

namespace Halfwidth.Contracts;

/// <summary>An input and the values that it takes in a sweep or a comparison.</summary>
public sealed record Variation(string Input, params IReadOnlyList<object> Values)
{
    /// <summary>The values as numbers, or null unless all are. A program's inputs are text, however they look.</summary>
    internal double[]? Numbers =>
        Values.All(value => NumberOf(value) is not null) ? [.. Values.Select(value => NumberOf(value)!.Value)] : null;

    /// <summary>The values as they would be typed, which is as a range if they are many and make one.</summary>
    internal string Text
    {
        get
        {
            const int ShortList = 6;
            var list = Format.Exact(Values);
            if (Numbers is not { Length: > ShortList } numbers || numbers[1] == numbers[0]
                || Math.Abs((numbers[^1] - numbers[0]) / (numbers[1] - numbers[0]) + 1 - numbers.Length) > 0.01)
            {
                return list;
            }

            var range = $"{Format.Exact(numbers[0])}:{Format.Exact(numbers[^1])}:{Format.Rounded(numbers[1] - numbers[0], 9)}";
            return Format.Exact(Read(Input, range).Values) == list ? range : list;
        }
    }

    internal static double? NumberOf(object value) =>
        double.TryParse(Format.Exact(value), NumberStyles.Float, CultureInfo.InvariantCulture, out var number) && double.IsFinite(number)
            ? number
            : null;

    /// <summary>A list such as <c>1,2,3</c>, whose items may be ranges of the form <c>first:last:step</c>.</summary>
    internal static Variation Read(string input, string text)
    {
        var items = text.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
        return new(input.Trim(), [.. items.SelectMany(item => Expand(input, item)).Take(Limits.Points + 1)]);
    }

    // In decimal, so that 0.1:0.9:0.1 passes through 0.3 and reaches 0.9.
    private static IEnumerable<object> Expand(string input, string item)
    {
        var numbers = Array.ConvertAll(item.Split(':'), part =>
            decimal.TryParse(part, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) && Math.Abs(number) < 1e18m
                ? number
                : (decimal?)null);
        if (numbers.Length is not (2 or 3) || numbers.Contains(null))
        {
            return [item];
        }

        var (first, span, step) = (numbers[0]!.Value, numbers[1]!.Value - numbers[0]!.Value, numbers.ElementAtOrDefault(2) ?? 1);
        var leadsToLast = step != 0 && (span == 0 || (Math.Sign(span) == Math.Sign(step) && Math.Abs(step) <= Math.Abs(span)));
        return leadsToLast && Math.Abs(span) / Limits.Points <= Math.Abs(step)
            ? Enumerable.Range(0, (int)(span / step) + 1).Select(i => Format.Exact((double)(first + i * step)))
            : throw new RequestException(
                $"The range {Format.Quote(item)} of {Format.Printable(input)} must be first:last:step, with a step that leads from the first "
                + $"to the last in at most {Format.Count(Limits.Points)} values.",
                "vary");
    }
}
