using Halfwidth.Statistics;

namespace Halfwidth.Analyser;

/// <summary>
/// How many replications can share the work of a steady-state run. Each must reach some length by itself, so beyond the
/// whole need over that length, another one adds work and saves little time.
/// </summary>
internal static class UsefulReplications
{
    private const double ShortestLength = 1000;
    private const double LeastEffectiveSizeToTell = 50;

    // With less than this factor to go, a replication that started now would come too late to help.
    private const double WorthwhileGrowth = 2;

    /// <summary>The number that one statistic could use, or null if its finding does not tell.</summary>
    public static double? For(Finding finding, RunSize size, Floor floor)
    {
        var assessment = finding.Assessment;
        if (assessment.Doubts is Doubts.FewEvents or Doubts.Constant)
        {
            return WorthwhileGrowth * size.Observations / Floor.Usual.LengthEach;
        }

        var onlyLacksData = (assessment.Doubts & ~(Doubts.Premature | Doubts.BelowFloor)) == 0;
        if (!onlyLacksData || finding.Margin <= 0 || assessment is not { HalfWidth: { } half, EffectiveSize: >= LeastEffectiveSizeToTell and var effective })
        {
            return null;
        }

        var share = half / finding.Margin;
        var growth = Math.Max(share * share, Math.Max(AutoMethod.LeastEffectiveSize / effective, (double)floor.Observations / size.Observations));
        if (growth < WorthwhileGrowth)
        {
            return 0;
        }

        var forDrift = floor.LengthEach * share / Math.Sqrt(growth);
        var forCorrelation = AutoMethod.LeastEffectiveSizeEach * size.Observations / effective;
        return growth * size.Observations / Math.Max(ShortestLength, Math.Max(forDrift, forCorrelation));
    }
}
