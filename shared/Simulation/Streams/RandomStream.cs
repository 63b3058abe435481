using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;

namespace Halfwidth.Simulation;

/// <summary>
/// One replication's stream of a given name. Give each source of chance its own, and two scenarios with the same seed
/// will see the same arrivals however else they differ. Make each distribution once, and draw from it many times.
/// </summary>
[SuppressMessage("Naming", "CA1711", Justification = "Stream is the textbook name.")]
public sealed class RandomStream
{
    private const int LargestTable = 10_000_000;
    private const double LargestMean = 1e9;

    private readonly IUniformSource source;
    private readonly Action<Variate, double>? watch;

    /// <param name="watch">Told of each distribution that the model makes, with its mean.</param>
    internal RandomStream(IUniformSource source, Action<Variate, double>? watch = null) => (this.source, this.watch) = (source, watch);

    /// <summary>For the distributions that others are made from, which the model never sees.</summary>
    private RandomStream Inner => watch is null ? this : new(source);

    public Variate Uniform() => WithMean(0.5, new(source.Fill));

    public Variate Uniform(double min, double max) =>
        WithMean(min / 2 + max / 2, Inner.Uniform().Scaled(min, Within(max, min, double.MaxValue) - min));

    public Variate Exponential(double rate)
    {
        var mean = 1 / Positive(rate);
        return WithMean(mean, new(block => source.FillExponential(block, mean)));
    }

    /// <summary>Two exponential phases with balanced means.</summary>
    /// <param name="scv">The squared coefficient of variation, from 1 up.</param>
    public Variate Hyperexponential(double mean, double scv)
    {
        var chance = (1 + Math.Sqrt((Within(scv, 1, 1e12) - 1) / (scv + 1))) / 2;
        double[] means = [Positive(mean) / (2 * (1 - chance)), mean / (2 * chance)];
        var (phase, unit) = (Inner.Uniform(), Inner.Exponential(1));
        return WithMean(mean, new(block =>
        {
            ReadOnlySpan<double> phases = phase.Next(block.Length), units = unit.Next(block.Length);
            for (var i = 0; i < block.Length; i++)
            {
                block[i] = units[i] * means[phases[i] < chance ? 1 : 0];
            }
        }));
    }

    /// <summary>The sum of some exponential phases, each of this rate.</summary>
    public Variate Erlang(int phases, double rate) => Gamma(Positive(phases), 1 / Positive(rate));

    /// <summary>Gamma variates, by Marsaglia and Tsang's method. A shape below 1 is raised by 1 and scaled back.</summary>
    public Variate Gamma(double shape, double scale)
    {
        var (normal, exponential) = (Inner.Normal(), Inner.Exponential(1));
        var (d, unit) = ((Positive(shape) < 1 ? shape + 1 : shape) - 1.0 / 3, Positive(scale));
        return WithMean(shape * scale, normal.Select(x =>
        {
            for (; ; x = normal.Next())
            {
                var root = 1 + x / Math.Sqrt(9 * d);
                var v = root * root * root;
                if (v > 0 && -exponential.Next() < x * x / 2 + d - d * v + d * Variates.Log(v))
                {
                    return unit * d * v * (shape < 1 ? Variates.Exp(-exponential.Next() / shape) : 1);
                }
            }
        }));
    }

    public Variate Normal() => WithMean(0, new(block =>
    {
        source.Fill(block);
        Variates.ToStandardNormal(block);
    }));

    public Variate Normal(double mean, double standardDeviation) =>
        WithMean(mean, Inner.Normal().Scaled(mean, Within(standardDeviation, 0, double.MaxValue)));

    /// <summary>Its logarithm is normal with this mean and standard deviation.</summary>
    public Variate Lognormal(double logMean, double logStandardDeviation) =>
        WithMean(
            Variates.Exp(logMean + logStandardDeviation * logStandardDeviation / 2),
            Inner.Normal(logMean, logStandardDeviation).Select(Variates.Exp));

    // Here and in Pareto the exponential is the control, since it has a variance whatever the shape.
    public Variate Weibull(double shape, double scale) =>
        Exponential(1).Select(Variates.Log).Scaled(Variates.Log(Positive(scale)), 1 / Positive(shape)).Select(Variates.Exp);

    /// <summary>A variate that exceeds x with chance (minimum/x)^shape.</summary>
    public Variate Pareto(double shape, double minimum) => Exponential(Positive(shape)).Select(Variates.Exp).Scaled(0, Positive(minimum));

    public Variate Triangular(double min, double mode, double max)
    {
        var (rise, fall) = (Within(mode, min, max) - min, max - mode);
        double Invert(double u) =>
            u * (max - min) < rise ? min + Math.Sqrt(u * (max - min) * rise) : max - Math.Sqrt((1 - u) * (max - min) * fall);
        return WithMean((min + mode + max) / 3, Inner.Uniform().Select(Invert));
    }

    /// <summary>1 with this chance, and otherwise 0.</summary>
    public Variate Bernoulli(double chance)
    {
        Within(chance, 0, 1);
        return WithMean(chance, Inner.Uniform().Select(u => u < chance ? 1 : 0));
    }

    /// <summary>The failures before the first success: 0, 1, 2 and so on.</summary>
    public Variate Geometric(double chance) =>
        WithMean(
            (1 - chance) / chance,
            Inner.Exponential(Within(chance, 1e-12, 1) == 1 ? double.MaxValue : -Variates.Log(1 - chance)).Select(Math.Floor));

    public Variate Poisson(double mean) =>
        Draw(DiscreteTable.AroundMode((int)Within(mean, 0, LargestMean), int.MaxValue, k => mean / (k + 1)));

    public Variate Binomial(int trials, double chance) => Draw(DiscreteTable.AroundMode(
        (int)Math.Min(trials, (Within(trials, 0, LargestMean) + 1) * Within(chance, 0, 1)),
        trials,
        k => (trials - k) * chance / ((k + 1) * (1 - chance))));

    /// <summary>The ranks from 1 to <paramref name="count"/>, with chances in proportion to rank^−exponent.</summary>
    public Variate Zipf(int count, double exponent)
    {
        double[] ranks = [.. Enumerable.Range(1, (int)Within(count, 1, LargestTable)).Select(rank => (double)rank)];
        return Draw(new(ranks, Array.ConvertAll(ranks, rank => Variates.Exp(-Within(exponent, 0, 100) * Variates.Log(rank)))));
    }

    /// <summary>One of the values, with chances in proportion to the weights, or equal if there are none.</summary>
    public Variate Empirical(IReadOnlyList<double> values, IReadOnlyList<double>? weights = null)
    {
        Within(values.Count, 1, LargestTable);
        double[] chances = [.. weights?.Select(weight => Within(weight, 0, double.MaxValue)) ?? values.Select(_ => 1.0)];
        Within(chances.Length, values.Count, values.Count, "weights.Count");
        Positive(chances.Sum(), "The sum of the weights");
        return Draw(new([.. values], chances));
    }

    private static double Positive(double value, [CallerArgumentExpression(nameof(value))] string name = "") =>
        value is > 0 and <= double.MaxValue
            ? value
            : throw new ModelException(FormattableString.Invariant($"{name} must be above 0, not {value}."));

    private static double Within(double value, double min, double max, [CallerArgumentExpression(nameof(value))] string name = "") =>
        value >= min && value <= max
            ? value
            : throw new ModelException(FormattableString.Invariant($"{name} must be from {min} to {max:G6}, not {value}."));

    private Variate Draw(DiscreteTable table) => WithMean(table.Mean, Inner.Uniform().Select(table.Invert));

    private Variate WithMean(double mean, Variate variate)
    {
        watch?.Invoke(variate, mean);
        return variate;
    }
}
