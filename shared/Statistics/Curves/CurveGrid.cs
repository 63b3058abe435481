namespace Halfwidth.Statistics;

/// <summary>
/// Puts executions' curves on the same times. Those are the longest one's if no other has a time that it lacks, and otherwise a
/// hundred equal steps. They begin once every execution has a value, and a value holds until the next.
/// </summary>
internal static class CurveGrid
{
    private const int Steps = 100;

    /// <param name="times">Of each execution, rising and not empty.</param>
    public static double[] Of(IReadOnlyList<double[]> times)
    {
        var (longest, first, last) = (times.MaxBy(own => own.Length)!, times.Max(own => own[0]), times.Max(own => own[^1]));
        if (times.All(own => IsWithin(own, longest)))
        {
            return longest[0] == first ? longest : longest[Array.IndexOf(longest, first)..];
        }

        return [.. Enumerable.Range(0, Steps + 1).Select(step => step == Steps ? last : first + (last - first) * step / Steps).Distinct()];
    }

    public static double[] Place(double[] times, double[] values, double[] grid)
    {
        if (times == grid || times.AsSpan().SequenceEqual(grid))
        {
            return values;
        }

        return Array.ConvertAll(
            grid, time => Array.BinarySearch(times, time) is var place && place >= 0 ? values[place] : values[~place - 1]);
    }

    private static bool IsWithin(double[] some, double[] all) =>
        some == all || all.AsSpan().StartsWith(some) || Array.TrueForAll(some, time => Array.BinarySearch(all, time) >= 0);
}
