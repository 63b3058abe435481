namespace Halfwidth.Tests.Unit;

public class HeavyTailTests
{
    [Theory]
    [InlineData(0.4)]
    [InlineData(0.1)]
    [InlineData(-0.2)]
    public void The_shape_of_an_extreme_value_distribution_is_found_from_its_quantiles(double shape)
    {
        const int Count = 100_000;
        var quantiles = Enumerable.Range(0, Count).Select(i => (Math.Pow(-Math.Log((i + 0.5) / Count), -shape) - 1) / shape);

        Assert.Equal(shape, TailShape.Of([.. quantiles]), 0.005);
    }

    [Fact]
    public void A_queue_whose_wait_has_no_variance_is_seldom_wrong_without_a_warning()
    {
        var request = Runs.Request("{'model':'pareto-queue','precision':0.1,'parallel':2,'maxObservations':500000}");

        Runs.AssertRateAtLeast(0.9, 60, seed => Runs.Of(request with { Seed = seed }) is var result
            && (result.Codes().Contains("heavy-tail") || result["wait"].Holds(2.1)));
    }

    [Theory]
    [InlineData("'model':'mm1','inputs':{'load':0.6},'parallel':1")]
    [InlineData("'model':'outages','inputs':{'time':2000,'length':5},'precision':0.1,'parallel':1")]
    [InlineData("'model':'mishap','inputs':{'chance':0.1},'precision':0.15")]
    public void A_light_tail_is_seldom_warned_of(string fields)
    {
        var request = Runs.Request($"{{{fields}}}");

        Runs.AssertRateAtLeast(0.95, 100, seed => !Runs.Of(request with { Seed = seed }).Codes().Contains("heavy-tail"));
    }

    [Fact]
    public void A_heavy_lower_tail_is_warned_of_with_a_remedy()
    {
        var result = Runs.OfSeries(stream => stream.Pareto(2.05, 1) is var loss ? _ => 100 - loss.Next() : null!, new() { MinObservations = 1_000_000 });

        Assert.Contains(result.Warnings, warning => warning.Code == "heavy-tail" && warning.Message.Contains("--quantile"));
        Assert.InRange(result["value"].TailShape!.Value, 1 / 2.05 - 0.25, 1 / 2.05 + 0.25);
    }
}
