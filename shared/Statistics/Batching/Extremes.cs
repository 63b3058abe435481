namespace Halfwidth.Statistics;

/// <summary>The lowest and the highest observation of a batch.</summary>
internal readonly record struct Extremes(double Lowest, double Highest)
{
    public Extremes Merge(Extremes other) => new(Math.Min(Lowest, other.Lowest), Math.Max(Highest, other.Highest));

    public double FarthestFrom(double centre) => Math.Max(centre - Lowest, Highest - centre);
}
