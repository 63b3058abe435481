using Halfwidth.Reporting;

namespace Halfwidth.Tests.Unit;

/// <summary>Files whose naive reading gives a confident wrong answer.</summary>
public class MisreadingTests
{
    private const string NoWarmup = "{'warmup':0}";

    private static readonly double[] Waits = [.. SampleFile.Waits(6000)];

    [Fact]
    public void Tables_are_matched_by_name_and_never_by_position()
    {
        var text = Table("wait,cost", (wait, _) => [wait, wait + 50])
            + Table("cost,wait", (wait, _) => [wait + 50, wait])
            + Table("cost,beds", (wait, _) => [wait + 50, wait + 90]);

        var result = Analysed.Text(text, NoWarmup);

        Assert.Equal([("wait", 12_000L), ("cost", 18_000), ("beds", 6000)], result.Metrics.Select(metric => (metric.Name, metric.Observations)));
        Assert.Equal([0, 50, 90], result.Metrics.Select(metric => Math.Round(metric.Estimate!.Value - Waits.Average(), 9)));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    public void A_word_costs_its_cell_and_not_its_row(int column)
    {
        object[] Row(double wait, int i) => i % 10 == 5 ? ["gave-up", wait + 100] : [wait, wait];
        var text = column == 0 ? Table("wait,cost", Row) : Table("cost,wait", (wait, i) => [.. Row(wait, i).Reverse()]);

        var result = Analysed.Text(text, NoWarmup);

        Assert.Equal(Waits.Average() + 10, result["cost"].Estimate!.Value, 1e-9);
        Assert.Equal(MetricStatus.Inconclusive, result["wait"].Status);
        Assert.Contains("600 rows of 6,000, the first \"gave-up\"", result.Message("missing-values"));
    }

    [Theory]
    [InlineData("1", "2", "3")]
    [InlineData("east", "west", "north")]
    public void Groups_that_differ_are_not_converged_until_they_are_split(params string[] wards)
    {
        var text = Table("ward,wait", (wait, i) => [wards[i % 3], wait + (i % 3)]);

        var pooled = Analysed.Text(text);
        var split = Analysed.Text(text, NoWarmup, new() { By = ["ward"] });

        Assert.Equal(MetricStatus.Inconclusive, pooled["wait"].Status);
        Assert.Contains("--by \"ward\"", pooled.Message("groups-differ"));
        Assert.Equal(wards, split.Metrics.Select(metric => metric.Group!["ward"]));
        Assert.Equal(Waits.Where((_, i) => i % 3 == 2).Average() + 2, split.Metrics[2].Estimate!.Value, 1e-9);
        Assert.Contains(wards[2], RunReport.Of(split).Write(ReportFormat.Html).Split("<svg")[1]);
        Assert.Equal(RunStatus.Converged, Analysed.Text(text, options: new() { By = ["none"] }).Status);
    }

    [Fact]
    public void Groups_that_are_alike_are_pooled() =>
        Assert.Equal(RunStatus.Converged, Analysed.Text(Table("ward,wait", (wait, i) => [i % 3, wait])).Status);

    [Fact]
    public void Scenarios_among_runs_are_told_apart()
    {
        var text = Table("seed,beds,shift,wait", (wait, i) => [i % 8, 10 + (i % 2), i % 4 < 2 ? "day" : "night", wait + (i % 4)]);

        var split = Analysed.Text(text, options: new() { By = ["beds", "shift"] });

        Assert.Equal(RunStatus.Inconclusive, Analysed.Text(text).Status);
        Assert.Equal([10, 12, 11, 13], split.Metrics.Select(metric => Math.Round(metric.Estimate!.Value)));
        Assert.All(split.Metrics, metric => Assert.Equal(2, metric.Replications));
    }

    [Theory]
    [InlineData("[run number]")]
    [InlineData("rep")]
    [InlineData("Seed")]
    [InlineData("chain")]
    [InlineData("RunId")]
    public void The_usual_names_for_a_run_are_known(string name) =>
        Assert.Equal(3, Analysed.Text(Table($"{name},wait", (wait, i) => [i / 2000, wait]))["wait"].Replications);

    [Fact]
    public void Rows_can_be_weighted()
    {
        var text = Table("wait,people", (wait, _) => [wait, wait > 10 ? 4 : 1]);
        var expected = Waits.Sum(wait => wait * (wait > 10 ? 4 : 1)) / Waits.Sum(wait => wait > 10 ? 4 : 1);

        Assert.Equal(expected, Analysed.Text(text, NoWarmup, new() { WeightColumn = "people" })["wait"].Estimate!.Value, 1e-9);
    }

    [Fact]
    public void A_replication_that_never_moves_leaves_no_interval()
    {
        var result = Analysed.Text(Table("x,y,z", (wait, i) => [wait, 10, Waits[^(i + 1)]]), options: new() { ColumnsAreReplications = true });

        Assert.Null(result.Metrics[0].HalfWidth);
        Assert.Contains("replication y never moves from 10", result.Message("stuck-replication"));
    }

    [Fact]
    public void Rows_that_repeat_a_few_runs_leave_no_interval()
    {
        var result = Analysed.Text("wait\n" + Analysed.Lines(Enumerable.Range(0, 80).Select(i => Waits[i % 4])), "{'method':'independent'}");

        Assert.Null(result["wait"].HalfWidth);
        Assert.Contains("only 4 different values", result.Message("repeated-runs"));
    }

    [Theory]
    [InlineData(2, 4001)]
    [InlineData(3, 5000)]
    [InlineData(7, 10_003)]
    [InlineData(16, 8200)]
    [InlineData(24, 20_011)]
    [InlineData(64, 65_570)]
    public void The_interval_of_a_strict_cycle_holds_its_mean(int period, int length)
    {
        var metric = Analysed.Text(Analysed.Lines(Enumerable.Range(0, length).Select(i => Waits[i % period]))).Metrics[0];

        Assert.InRange(Waits[..period].Average(), metric.Lower ?? double.MinValue, metric.Upper ?? double.MaxValue);
    }

    [Fact]
    public void A_clock_that_is_slightly_out_of_order_is_still_a_clock()
    {
        var result = Analysed.Text(Table("came,wait", (wait, i) => [i + (3 * Waits[^(i + 1)]), wait]).Replace("came", "arrived"));

        Assert.Equal(RunStatus.Converged, result.Status);
        Assert.Equal("wait", Assert.Single(result.Metrics).Name);
    }

    [Fact]
    public void Rows_that_are_slightly_out_of_order_are_held_in_the_order_of_time()
    {
        var swapped = Table("time,queue", (_, i) => (i ^ 1) is var j && j % 2 == 0 ? [j * 5, 0] : [(j * 5) + 4, 1]);

        Assert.Equal(0.1, Analysed.Text(swapped, NoWarmup, new() { TimeColumn = "time" })["queue"].Estimate!.Value, 1e-4);
    }

    private static string Table(string header, Func<double, int, object[]> row) =>
        header + "\n" + string.Concat(Waits.Select((wait, i) => string.Join(',', row(wait, i).Select(Format.Exact)) + "\n"));
}
