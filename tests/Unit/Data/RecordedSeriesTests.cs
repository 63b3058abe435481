using System.Text;

namespace Halfwidth.Tests.Unit;

public class RecordedSeriesTests
{
    [Fact]
    public void A_live_runs_observations_give_its_result_as_files_as_stacked_rows_and_as_columns()
    {
        List<List<double>> seen = [];
        var live = Runs.OfSeries(
            stream =>
            {
                var (noise, own) = (stream.Normal(), new List<double>());
                seen.Add(own);
                return _ =>
                {
                    own.Add(1 + 0.8 * (own.Count > 0 ? own[^1] : 100) + noise.Next());
                    return own[^1];
                };
            },
            Runs.Request("{'precision':0.01,'parallel':3}"));
        double[][] series = [.. seen.Zip(live.Replications, (own, replication) => own.Take((int)replication.Observations).ToArray())];
        var rows = Enumerable.Range(0, series[0].Length).ToArray();

        RunResult[] recorded =
        [
            Analysed.Bytes([.. series.Select(own => Encoding.UTF8.GetBytes(Analysed.Lines(own)))], "{'precision':0.01}"),
            Analysed.Text(
                "run,value\n" + Analysed.Lines(rows.SelectMany(i => series.Select((own, r) => new[] { r, own[i] }))),
                options: new() { ReplicationColumn = "run" }),
            Analysed.Text(Analysed.Lines(rows.Select(i => series.Select(own => own[i]))), options: new() { ColumnsAreReplications = true }),
        ];

        Assert.All(recorded, result =>
        {
            Assert.Equal((RunStatus.Converged, live.Metrics[0].Discarded), (result.Status, result.Metrics[0].Discarded));
            Assert.Equal(live.Metrics[0].Estimate!.Value, result.Metrics[0].Estimate!.Value, 1e-12);
            Assert.Equal(live.Metrics[0].HalfWidth!.Value, result.Metrics[0].HalfWidth!.Value, 1e-12);
        });
    }

    [Fact]
    public void Provisional_intervals_of_a_short_correlated_series_hold_the_mean()
    {
        var random = new Random(1);
        Runs.AssertRateAtLeast(0.95, 300, _ =>
        {
            var level = 0.0;
            var metric = Analysed
                .Text(Analysed.Lines(Enumerable.Range(0, 500).Select(_ => level = 0.8 * level + random.NextDouble() - 0.5)))
                .Metrics[0];
            return metric.HalfWidth is null || metric.Holds(0);
        });
    }

    [Theory]
    [InlineData(null, null, 0.9)]
    [InlineData(5.0, null, 1)]
    [InlineData(null, 20.0, 0.95)]
    [InlineData(null, 2.0, 0.5)]
    public void A_held_value_is_weighted_by_time(double? start, double? end, double mean) =>
        Assert.Equal(
            mean,
            Analysed
                .Text(
                    "0 0\n1 2\n1 1\n10 1\n",
                    options: new()
                    {
                        TimeColumn = "1",
                        StartTime = start,
                        EndTime = end,
                    })
                .Metrics[0]
                .Estimate!.Value,
            1e-15);

    [Fact]
    public void Time_that_goes_back_is_refused_with_its_line() =>
        Assert.Contains(
            "line 3 the time goes back",
            Assert.Throws<RequestException>(() => Analysed.Text("0 0\n5 2\n1 1\n", options: new() { TimeColumn = "1" })).Message);

    [Theory]
    [InlineData("nan")]
    [InlineData("-inf")]
    [InlineData("NA")]
    [InlineData("")]
    public void A_missing_value_is_reported_and_the_other_columns_are_analysed(string missing)
    {
        var result = Analysed.Text(
            "a,b\n" + Analysed.Lines(Analysed.Noise(3000).Select((x, i) => new object[] { x, i is 6 or 2000 ? missing : x })));

        Assert.Matches("b lacks a finite number in 2 rows of 3,000, .* on line 8", result.Message("missing-values"));
        Assert.Equal((MetricStatus.Converged, MetricStatus.Inconclusive), (result["a"].Status, result["b"].Status));
    }

    [Fact]
    public void An_index_a_clock_and_a_running_mean_are_left_out_and_get_no_interval_if_asked_for()
    {
        var sum = 0.0;
        var text = "a,b,c,d\n" + Analysed.Lines(Analysed.Noise(3000).Select((x, i) => new[] { i, sum += x, sum / (i + 1), x }));

        var (usual, asked) = (Analysed.Text(text), Analysed.Text(text, "{'metrics':['c']}"));

        Assert.Equal("d", Assert.Single(usual.Metrics).Name);
        Assert.Contains("a (an index); b (a clock or a running total); c (a running mean)", usual.Message("columns-left-out"));
        Assert.Equal((null, RunStatus.Inconclusive), (asked.Metrics[0].HalfWidth, asked.Status));
    }

    [Fact]
    public void A_clock_that_restarts_shows_stacked_replications()
    {
        var result = Analysed.Text("time,x\n" + Analysed.Lines(Analysed.Noise(3000).Select((x, i) => new[] { i % 1000 * 0.5, x })));

        Assert.Contains("stacked-replications", result.Codes());
        Assert.Equal(RunStatus.Inconclusive, result.Status);
    }

    [Theory]
    [InlineData("constant")]
    [InlineData("few-events")]
    [InlineData("holds-zero")]
    [InlineData("no-steady-state")]
    public void Hard_series_are_not_converged_and_say_why(string code)
    {
        var result = Analysed.Text(Analysed.Lines(Analysed.Noise(20_000).Select((x, i) => code switch
        {
            "constant" => 3,
            "few-events" => i % 7000 == 6999 ? 1 : 0,
            "holds-zero" => i % 2 == 0 ? x : -x,
            _ => x + i / 1000.0,
        })));

        Assert.Contains(code, result.Codes());
        Assert.Equal(RunStatus.Inconclusive, result.Status);
    }

    [Fact]
    public void Files_may_differ_in_length_but_not_be_copies()
    {
        static byte[] File(int count, int seed) => Encoding.UTF8.GetBytes(Analysed.Lines(Analysed.Noise(count, seed)));

        var unequal = Analysed.Bytes([File(5000, 1), File(3000, 2), File(40, 3)], "{'quantiles':[0.9]}");

        Runs.AssertNear(10.5, unequal.Metrics[0]);
        Runs.AssertNear(10.9, unequal.Metrics[1]);
        Assert.Contains("1 replication", unequal.Message("short-replications"));
        Assert.Null(Analysed.Bytes([File(5000, 1), File(5000, 1)]).Metrics[0].HalfWidth);
    }
}
