using MathNet.Numerics.Distributions;

namespace Halfwidth.Statistics;

internal enum ProportionInterval
{
    /// <summary>Clopper and Pearson's, which holds at least its confidence at any count.</summary>
    F,
    Normal,
    Arcsine,
}

internal static class Proportion
{
    public static (double Lower, double Upper) Interval(int successes, int trials, double confidence, ProportionInterval kind)
    {
        var share = (double)successes / trials;
        var spread = Quantiles.Normal(confidence) / Math.Sqrt(trials);
        var (error, angle) = (spread * Math.Sqrt(share * (1 - share)), Math.Asin(Math.Sqrt(share)));
        return kind switch
        {
            ProportionInterval.Normal => (Math.Max(0, share - error), Math.Min(1, share + error)),
            ProportionInterval.Arcsine => (SineSquared(angle - spread / 2), SineSquared(angle + spread / 2)),
            _ => (ExactLower(successes), 1 - ExactLower(trials - successes)),
        };

        // The ratio of F quantiles in the textbook form is this quantile of a beta distribution.
        double ExactLower(int count) => count == 0 ? 0 : Beta.InvCDF(count, trials - count + 1, (1 - confidence) / 2);

        static double SineSquared(double angle) => Math.Pow(Math.Sin(Math.Clamp(angle, 0, Math.PI / 2)), 2);
    }
}
