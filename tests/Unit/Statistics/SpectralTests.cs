using MathNet.Numerics.IntegralTransforms;

namespace Halfwidth.Tests.Unit;

public class SpectralTests
{
    [Theory]
    [InlineData(25, 0, .987, 76)]
    [InlineData(25, 1, .948, 18)]
    [InlineData(25, 2, .882, 7)]
    [InlineData(25, 3, .784, 3)]
    [InlineData(50, 0, .994, 154)]
    [InlineData(50, 1, .974, 37)]
    [InlineData(50, 2, .941, 16)]
    [InlineData(50, 3, .895, 8)]
    public void The_constants_are_those_of_Heidelberger_and_Welch(int points, int degree, double c1, int c2)
    {
        Assert.Equal(c1, SpectralFit.Of(points, degree).C1, 0.001);
        Assert.InRange(SpectralFit.Of(points, degree).C2, c2 - 1, c2 + 1);
    }

    [Fact]
    public void The_periodogram_is_that_of_a_Fourier_transform()
    {
        var random = new Random(1);
        var series = Enumerable.Range(0, 157).Select(_ => random.NextDouble()).ToArray();
        var transform = Array.ConvertAll(series, value => new System.Numerics.Complex(value, 0));
        Fourier.Forward(transform);
        var ordinates = new double[50];

        Harmonics.Periodogram(series, ordinates);

        Assert.Equal(transform[1..51].Select(term => term.Magnitude * term.Magnitude), ordinates, (a, b) => Math.Abs(a - b) < 1e-10);
    }

    [Fact]
    public void Schrubens_rule_drops_a_transient_and_little_of_a_steady_series()
    {
        long Dropped(double start) =>
            Runs.Of(Runs.Request($"{{'model':'ar1','inputs':{{'phi':0.99,'start':{start}}},'method':'spectral','parallel':16}}"))[
                "value"
            ].Discarded;

        Assert.True(Dropped(start: -1e6) > 2 * Dropped(start: 100));
    }

    [Theory]
    [InlineData("'points':50,'degree':1")]
    [InlineData("'slopeProtection':'always','checkpoints':'geometric'")]
    [InlineData("'slopeProtection':'conditional','warmup':1000")]
    [InlineData("'warmup':'none','degree':0")]
    public void Each_published_option_gives_an_interval_about_the_mean(string options) =>
        Runs.AssertNear(
            1,
            Runs.Of(Runs.Request($"{{'model':'mm1','inputs':{{'load':0.5}},'precision':0.01,'method':'spectral',{options}}}"))["wait"]);
}
