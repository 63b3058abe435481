namespace Halfwidth.Statistics;

/// <summary>The least that a run must be, so that a slow change or a rare event has had the chance to show.</summary>
/// <param name="Observations">Over all replications.</param>
/// <param name="LengthEach">What each replication needs if its interval is only just narrow enough.</param>
internal sealed record Floor(long Observations, double LengthEach = 0)
{
    /// <summary>The time constant of the slowest change that <see cref="Usual"/> looks for.</summary>
    private const int Slowest = 20_000;

    /// <summary>
    /// A change of regime with that mean stay comes within four of them in 98% of runs. A drift with that time constant, τ,
    /// biases a replication of length L by about √12·τ/L times what it shows as a slope. So a bias as large as the margin
    /// stands out by three standard errors once L is 5τ times the half-width over the margin.
    /// </summary>
    public static Floor Usual { get; } = new(4 * Slowest, 5 * Slowest);

    /// <summary>The factor by which a run must grow to reach the floor.</summary>
    /// <param name="shareOfMargin">The half-width over the largest error that the conclusion could bear.</param>
    public double Shortfall(double observations, double length, double shareOfMargin)
    {
        // The half-width falls as the run grows, hence the power. It is rounded, since its last digit differs between machines.
        var ofLength = Math.Round(Math.Pow(LengthEach * shareOfMargin / length, 2.0 / 3), 2);
        return Math.Max(Observations / observations, ofLength);
    }
}
