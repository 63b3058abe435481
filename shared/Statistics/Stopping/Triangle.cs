namespace Halfwidth.Statistics;

/// <summary>
/// The boundary of Kim and Nelson's fully sequential test, with the variance updated as in KN++. A difference is settled once it
/// is further from zero than the margin, which falls to nothing as its standard error does.
/// </summary>
internal readonly struct Triangle
{
    private readonly double squaredCritical;

    /// <param name="risk">The most that the chance may be of the wrong sign, when the true difference is the tolerance.</param>
    /// <param name="freedom">Of the variances.</param>
    /// <param name="mayResume">A test may be consulted after it could have been settled, which takes Paulson's wider boundary.</param>
    public Triangle(double risk, int freedom, bool mayResume)
    {
        // It is rounded, since the last digit of a power differs between machines.
        squaredCritical = Math.Round(freedom * (Math.Pow(mayResume ? risk : 2 * risk, -2.0 / freedom) - 1), 4);
    }

    /// <param name="variance">Of the estimated difference.</param>
    public double Margin(double variance, double tolerance) => Math.Max(0, squaredCritical * variance / (2 * tolerance) - tolerance / 2);
}
