namespace Halfwidth.Tests.Unit;

public class MethodTests
{
    [Theory]
    [InlineData("'method':'batch-means','absolute':0.02")]
    [InlineData("'method':'overlapping-batch-means','absolute':0.02")]
    [InlineData("'method':'independent','horizon':200,'warmup':50,'absolute':0.03")]
    [InlineData("'method':'aic','horizon':100,'times':10,'absolute':1")]
    [InlineData("'method':'bic','horizon':100,'times':10,'absolute':1")]
    public void Each_method_holds_the_mean_of_a_mild_autoregression(string fields) =>
        AssertNominal(Study($"'model':'ar1','inputs':{{'phi':0.5}},'parallel':4,{fields}", 400));

    [Fact]
    public void Polarised_holds_the_loss_of_a_finite_queue() =>
        AssertNominal(Study("'model':'mm1k','inputs':{'capacity':10},'method':'polarised'", 400));

    [Fact]
    public void Polarised_does_not_stop_while_its_two_starts_differ()
    {
        var result = Runs.Of(
            Runs.Request("{'model':'mm1k','inputs':{'load':1.1,'capacity':5000},'method':'polarised','absolute':1,'maxObservations':2e5}"));

        Assert.Equal(RunStatus.Inconclusive, result.Status);
    }

    [Fact]
    public void Classical_is_too_narrow_by_the_factor_that_theory_gives_and_says_so()
    {
        // The true error is √((1 + φ)/(1 − φ)) = 3 times the claimed one, so coverage is 2Φ(1.96/3) − 1 = 0.486.
        var study = Study("'model':'ar1','inputs':{'phi':0.8,'start':100},'method':'classical','absolute':0.03,'parallel':1", 400);

        Assert.Equal(0.486, study.Coverage, 3 * Math.Sqrt(0.25 / 400));
        Assert.Contains("method", Runs.Of(study.Request).Codes());
    }

    [Theory]
    [InlineData("auto", false)]
    [InlineData("spectral", true)]
    [InlineData("batch-means", true)]
    [InlineData("independent", true)]
    [InlineData("bic", true)]
    public void A_method_that_covers_too_little_says_so(string method, bool warns) =>
        Assert.Equal(warns, Runs.Of(Runs.Request($"{{'model':'ar1','method':'{method}'}}")).Codes().Contains("method"));

    [Fact]
    public void A_transient_that_reaches_the_horizon_is_reported()
    {
        var result = Runs.Of(Runs.Request("{'model':'ar1','method':'bic','horizon':500,'times':5,'parallel':512}"));

        Assert.Equal((RunStatus.Inconclusive, 500, 512), (result.Status, result["value"].Transient, result["value"].Replications));
        Assert.Contains("transient-reaches-horizon", result.Codes());
    }

    [Fact]
    public void Bic_holds_a_wait_that_is_mostly_zero() =>
        AssertNominal(Study("'model':'mm1','inputs':{'load':0.1},'method':'bic','horizon':100,'precision':0.3", 300));

    [Fact]
    public void A_singular_covariance_is_refused()
    {
        var result = Runs.OfSeries(
            stream => stream.Normal().Next() is var level ? _ => level : null!,
            Runs.Request("{'method':'aic','horizon':50}"));

        Assert.Null(result["value"].HalfWidth);
        Assert.Contains("singular-covariance", result.Codes());
    }

    [Fact]
    public void Auto_holds_on_engines_of_unequal_speed_that_join_and_die()
    {
        var study = Study(
            "'model':'mm1','inputs':{'load':0.7},'precision':0.1,'parallel':4",
            400,
            new() { Schedule = CoverageSchedule.Elastic });

        AssertNominal(study);
        Assert.True(study.MeanReplications > 4);
    }

    [Fact]
    public void A_sequential_study_waits_for_200_misses_and_is_reproducible()
    {
        const string Fields = "'model':'ar1','inputs':{'phi':0},'method':'classical','absolute':0.1,'confidence':0.8,'parallel':1";
        var (first, again) = (Study(Fields, null, new() { HalfWidth = 0.05 }), Study(Fields, null, new() { HalfWidth = 0.05 }));

        Assert.InRange(first.Misses, 200, 216);
        Assert.Equal((first.Experiments, first.MeanObservations), (again.Experiments, again.MeanObservations));
    }

    // The exact limits are Clopper and Pearson's for 5 in 20; the normal ones are the AKAROA report's, table 6.2.
    [Theory]
    [InlineData(nameof(ProportionInterval.F), 5, 20, 0.0866, 0.4910)]
    [InlineData(nameof(ProportionInterval.F), 20, 20, 0.8316, 1)]
    [InlineData(nameof(ProportionInterval.Normal), 174, 200, 0.8234, 0.9166)]
    [InlineData(nameof(ProportionInterval.Arcsine), 50, 100, 0.4026, 0.5974)]
    public void Intervals_for_a_proportion_match_the_tables(string kind, int successes, int trials, double lower, double upper)
    {
        var interval = Proportion.Interval(successes, trials, 0.95, Enum.Parse<ProportionInterval>(kind));

        Assert.Equal(lower, interval.Lower, 1e-4);
        Assert.Equal(upper, interval.Upper, 1e-4);
    }

    internal static CoverageResult Study(string fields, int? experiments, CoverageOptions? options = null) =>
        new CoverageStudy(Catalogue.BuiltIn, Runs.Request($"{{{fields},'seed':1}}"), (options ?? new()) with { Experiments = experiments })
            .Run(TestContext.Current.CancellationToken);

    internal static void AssertNominal(CoverageResult study) =>
        Assert.InRange(study.Coverage, 0.95 - 3 * Math.Sqrt(0.95 * 0.05 / study.Experiments), 1);

    // With one degree of freedom, Student's distribution is Cauchy's.
    [Fact]
    public void Two_values_have_a_critical_value_at_any_confidence() =>
        Assert.Equal(Math.Tan(Math.PI / 2 * 0.99999), Quantiles.StudentT(0.99999, 1), 0.01);
}
