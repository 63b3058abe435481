namespace Halfwidth.Tests.Unit;

public class ControlTests
{
    // The cost is 10 + 3·demand + noise, so the demand explains nine tenths of its variance.
    private static readonly Catalogue Shop = KnownModels.Executions([], (_, recorder) =>
    {
        var demand = recorder.Stream("demand").Exponential(1).Next();
        recorder.Metric("demand").Record(demand);
        recorder.Metric("cost").Record(10 + 3 * demand + recorder.Stream("noise").Normal().Next());
    });

    [Fact]
    public void A_stated_mean_narrows_the_others_and_keeps_their_coverage()
    {
        var runs = Enumerable.Range(1, 300)
            .Select(seed => Runs.Of(new() { Model = "known", Controls = ["demand=1"], Precision = 0.015, Seed = seed }, Shop))
            .ToList();

        Runs.AssertRateAtLeast(0.95, runs.Count, seed => runs[seed - 1].Metrics.Single().Holds(13));
        Assert.Equal(0.9, runs.Average(run => run["cost"].Controls?.Saved ?? 0), 0.05);
    }

    [Fact]
    public void A_mean_that_the_data_contradict_is_reported_and_not_used()
    {
        var result = Runs.Of(new() { Model = "known", Controls = ["demand=2"], Precision = 0.02 }, Shop);

        Assert.Contains("control-contradicted", result.Codes());
        Assert.Null(result["cost"].Controls);
        Runs.AssertNear(13, result["cost"]);
    }

    [Theory]
    [InlineData("'model':'mm1','parallel':4")]
    [InlineData("'model':'mm1-events','metrics':'queue','parallel':1")]
    public void A_queue_s_own_draws_keep_its_coverage(string fields) =>
        MethodTests.AssertNominal(MethodTests.Study($"{fields},'inputs':{{'load':0.7}},'precision':0.05,'controls':'auto'", 150));

    [Fact]
    public void They_explain_about_half_of_the_wait_at_a_high_load_and_replay()
    {
        var result = Runs.Of(Runs.Request("{'model':'mm1','inputs':{'load':0.9},'precision':0.02,'controls':'auto'}"));

        Assert.Equal(["arrivals", "service"], result["wait"].Controls!.Names.Order());
        Assert.InRange(result["wait"].Controls!.Saved, 0.25, 0.75);
        Assert.True(Replay.IsExact(result, Replay.Recompute(result, Catalogue.BuiltIn, TestContext.Current.CancellationToken)));
    }

    [Fact]
    public void Every_distribution_states_its_true_mean_and_its_draws_stay_the_same()
    {
        Func<RandomStream, Variate>[] distributions =
        [
            s => s.Uniform(), s => s.Uniform(2, 7), s => s.Exponential(4), s => s.Hyperexponential(2, 5), s => s.Erlang(3, 2),
            s => s.Gamma(0.5, 3), s => s.Normal(),
            s => s.Normal(5, 2), s => s.Lognormal(1, 0.5), s => s.Weibull(0.7, 2), s => s.Pareto(1.5, 1), s => s.Triangular(1, 2, 9),
            s => s.Bernoulli(0.2),
            s => s.Geometric(0.3), s => s.Poisson(6), s => s.Binomial(20, 0.3), s => s.Zipf(50, 1.1),
            s => s.Empirical([1, 5, 9], [3, 2, 1]),
        ];
        Assert.All(distributions, make =>
        {
            var (stated, reported) = (new List<double>(), new Summariser(new()));
            var watched = new Recorder(default, 1, 0, _ => null) { SinkForDraws = (_, mean) => { stated.Add(mean); return reported.Add; } };
            var (draws, plain) = (make(watched.Stream("s")), make(new Recorder(default, 1, 0, _ => null).Stream("s")));

            Assert.True(Enumerable.Range(0, 102_400).All(_ => draws.Next() == plain.Next()));
            watched.Flush();
            var all = reported.Summarise().Kept();
            Assert.Equal(102_400, all.Weight);
            Assert.Equal(Assert.Single(stated), all.Mean, 4 * Math.Sqrt(all.Squares) / all.Weight);
        });
    }

    [Fact]
    public void Each_value_is_corrected_by_the_line_through_the_others()
    {
        var slopes = ControlFit.LeavingEachOut([0, 2, 4, 30], [[0, 1, 2, 3]]);

        Assert.Equal(2, slopes[3][0], 1e-6);
        Assert.Equal(14, slopes[0][0], 1e-6);
    }
}
