using Examples;

namespace Halfwidth.Tests.Unit;

public class ExampleTests
{
    [Fact]
    public void The_Jackson_network_matches_its_product_form()
    {
        var result = Run(new Workshop(), "sojourn", "lathe.utilisation", "lathe.queue");

        // Each station sees 0.5/0.75 parts in unit time, so holds 2 and 1/2 on average; Little's law gives the sojourn.
        Runs.AssertNear(2.5 / 0.5, result["sojourn"]);
        Runs.AssertNear(2.0 / 3, result["lathe.utilisation"]);
        Runs.AssertNear(4.0 / 3, result["lathe.queue"]);
    }

    [Fact]
    public void The_preemptive_priority_queue_matches_its_closed_form()
    {
        var result = Run(new Emergency(), "urgent", "routine");

        Runs.AssertNear(1 / 0.7, result["urgent"]);
        Runs.AssertNear(1 / (0.7 * 0.3), result["routine"]);
    }

    [Fact]
    public void The_ATM_buffer_loses_what_its_Markov_chain_does()
    {
        var result = Run(new AtmBuffer(Size: 4, Threshold: 3, Service: 0.5), "high_loss", "low_loss");
        double[] beforeHigh = [], beforeLow = [], cells = [1, 0, 0, 0, 0];
        for (var slot = 0; slot < 2000; slot++)
        {
            beforeHigh = Move(cells, 0.5, count => Math.Max(0, count - 1));
            beforeLow = Move(beforeHigh, 0.4, count => Math.Min(4, count + 1));
            cells = Move(beforeLow, 0.4, count => count < 3 ? count + 1 : count);
        }

        Runs.AssertNear(beforeHigh[4], result["high_loss"]);
        Runs.AssertNear(beforeLow[3] + beforeLow[4], result["low_loss"]);

        static double[] Move(double[] chances, double chance, Func<int, int> next) =>
            [.. chances.Select((own, count) => (1 - chance) * own + chance * chances.Where((_, from) => next(from) == count).Sum())];
    }

    [Fact]
    public void A_loop_of_ones_own_is_told_when_to_stop()
    {
        var (analysis, noise) = (
            new Analysis(precision: 0.01, metrics: 2),
            new Recorder(default, 1, 0, _ => null).Stream("noise").Normal());
        var (first, last) = (new List<AnalysisState>(), AnalysisState.Continue);
        while (last != AnalysisState.Stop)
        {
            first.Add(analysis.Add(2 + noise.Next()));
            last = analysis.Add(-0.5 + noise.Next(), metric: 1);
        }

        Assert.Equal(
            [AnalysisState.Transient, AnalysisState.Estimated, AnalysisState.Continue, AnalysisState.MetricDone, AnalysisState.AlreadyDone],
            first.Distinct());
        Assert.Equal(-0.5, analysis.Mean(1)!.Value, 4 * analysis.StandardError(1)!.Value);
        Assert.InRange(analysis.RelativePrecision(1)!.Value, 0.005, 0.01);
        Assert.Equal(first.Count, analysis.RunLength(1) + analysis.Discarded(1));
    }

    private static RunResult Run(IModel model, params string[] metrics) => Simulate.Run(
        model, new() { Metrics = [.. metrics], Precision = 0.02, Parallel = 2, Seed = 1 }, TestContext.Current.CancellationToken);
}
