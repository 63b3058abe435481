using MathNet.Numerics.Distributions;

namespace Halfwidth.Tests.Unit;

public class DistributionTests
{
    private const int Draws = 50_000;

    private static readonly Dictionary<string, (Func<RandomStream, Variate> Make, Func<double, double> Cdf)> Cases = new()
    {
        ["uniform"] = (s => s.Uniform(-2, 5), x => ContinuousUniform.CDF(-2, 5, x)),
        ["exponential"] = (s => s.Exponential(3), x => Exponential.CDF(3, x)),
        ["hyperexponential"] = (s => s.Hyperexponential(2, 17.0 / 8), x => 0.8 * Exponential.CDF(0.8, x) + 0.2 * Exponential.CDF(0.2, x)),
        ["erlang"] = (s => s.Erlang(3, 2), x => Erlang.CDF(3, 2, x)),
        ["gamma"] = (s => s.Gamma(2.5, 4), x => Gamma.CDF(2.5, 0.25, x)),
        ["gamma below 1"] = (s => s.Gamma(0.4, 1), x => Gamma.CDF(0.4, 1, x)),
        ["normal"] = (s => s.Normal(3, 2), x => Normal.CDF(3, 2, x)),
        ["lognormal"] = (s => s.Lognormal(1, 0.5), x => LogNormal.CDF(1, 0.5, x)),
        ["weibull"] = (s => s.Weibull(0.7, 3), x => Weibull.CDF(0.7, 3, x)),
        ["pareto"] = (s => s.Pareto(1.5, 2), x => Pareto.CDF(2, 1.5, x)),
        ["triangular"] = (s => s.Triangular(1, 2, 6), x => Triangular.CDF(1, 6, 2, x)),
        ["bernoulli"] = (s => s.Bernoulli(0.3), x => Bernoulli.CDF(0.3, x)),
        ["geometric"] = (s => s.Geometric(0.2), x => Geometric.CDF(0.2, x + 1)),
        ["poisson"] = (s => s.Poisson(3.5), x => Poisson.CDF(3.5, x)),
        ["large poisson"] = (s => s.Poisson(5000), x => Poisson.CDF(5000, x)),
        ["binomial"] = (s => s.Binomial(40, 0.9), x => Binomial.CDF(0.9, 40, x)),
        ["zipf"] = (s => s.Zipf(100, 1.2), x => Zipf.CDF(1.2, 100, x)),
        ["empirical"] = (s => s.Empirical([5, -1, 2], [1, 3, 0]), x => x < 5 ? 0.75 : 1),
    };

    public static TheoryData<string> Names => [.. Cases.Keys];

    // By the Dvoretzky-Kiefer-Wolfowitz inequality, a sound generator strays this far once in 10,000 samples.
    [Theory]
    [MemberData(nameof(Names))]
    public void Draws_follow_the_distribution_function(string name)
    {
        var variate = Cases[name].Make(new Recorder(default, 1, 0, _ => null).Stream(name));
        var (below, bound) = (0, Math.Sqrt(Math.Log(2 / 1e-4) / (2 * Draws)));

        foreach (var (value, count) in Enumerable.Range(0, Draws).Select(_ => variate.Next()).Order().CountBy(draw => draw))
        {
            Assert.Equal(Cases[name].Cdf(value), (double)(below += count) / Draws, bound);
        }
    }

    [Fact]
    public void Our_exponential_function_matches_the_platforms() =>
        Assert.All(Enumerable.Range(-7000, 14_000), i => Assert.Equal(1, Variates.Exp(i / 10.0) / Math.Exp(i / 10.0), 1e-15));

    [Fact]
    public void A_bad_parameter_is_refused_by_name() => Assert.Equal(
        "chance must be from 0 to 1, not 1.5.",
        Assert.Throws<ModelException>(() => new Recorder(default, 1, 0, _ => null).Stream("s").Bernoulli(1.5)).Message);
}
