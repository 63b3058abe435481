namespace Halfwidth.Contracts;

/// <summary>One thing that a run estimates of a metric. Each is frozen when it is done.</summary>
/// <param name="Level">The quantile, or the level to be exceeded.</param>
/// <param name="Scenario">In a comparison, the scenario whose difference from the first is meant; otherwise 0.</param>
internal sealed record Statistic(string Metric, string Kind = Statistic.Mean, double Level = 0, int Scenario = 0)
{
    public const string Mean = "mean";
    public const string Quantile = "quantile";
    public const string Exceedance = "exceedance";
    public const string Variance = "variance";

    public string Label => Kind switch
    {
        Quantile => $"{Metric}, {Format.Exact(Level)} quantile",
        Exceedance => $"P({Metric} > {Format.Exact(Level)})",
        Variance => $"{Metric}, variance",
        _ => Metric,
    };

    public string Key => Scenario == 0 ? Label : $"{Label}, scenario {Scenario + 1}";

    public static Statistic Of(MetricResult result) =>
        new(result.Name, result.Statistic, result.Quantile ?? result.Exceeds ?? 0, result.Comparison?.Index ?? 0);
}
