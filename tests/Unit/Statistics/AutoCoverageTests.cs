namespace Halfwidth.Tests.Unit;

public class AutoCoverageTests
{
    [Theory]
    [InlineData(1, 1000)]
    [InlineData(4, 1000)]
    [InlineData(64, 400)]
    public void Auto_holds_the_mean_wait_of_MM1_at_the_nominal_rate(int replications, int runs)
    {
        var request = Runs.Request("{'model':'mm1','inputs':{'load':0.8},'precision':0.1}") with { Parallel = replications };
        Runs.AssertRateAtLeast(0.95, runs, seed => Runs.Of(request with { Seed = seed })["wait"].Holds(4));
    }

    [Fact]
    public void Auto_is_not_merely_wide()
    {
        var request = Runs.Request("{'model':'ar1','inputs':{'phi':0.5,'start':100},'absolute':0.02,'confidence':0.8}");
        Runs.AssertRateAtLeast(0.15, 1000, seed => !Runs.Of(request with { Seed = seed })["value"].Holds(100));
    }

    [Theory]
    [InlineData("md1", "'load':0.8", "wait", 2)]
    [InlineData("mh21", "'load':0.5", "response", 4)]
    [InlineData("mm1", "'load':0.8,'initial':5000", "wait", 4)]
    [InlineData("mmc", "'load':0.8,'servers':2", "wait", 16.0 / 9)]
    [InlineData("mm1k", "'load':0.5,'capacity':3", "loss", 1.0 / 15)]
    [InlineData("ar1", "'mean':-40", "value", -40)]
    public void Each_model_gives_its_textbook_answer(string model, string inputs, string metric, double exact)
    {
        var result = Runs.Of(Runs.Request($"{{'model':'{model}','inputs':{{{inputs}}},'metrics':'{metric}','precision':0.005}}"));

        Runs.AssertNear(exact, result[metric]);
        Assert.Equal(exact, Catalogue.BuiltIn.Find(model).Exact(new(result.Request.Inputs), metric)!.Mean, 1e-12);
    }
}
