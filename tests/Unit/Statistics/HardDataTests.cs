using Halfwidth.Planning;

namespace Halfwidth.Tests.Unit;

public class HardDataTests
{
    private static readonly RunRequest Brief = new() { MaxObservations = 2_000_000 };

    [Fact]
    public void The_same_value_never_converges()
    {
        var result = Runs.OfNoise((_, _) => 7, Brief);

        Assert.Equal(RunStatus.Inconclusive, result.Status);
        Assert.Null(result["value"].HalfWidth);
        Assert.Contains("constant", result.Codes());
    }

    [Fact]
    public void A_constant_or_a_banner_that_nobody_asked_for_does_not_hold_the_run_up()
    {
        var result = Runs.OfSteps(recorder =>
        {
            var noise = recorder.Stream("noise").Uniform();
            recorder.Metric("Seed").Record(42);
            return () =>
            {
                recorder.Metric("servers").Record(3);
                recorder.Metric("wait").Record(noise.Next());
            };
        });

        Assert.Equal(RunStatus.Converged, result.Status);
        Assert.Equal([MetricStatus.Constant, MetricStatus.Converged], result.Metrics.Select(metric => metric.Status));
        Assert.Contains("Seed", Assert.Single(result.Warnings).Message);
    }

    [Fact]
    public void A_rare_event_is_waited_for()
    {
        var result = Runs.OfSeries(Bernoulli(1e-4), new() { Precision = 0.2 });

        Assert.Equal(RunStatus.Converged, result.Status);
        Runs.AssertNear(1e-4, result["value"]);
    }

    [Fact]
    public void Too_few_rare_events_are_counted_and_get_no_interval()
    {
        var result = Runs.OfSeries(Bernoulli(1e-6), new() { Absolute = 0.01, MaxObservations = 8_000_000 });

        Assert.Equal(RunStatus.Inconclusive, result.Status);
        Assert.Null(result["value"].HalfWidth);
        Assert.Contains("few-events", result.Codes());
    }

    [Fact]
    public void A_mean_of_zero_ends_early_with_advice()
    {
        var result = Runs.OfNoise((_, noise) => noise);

        Assert.Contains(result.Warnings, warning => warning.Code == "holds-zero" && warning.Message.Contains("--absolute"));
        Assert.InRange(result.TotalObservations, 1, RequestResolver.UsualMaxObservations / 10);
    }

    [Theory]
    [InlineData(-1, 0)]
    [InlineData(1e-9, 0)]
    [InlineData(1e9, 0)]
    [InlineData(1, 1e7)]
    public void Sign_scale_and_offset_change_no_decision(double scale, double offset)
    {
        MetricResult Run(double a, double b) =>
            Runs.OfSeries(Autoregression(0.9, x => a * x + b), new() { Absolute = 0.05 * Math.Abs(a) })["value"];
        var (plain, moved) = (Run(1, 0), Run(scale, offset));

        Assert.Equal((plain.Observations, plain.Discarded), (moved.Observations, moved.Discarded));
        Assert.Equal(plain.Estimate!.Value, (moved.Estimate!.Value - offset) / scale, 1e-8);
        Assert.Equal(plain.HalfWidth!.Value, moved.HalfWidth!.Value / Math.Abs(scale), 1e-8);
    }

    [Fact]
    public void Alternation_gives_a_finite_interval_that_holds_the_mean() => Assert.True(Runs.OfNoise((i, _) => i % 2)["value"].Holds(0.5));

    [Fact]
    public void Negative_correlation_is_covered() => Runs.AssertRateAtLeast(0.95, 300, seed =>
        Runs.OfSeries(Autoregression(-0.9, x => x + 1), new() { Seed = seed })["value"].Holds(1));

    [Fact]
    public void A_daily_cycle_is_covered() =>
        Runs.AssertRateAtLeast(0.95, 200, seed =>
            Runs.OfNoise((i, noise) => 10 + 5 * Math.Sin(2 * Math.PI * i / 1440) + noise, new() { Seed = seed, Precision = 0.01 })["value"]
                .Holds(10));

    [Fact]
    public void A_wild_start_is_discarded() =>
        Runs.AssertNear(10, Runs.OfNoise((i, noise) => 10 + 1e6 * Math.Pow(0.99, i) + noise, new() { Precision = 0.002 })["value"]);

    [Theory]
    [InlineData(1.0)]
    [InlineData(1.05)]
    public void An_overloaded_queue_has_no_steady_state(double load)
    {
        for (var seed = 1; seed <= 20; seed++)
        {
            var result = Runs.Of((Brief with { Model = "mm1", Seed = seed, Parallel = 1 + seed % 4 }).WithInput("load", load));

            Assert.Equal(RunStatus.Inconclusive, result.Status);
            Assert.Contains("no-steady-state", result.Codes());
        }
    }

    [Fact]
    public void A_queue_just_below_overload_converges() =>
        Runs.AssertNear(99, Runs.Of(new RunRequest { Model = "mm1" }.WithInput("load", 0.99))["wait"]);

    [Fact]
    public void Replications_that_settle_apart_disagree()
    {
        var result = Runs.OfSeries(
            stream => stream.Normal() is var noise && noise.Next() is var level ? _ => 100 + level + noise.Next() : null!,
            Brief);

        Assert.Equal(RunStatus.Inconclusive, result.Status);
        Assert.Contains("replications-disagree", result.Codes());
    }

    [Theory]
    [InlineData(double.NaN)]
    [InlineData(double.PositiveInfinity)]
    public void A_value_that_is_not_finite_fails_the_run_and_says_where(double value)
    {
        var result = Runs.OfNoise((i, noise) => i == 76 ? value : noise);

        Assert.Equal(RunStatus.Failed, result.Status);
        Assert.Matches(@"Replication \d: value was .* observation 77", result.Error);
    }

    [Fact]
    public void A_weighted_mean_is_covered() => Runs.AssertRateAtLeast(0.95, 300, seed => Runs.OfSteps(
        recorder =>
        {
            // An exponential weighted by itself has mean E[X²]/E[X] = 2.
            var (metric, length) = (recorder.Metric("age"), recorder.Stream("length").Exponential(1));
            return () =>
            {
                var drawn = length.Next();
                metric.Record(drawn, weight: drawn);
            };
        },
        new() { Seed = seed })["age"].Holds(2));

    [Fact]
    public void A_metric_that_is_never_observed_is_reported_early_with_the_names_seen()
    {
        var result = Runs.OfSteps(
            recorder => () =>
            {
                recorder.Metric("wait").Record(1);
                recorder.CountUnwanted();
            },
            new() { Metrics = ["wiat"] });

        Assert.Contains("Did you mean wait?", Assert.Single(result.Warnings).Message);
        Assert.InRange(result.TotalObservations, 1, RequestResolver.UsualMaxObservations / 500);
    }

    [Fact]
    public void A_metric_that_is_done_is_frozen_and_replayed_as_it_was()
    {
        var both = Runs.Of(Runs.Request("{'model':'mm1','metrics':['wait:10%','response:2%']}"));

        Assert.True(both["wait"].Observations * 5 < both["response"].Observations);
        Assert.Equal(both.Metrics, Replay.Recompute(both, Catalogue.BuiltIn, TestContext.Current.CancellationToken).Metrics);
    }

    private static Func<RandomStream, Func<long, double>> Bernoulli(double chance) =>
        stream => stream.Uniform() is var uniform ? _ => uniform.Next() < chance ? 1 : 0 : null!;

    private static Func<RandomStream, Func<long, double>> Autoregression(double phi, Func<double, double> map) => stream =>
    {
        var (noise, last) = (stream.Normal(), 0.0);
        return _ => map(last = phi * last + noise.Next());
    };
}
