namespace Halfwidth.Statistics;

/// <summary>
/// How far from zero a difference must be for its sign to be settled, at any look. It is the nearer of two boundaries. Kim and
/// Nelson's triangle, with the variance updated, closes on a small difference. But it is slow on a large one if the noise is far
/// above the tolerance, so a tenth of the risk goes to a mixture of t tests, which has no need of a tolerance.
/// </summary>
internal readonly struct RaceBoundary
{
    private const double ShareOfMixture = 0.1;

    private readonly double ofTriangle;
    private readonly double ofMixture;

    /// <param name="risk">The most that the chance may be of the wrong sign, when the true difference is the tolerance.</param>
    /// <param name="freedom">Of the variances.</param>
    /// <param name="mayResume">A test may be consulted after it could have been settled, which takes Paulson's wider triangle.</param>
    public RaceBoundary(double risk, int freedom, bool mayResume)
    {
        // Both are rounded, since the last digit of a power differs between machines.
        ofTriangle = Math.Round(freedom * (Math.Pow((mayResume ? 1 : 2) * (1 - ShareOfMixture) * risk, -2.0 / freedom) - 1), 4);
        var (count, root) = (freedom + 1.0, Math.Pow(Math.Pow(ShareOfMixture * risk, 2) / (freedom + 2), 1.0 / (freedom + 1)));
        ofMixture = root * (count + 1) > 1 ? Math.Round(freedom * (count + 1) * (1 - root) / (root * (count + 1) - 1), 4) : double.MaxValue;
    }

    /// <param name="variance">Of the estimated difference.</param>
    public double Margin(double variance, double tolerance) =>
        Math.Min(Math.Sqrt(ofMixture * variance), Math.Max(0, ofTriangle * variance / (2 * tolerance) - tolerance / 2));
}
