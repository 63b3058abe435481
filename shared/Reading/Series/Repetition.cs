namespace Halfwidth.Reading;

/// <summary>Notices values with many digits that come again and again, as they do when runs share a few seeds.</summary>
internal static class Repetition
{
    private const int DigitsOfSetting = 3;
    private const int FewestValues = 6;

    /// <summary>Whether a value has more digits than a setting or a count would have.</summary>
    public static bool HasManyDigits(double value) =>
        !double.IsInteger(value) && Format.Rounded(value, DigitsOfSetting) != Format.Rounded(value, 12);

    /// <summary>How many different values there are, if they are a few results repeated. Otherwise null.</summary>
    /// <param name="areIndependent">Each value should be a run of its own, so even neighbours should differ.</param>
    public static int? CountRepeated(List<double> values, bool areIndependent)
    {
        var counts = values.CountBy(value => value).OrderBy(value => value.Key).ToList();
        if (values.Count < FewestValues || counts.Count < 2 || 2 * counts.Count > values.Count || !counts.Exists(value => HasManyDigits(value.Key)))
        {
            return null;
        }

        var isCycle = values.Skip(counts.Count).Zip(values).All(pair => pair.First == pair.Second);

        // Outcomes that are counted, or rounded, repeat by chance. But those lie on a grid, and some are far rarer than others.
        var gaps = counts.Skip(1).Zip(counts, (next, value) => next.Key - value.Key).ToList();
        var least = gaps.Min();
        var onGrid = gaps.Count(gap => gap < 3.5 * least && Math.Abs(gap / least - Math.Round(gap / least)) < 0.02);
        var isEven = counts.Max(value => value.Value) <= 3 * counts.Min(value => value.Value) + 2;
        return isCycle || (areIndependent && isEven && onGrid <= 0.6 * gaps.Count) ? counts.Count : null;
    }
}
