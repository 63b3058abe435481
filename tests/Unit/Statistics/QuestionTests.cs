namespace Halfwidth.Tests.Unit;

public class QuestionTests
{
    [Theory]
    [InlineData("'model':'mm1','quantiles':0.9,'parallel':1")]
    [InlineData("'model':'mm1','quantiles':0.99,'parallel':8")]
    [InlineData("'model':'mm1','exceeds':3,'parallel':2")]
    [InlineData("'model':'mm1','variance':true,'parallel':2")]
    [InlineData("'model':'mm1','quantiles':0.9,'method':'independent','horizon':2000,'warmup':100")]
    [InlineData("'model':'mm1-events','metrics':'queue','parallel':2")]
    public void Each_statistic_is_held_at_the_nominal_rate(string fields) =>
        MethodTests.AssertNominal(MethodTests.Study($"{fields},'inputs':{{'load':0.6}},'precision':0.1", 300));

    // A symmetric interval holds it about 93% of the time, and only this many experiments tell that from 95%.
    [Fact]
    public void A_variance_with_a_skewed_error_is_held_at_the_nominal_rate() => MethodTests.AssertNominal(
        MethodTests.Study("'model':'mm1','variance':true,'parallel':1,'inputs':{'load':0.6},'precision':0.15", 3000));

    [Fact]
    public void A_quantile_within_an_atom_is_exact()
    {
        var median = Runs.Of(Runs.Request("{'model':'mm1','inputs':{'load':0.3},'quantiles':0.5}")).Metrics[1];

        Assert.Equal((MetricStatus.Converged, 0.0, 0.0), (median.Status, median.Estimate, median.HalfWidth));
    }

    [Fact]
    public void Quantiles_of_whole_and_negative_values_match_the_tables()
    {
        var request = new RunRequest { Quantiles = [0.025, 0.9], Precision = 0.01 };
        var poisson = Runs.OfSeries(stream => stream.Poisson(4) is var draws ? _ => draws.Next() : null!, request);
        var normal = Runs.OfNoise((_, noise) => noise - 5, request);

        Assert.Equal([1, 7], poisson.Metrics.Skip(1).Select(metric => metric.Estimate));
        Runs.AssertNear(-6.95996, normal.Metrics[1]);
        Runs.AssertNear(-3.71845, normal.Metrics[2]);
    }

    [Fact]
    public void A_quantile_leaves_out_the_warm_up() => Runs.AssertNear(
        5 * Math.Log(80), Runs.Of(Runs.Request("{'model':'mm1','inputs':{'load':0.8,'initial':20000},'quantiles':0.99}")).Metrics[1]);

    [Fact]
    public void A_quantile_finer_than_its_histogram_is_not_claimed()
    {
        var result = Runs.OfNoise((_, noise) => 1e7 + noise, new() { Quantiles = [0.9], Absolute = 0.1 });

        Assert.Equal(RunStatus.Inconclusive, result.Status);
        Assert.Contains("too-fine", result.Codes());
    }

    [Fact]
    public void Asking_for_more_statistics_leaves_the_mean_as_it_was_and_they_all_replay()
    {
        var plain = Runs.Request("{'model':'mm1','inputs':{'load':0.7}}");
        var more = Runs.Of(plain with { Quantiles = [0.99], Exceeds = [5], Variance = true });

        Assert.Equal(Runs.Of(plain).Metrics[0], more.Metrics[0]);
        Assert.Equal(more.Metrics, Replay.Recompute(more, Catalogue.BuiltIn, TestContext.Current.CancellationToken).Metrics);
    }

    [Fact]
    public void Work_stops_early_on_the_uninteresting_side_only()
    {
        RunResult With(string threshold) => Runs.Of(Runs.Request($"{{'model':'mm1','precision':0.01,'thresholds':'{threshold}'}}"));
        var (below, above) = (With("wait<=15")["wait"], With("wait<=5")["wait"]);

        Assert.Equal((MetricStatus.Abandoned, true), (below.Status, below.Threshold!.IsMet));
        Assert.Equal((MetricStatus.Converged, false), (above.Status, above.Threshold!.IsMet));
        Assert.InRange(below.Observations, 1, above.Observations / 10);
    }

    [Theory]
    [InlineData("'thresholds':'wait<=1'")]
    [InlineData("'vary':{'load':[0.5,0.5]},'independentStreams':true")]
    public void Looking_at_every_checkpoint_does_not_inflate_the_error_rate(string fields)
    {
        var request = Runs.Request($"{{'model':'mm1','inputs':{{'load':0.5}},'precision':0.04,'parallel':2,{fields}}}");

        Runs.AssertRateAtLeast(0.95, 300, seed => Runs.Of(request with { Seed = seed }).Metrics[0] is
        { Threshold.IsMet: null } or { Comparison.Verdict: Verdict.Equivalent });
    }

    [Fact]
    public void Joint_confidence_shares_the_risk()
    {
        var result = Runs.Of(Runs.Request("{'model':'mm1','metrics':['wait','response'],'joint':true}"));

        Assert.All(result.Metrics, metric => Assert.Equal(0.975, metric.Confidence, 1e-12));
    }

    [Theory]
    [InlineData("mm1", "wait")]
    [InlineData("mm1-events", "queue")]
    public void A_comparison_holds_the_true_differences(string model, string metric)
    {
        var result = Runs.Of(Runs.Request($"{{'model':'{model}','metrics':'{metric}','vary':{{'load':[0.5,0.4,0.5,0.6]}}}}"));
        double Exact(double load) => (metric == "wait" ? load : load * load) / (1 - load);

        Assert.Equal([Verdict.Lower, Verdict.Equivalent, Verdict.Higher], result.Metrics.Select(one => one.Comparison!.Verdict));
        Assert.True(result.Metrics[0].Holds(Exact(0.4) - Exact(0.5)) && result.Metrics[2].Holds(Exact(0.6) - Exact(0.5)));
    }

    [Fact]
    public void A_clear_difference_from_a_constant_scenario_is_settled()
    {
        var models = KnownModels.Rivals((i, normal, _) => (i == 0 ? 5 + normal : 0, 0));

        var result = Runs.Of(Runs.Request("{'model':'known','metrics':'cost','vary':{'i':[0,1]}}"), models);

        Assert.Equal(Verdict.Lower, result["cost"].Comparison!.Verdict);
    }

    [Fact]
    public void A_comparison_that_is_cut_short_names_the_inputs_and_rounds_its_numbers()
    {
        var result = Runs.Of(Runs.Request("{'model':'mm1','vary':{'load':[0.5,0.7]},'maxObservations':60000}"));
        var text = Reporting.RunReport.Of(result).Write(Reporting.ReportFormat.Txt);

        Assert.Contains("With load=0.7, wait seems higher than with load=0.5", text);
        Assert.Contains("wait, change with load=0.7:", text);
        Assert.DoesNotMatch(@"scenario \d|\.\d{7}", text);
    }

    [Fact]
    public void A_sweep_from_NET_has_a_row_for_each_point_and_survives_a_failed_one()
    {
        var sweep = Simulate.Sweep<Examples.Workshop>(
            new() { Vary = [new("arrivals", 0.2, -1.0), new("rework", 0.0, 0.5)], Seed = 1 }, TestContext.Current.CancellationToken);

        Assert.Equal(["converged", "converged", "failed", "failed"], sweep.Rows.Select(row => row.Status));
        Runs.AssertNear(1 / 0.8 + 1 / 1.8, sweep.Points[0]["sojourn"]);
    }

    [Theory]
    [InlineData("0.1:0.5:0.1", "0.1,0.2,0.3,0.4,0.5")]
    [InlineData("3:1:-1, 10", "3,2,1,10")]
    [InlineData("1:3", "1,2,3")]
    public void Ranges_are_exact(string text, string values) => Assert.Equal(values, Format.Exact(Variation.Read("x", text).Values));
}
