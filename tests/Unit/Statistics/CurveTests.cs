using Halfwidth.Reporting;

namespace Halfwidth.Tests.Unit;

public class CurveTests
{
    private static readonly RunRequest Coarse = new() { Model = "known", Precision = 0.2 };

    [Theory]
    [InlineData("autoregression")]
    [InlineData("queue")]
    [InlineData("epidemic")]
    public void A_band_holds_the_whole_curve_at_the_nominal_rate(string name) =>
        Runs.AssertRateAtLeast(
            0.95, 80,
            seed => Runs.Of(Coarse with { Seed = seed }, KnownModels.Curve(name)).Curves[0].Holds(KnownModels.Curves[name].Mean));

    // For p independent times the critical value is Šidák's, and for p copies of one it is that of a single interval.
    [Theory]
    [InlineData(true, 3.283)]
    [InlineData(false, 1.960)]
    public void The_band_uses_the_correlation_between_times(bool areIndependent, double critical)
    {
        const int Executions = 4000;
        var normal = new MathNet.Numerics.Distributions.Normal(new Random(1));
        double[] Execution() => areIndependent ? [.. normal.Samples().Take(50)] : [.. Enumerable.Repeat(normal.Sample(), 50)];
        var band =
            new CurveBand([.. Enumerable.Range(0, Executions).Select(_ => Execution())], new(null, 1, 0.95) { IsSequential = false });

        // A quantile from 1,000 resamples has a standard error of up to 0.06 here, and is taken one of those higher.
        Assert.Equal(critical + 0.06, band.Assess(isRough: false).HalfWidths!.Average() * Math.Sqrt(Executions), 0.18);
    }

    [Fact]
    public void Unequal_times_are_put_on_a_grid_and_a_toolkit_model_needs_no_method()
    {
        var curve = Simulate.Run<Arrivals>(new() { Seed = 1 }, TestContext.Current.CancellationToken).Curves.Single();

        Assert.Equal((101, 0.0, 10.0), (curve.Times.Count, curve.Times[0], curve.Times[^1]));
        Assert.True(curve.Holds([.. curve.Times.Select(time => 2 * time)]));
        Assert.InRange(curve.HalfWidth!.Value, 0, 0.05 * curve.Estimate.Max());
    }

    [Fact]
    public void The_last_value_of_a_curve_that_ends_early_is_held_and_the_user_is_told()
    {
        var models = KnownModels.Executions([], (_, recorder) =>
        {
            var last = recorder.Stream("end").Uniform().Next() < 0.5 ? 2 : 4;
            Enumerable.Range(0, last + 1).ToList().ForEach(time => recorder.Curve("count").Record(time, time));
        });

        var result = Runs.Of(Coarse, models);

        Assert.True(result.Curves[0].Holds([0, 1, 2, 2.5, 3]));
        Assert.Contains("curve-ends-early", result.Codes());
    }

    [Theory]
    [InlineData("sometimes-absent", false)]
    [InlineData("seed", true)]
    public void A_curve_with_gaps_or_without_chance_is_not_converged(string code, bool isFixed)
    {
        var models = KnownModels.Executions([], (_, recorder) =>
        {
            var noise = recorder.Stream("noise").Uniform().Next();
            recorder.Curve("level").Record(0, 5.5);
            recorder.Curve("level").Record(1, isFixed ? 6.5 : noise < 0.2 ? double.NaN : 6 + noise);
        });

        var result = Runs.Of(Coarse, models);

        Assert.Equal((RunStatus.Inconclusive, MetricStatus.Inconclusive), (result.Status, result.Curves[0].Status));
        Assert.Contains(code, result.Codes());
    }

    [Fact]
    public void A_curve_is_replayed_drawn_and_listed_by_its_points()
    {
        var models = KnownModels.Curve("queue");
        var result = Runs.Of(Coarse, models);
        var report = RunReport.Of(result);

        Assert.True(Replay.IsExact(result, Replay.Recompute(result, models, TestContext.Current.CancellationToken)));
        Assert.Matches("value +[▁▂].*[▆▇█] +0 to 49", report.Write(ReportFormat.Txt));
        Assert.Contains("band for the whole curve", report.Write(ReportFormat.Html));
        Assert.Contains($"value@49,curve,converged,{Format.Exact(result.Curves[0].Estimate[49])},", report.Write(ReportFormat.Csv));
    }

    [Fact]
    public void A_curve_of_too_many_points_is_refused() => Assert.Contains(
        "more than 10,000 points",
        Runs.Of(
            Coarse,
            KnownModels.Executions(
                [], (_, recorder) => Enumerable.Range(0, 10_001).ToList().ForEach(i => recorder.Curve("x").Record(i, i)))).Error);

    /// <summary>A Poisson process of rate 2, counted until the time 10.</summary>
    private sealed class Arrivals : IModel
    {
        public void Start(Simulator sim)
        {
            var (curve, gap, count) = (sim.Curve("arrived"), sim.Stream("gaps").Exponential(2), 0);
            for (var time = 0.0; time < 10; time += gap.Next())
            {
                curve.Record(time, count++);
            }

            curve.Record(10, count - 1);
        }
    }
}
