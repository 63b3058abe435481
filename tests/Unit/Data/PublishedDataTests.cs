using Halfwidth.Reading;

namespace Halfwidth.Tests.Unit;

/// <summary>Other tools' files, against the figures that were published with them.</summary>
public class PublishedDataTests
{
    [Theory]
    [InlineData("Lew", -177.435)]
    [InlineData("Michelso", 299.8524)]
    [InlineData("NumAcc1", 10000002)]
    [InlineData("NumAcc3", 1000000.2)]
    public void NISTs_certified_means_are_met_to_12_digits(string name, double certified) =>
        Assert.Equal(
            1,
            Assert.Single(Analysed.Outside($"nist/{name}.dat", "{'warmup':'none'}").Metrics).Estimate!.Value / certified,
            1e-13);

    [Fact]
    public void A_row_for_each_replication_gives_the_SimPy_studys_interval()
    {
        var wait = Analysed.Outside("simpy/runs.csv", "{'method':'independent'}")["mean_q_time_nurse"];

        Assert.Equal(0.48846497726698573, wait.Estimate!.Value, 1e-14);
        Assert.Equal(0.46527087, wait.Lower!.Value, 1e-8);
        Assert.Equal(0.51165908, wait.Upper!.Value, 1e-8);
    }

    [Fact]
    public void A_held_value_gives_simmers_utilisation()
    {
        const int Nurses = 5;
        const string Independent = "{'method':'independent','metrics':['NAME']}";
        var stacked = new DataOptions { TimeColumn = "time", ReplicationColumn = "replication" };
        var first = string.Join(
            '\n',
            File.ReadLines(OutsideData.File("simmer/resources.csv")).TakeWhile(line => !line.EndsWith(",2", StringComparison.Ordinal)));

        var busy = Analysed.Outside("simmer/resources.csv", Independent.Replace("NAME", "server"), stacked).Metrics[0];
        var published = Analysed.Outside("simmer/run_results.csv", Independent.Replace("NAME", "utilisation_nurse")).Metrics[0];

        Assert.Equal(0.321781269774897, Analysed.Text(first, "{'warmup':'none'}", stacked)["server"].Estimate!.Value / Nurses, 1e-12);
        Assert.Equal(published.Estimate!.Value, busy.Estimate!.Value / Nurses, 1e-12);
        Assert.Equal(published.HalfWidth!.Value, busy.HalfWidth!.Value / Nurses, 1e-12);
    }

    [Fact]
    public void Simmers_missing_end_times_and_stacked_runs_are_reported()
    {
        var result = Analysed.Outside("simmer/arrivals.csv");

        Assert.Contains("end_time lacks a finite number in 18 rows", result.Message("missing-values"));
        Assert.Contains("--replication-column", result.Message("stacked-replications"));
        Assert.DoesNotContain(result.Metrics, metric => metric.Name is "start_time" or "end_time" or "replication");
    }

    [Fact]
    public void OMNeTs_time_average_is_met_and_its_overloaded_queue_has_no_steady_state()
    {
        var whole = Analysed.Outside("omnetpp/overloaded.vec", "{'warmup':'none','metrics':['qlen']}", new() { EndTime = 3600 });
        var usual = Analysed.Outside("omnetpp/overloaded.vec");

        Assert.Equal(161.10157536967, whole.Metrics[0].Estimate!.Value, 1e-10);
        Assert.Contains("no-steady-state", usual.Codes());
        Assert.Null(usual.Metrics[0].HalfWidth);
    }

    [Fact]
    public void The_warm_up_of_five_runs_is_cut()
    {
        var pooled = new DataOptions { ColumnsAreReplications = true };

        Assert.InRange(Analysed.Outside("red/example_5runs.tsv", options: pooled).Metrics[0].Estimate!.Value, 50.5, 53);
        Assert.Equal(54.9, Analysed.Outside("red/example_5runs.tsv", "{'warmup':'none'}", pooled).Metrics[0].Estimate!.Value, 0.05);
        Assert.Contains("columns-are-replications", Analysed.Outside("red/example_5runs.tsv").Codes());
    }

    [Fact]
    public void GROMACS_and_Stan_name_their_columns_and_warm_up()
    {
        var theta = Assert.Single(Analysed.Outside("stan/bernoulli_warmup.csv").Metrics);

        Assert.Equal(["Dih. Rest.", "Potential"], Analysed.Outside("gromacs/energies.xvg").Metrics.Select(metric => metric.Name));
        Assert.InRange(theta.Discarded, 1000, 1500);
        // Two successes in ten under a flat prior give the posterior Beta(3, 9).
        Runs.AssertNear(0.25, theta);
    }
}
