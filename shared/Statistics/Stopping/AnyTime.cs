namespace Halfwidth.Statistics;

/// <summary>
/// Widens an interval so that it holds at every checkpoint at once, as it must if a run may stop because of what the
/// interval shows. Robbins's normal mixture puts √((1 + m/n)(2·log(1/α) + log(1 + n/m))) in place of the normal
/// quantile. It is valid for any m; m is chosen a little below the sample size n at which verdicts begin.
/// </summary>
internal static class AnyTime
{
    public static double? HalfWidth(Assessment assessment, double confidence, bool ofShortReplications) =>
        assessment.HalfWidth * Critical(assessment, confidence, ofShortReplications) / Quantiles.Normal(confidence);

    /// <summary>The confidence at which an ordinary interval is as wide.</summary>
    public static double Confidence(Assessment assessment, double confidence, bool ofShortReplications) =>
        MathNet.Numerics.SpecialFunctions.Erf(Critical(assessment, confidence, ofShortReplications) / Math.Sqrt(2));

    // Rounded, since the last digit of a logarithm differs between machines.
    private static double Critical(Assessment assessment, double confidence, bool ofShortReplications)
    {
        var ratio = assessment.EffectiveSize / (ofShortReplications ? 5 : 200) ?? assessment.Observations / 1e4;
        return Math.Round(Math.Sqrt((1 + 1 / ratio) * (-2 * Math.Log(1 - confidence) + Math.Log(1 + ratio))), 2);
    }
}
