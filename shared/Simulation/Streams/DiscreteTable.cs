namespace Halfwidth.Simulation;

/// <summary>A discrete distribution, drawn by inversion so that scenarios on common random numbers stay in step.</summary>
internal sealed class DiscreteTable
{
    // Far below the spacing of the uniforms.
    private const double Negligible = 1e-20;

    private readonly double[] values;
    private readonly double[] cumulative;


    public DiscreteTable(double[] values, double[] weights)
    {
        var total = 0.0;
        (this.values, cumulative) = (values, Array.ConvertAll(weights, weight => total += weight));
        Mean = values.Zip(weights, (value, weight) => value * (weight / total)).Sum();
    }

    public double Mean { get; }

    /// <summary>Whole numbers from 0 to <paramref name="last"/>, given the chance of k + 1 over that of k.</summary>
    public static DiscreteTable AroundMode(int mode, int last, Func<int, double> ratio)
    {
        var (weights, first) = (new List<double> { 1 }, mode);
        for (; first > 0 && weights[^1] > Negligible; first--)
        {
            weights.Add(weights[^1] / ratio(first - 1));
        }

        weights.Reverse();
        for (var k = mode; k < last && weights[^1] > Negligible; k++)
        {
            weights.Add(weights[^1] * ratio(k));
        }

        return new([.. Enumerable.Range(first, weights.Count).Select(k => (double)k)], [.. weights]);
    }

    public double Invert(double uniform)
    {
        var (level, low, high) = (uniform * cumulative[^1], 0, cumulative.Length - 1);
        while (low < high)
        {
            var middle = (low + high) / 2;
            (low, high) = cumulative[middle] < level ? (middle + 1, high) : (low, middle);
        }

        return values[low];
    }
}
