namespace Halfwidth.Statistics;

/// <summary>An estimate of the asymptotic variance σ² = lim n·Var(x̄ₙ), with its degrees of freedom.</summary>
internal readonly record struct VarianceEstimate(double Value, int Freedom)
{
    public double HalfWidth(long count, double confidence) => Quantiles.StudentT(confidence, Freedom) * Math.Sqrt(Value / count);

    /// <summary>
    /// Adds the estimate from an independent replication that holds <paramref name="share"/> of the observations, as
    /// SA-PTS does: Var = Σnᵢ²Vᵢ/n², and degrees of freedom add.
    /// </summary>
    public VarianceEstimate Add(VarianceEstimate other, double share) => new(Value + share * other.Value, Freedom + other.Freedom);
}
