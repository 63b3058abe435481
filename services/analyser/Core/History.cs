using Halfwidth.Contracts;

namespace Halfwidth.Analyser;

/// <summary>Each statistic's interval as the run grew: at most four points in a doubling, and the last 64 of those.</summary>
internal sealed class History(Dictionary<string, List<Progress>> points)
{
    public const double Spacing = 1.19;
    private const int MostPoints = 64;

    public Dictionary<string, List<Progress>> Points => points;

    public void Add(Finding finding)
    {
        if (finding.Assessment is not { Estimate: { } estimate, HalfWidth: { } half } assessment)
        {
            return;
        }

        if (!points.TryGetValue(finding.Statistic.Key, out var earlier))
        {
            points[finding.Statistic.Key] = earlier = [];
        }

        var seen = assessment.Observations + assessment.Discarded;
        if (earlier.Count == 0 || seen >= Spacing * earlier[^1].Count)
        {
            earlier.Add(new(seen, estimate, half));
            earlier.RemoveRange(0, Math.Max(0, earlier.Count - MostPoints));
        }
    }
}
