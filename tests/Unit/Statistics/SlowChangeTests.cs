using Halfwidth.Analyser;

namespace Halfwidth.Tests.Unit;

public class SlowChangeTests
{
    private const string Drift = "'model':'drift','inputs':{'start':7,'time':3000},'precision':0.02";
    private const string Simple = "'model':'swing','inputs':{'size':0},'parallel':2";

    [Theory]
    [InlineData("'model':'swing','inputs':{'size':0.5,'time':1000},'precision':0.02,'parallel':1", 10)]
    [InlineData("'model':'regimes','inputs':{'size':1,'time':2000},'precision':0.1,'parallel':2", 1.5)]
    [InlineData($"{Drift},'parallel':8", 10)]
    [InlineData("'model':'drift','inputs':{'start':9.25,'time':14000},'precision':0.02,'parallel':2", 10)]
    public void A_slow_part_under_the_noise_is_covered_at_the_nominal_rate(string fields, double mean)
    {
        var request = Runs.Request($"{{{fields}}}");

        Runs.AssertRateAtLeast(0.95, 100, seed => Runs.Of(request with { Seed = seed })["value"].Holds(mean));
    }

    [Fact]
    public void The_first_rule_is_kept_with_its_fault()
    {
        var result = Runs.Of(Runs.Request("{'model':'drift','precision':0.02,'parallel':8,'method':'auto-1'}"));

        Assert.Equal((RunStatus.Converged, "auto-1"), (result.Status, result.Rule));
        Assert.False(result["value"].Holds(10));
    }

    [Fact]
    public void A_stored_run_that_the_first_rule_has_partly_settled_goes_on_under_it()
    {
        var done = Runs.Of(Runs.Request("{'model':'mm1','inputs':{'load':0.3}}"));
        var frozen = new Dictionary<string, FrozenMetric> { ["wait"] = new(done["wait"], new Dictionary<int, long>()) };
        var stored = new AnalyserState(new("run", done.Request)) { Frozen = frozen };

        Assert.Equal("auto-1", new AnalyserCore(stored, []).Result().Rule);
        Assert.Equal("auto-2", new AnalyserCore(stored with { Rule = "auto-2" }, []).Result().Rule);
    }

    [Fact]
    public void Many_replications_each_run_long_enough_to_show_a_drift() =>
        Runs.AssertNear(10, Runs.Of(Runs.Request("{'model':'drift','inputs':{'start':8},'precision':0.02,'parallel':64}"))["value"]);

    [Fact]
    public void A_quantile_waits_for_a_drift() =>
        Runs.AssertNear(10, Runs.Of(Runs.Request($"{{{Drift},'quantiles':0.5}}")).Metrics[1]);

    [Fact]
    public void A_threshold_is_not_judged_on_the_start_of_a_drift() =>
        Assert.False(Runs.Of(Runs.Request("{'model':'drift','thresholds':'value<=8'}"))["value"].Threshold!.IsMet);

    [Fact]
    public void Scenarios_that_only_start_apart_do_not_differ()
    {
        var result = Runs.Of(Runs.Request("{'model':'drift','vary':{'start':[5,10]},'independentStreams':true,'parallel':2}"));

        Assert.Equal(Verdict.Equivalent, result.Metrics[0].Comparison!.Verdict);
    }

    [Fact]
    public void A_weighted_mean_waits_for_a_drift()
    {
        var result = Runs.OfSteps(recorder =>
        {
            var (noise, weight, metric) = (recorder.Stream("noise").Normal(), recorder.Stream("weight").Exponential(1), recorder.Metric("value"));
            return () => metric.Record(10 - 4 * Math.Exp(-recorder.Observations / 20_000.0) + 4 * noise.Next(), weight.Next());
        });

        Runs.AssertNear(10, result["value"]);
    }

    [Theory]
    [InlineData("", 80_000, 120_000)]
    [InlineData(",'minObservations':500000", 500_000, 600_000)]
    [InlineData(",'minObservations':2000", 2000, 10_000)]
    public void The_floor_moves_either_way(string floor, long least, long most)
    {
        var result = Runs.Of(Runs.Request($"{{{Simple}{floor}}}"));

        Assert.InRange(result.TotalObservations, least, most);
        Assert.Contains("--min-observations", result.NotRuledOut);
    }

    [Theory]
    [InlineData(6, 19)]
    [InlineData(150, 160)]
    public void The_floor_of_executions_moves_either_way(int floor, int most)
    {
        var result = Runs.Of(Runs.Request($"{{'model':'mishap','inputs':{{'chance':0}},'precision':0.3,'minReplications':{floor}}}"));

        Assert.InRange(result.Replications.Count, floor, most);
        Assert.Contains("of executions", result.NotRuledOut);
    }

    [Fact]
    public void A_run_that_is_cut_off_below_the_floor_is_provisional_and_says_how_to_move_it()
    {
        var result = Runs.Of(Runs.Request($"{{{Simple},'maxObservations':20000}}"));

        Assert.Equal((RunStatus.Inconclusive, null), (result.Status, result.NotRuledOut));
        Assert.Contains(result.Warnings, warning => warning.Code == "below-floor" && warning.Message.Contains("--min-observations"));
    }

    [Theory]
    [InlineData(0.0, RunStatus.Converged)]
    [InlineData(1.0, RunStatus.Inconclusive)]
    public void A_short_file_is_provisional_only_on_evidence(double swing, RunStatus expected)
    {
        var noise = new Recorder(default, 1, 0, _ => null).Stream("noise").Normal();
        var lines = Enumerable.Range(0, 6000).Select(i => $"{Format.Exact(10 + swing * Math.Sin(i / 700.0) + 2 * noise.Next())}\n");

        Assert.Equal(expected, Analysed.Text(string.Concat(lines)).Status);
    }
}
