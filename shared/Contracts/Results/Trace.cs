namespace Halfwidth.Contracts;

/// <summary>What the plots of one statistic show. Its size does not grow with the run.</summary>
/// <param name="Key">That of its <see cref="Statistic"/>.</param>
/// <param name="History">The interval as the run grew.</param>
internal sealed record Trace(string Key, IReadOnlyList<Progress> History)
{
    /// <summary>Means of consecutive batches over all replications, each at the observation on which it is centred.</summary>
    public IReadOnlyList<Progress> Batches { get; init; } = [];

    /// <summary>The mean of each of the first replications after the warm-up, with the interval that it alone would give.</summary>
    public IReadOnlyList<Progress> Replications { get; init; } = [];

    /// <summary>The lowest points of the log periodogram, averaged over the first replications.</summary>
    public IReadOnlyList<double> Periodogram { get; init; } = [];

    /// <summary>The fitted polynomial at zero, and then at each point of <see cref="Periodogram"/>.</summary>
    public IReadOnlyList<double> Fit { get; init; } = [];
}
