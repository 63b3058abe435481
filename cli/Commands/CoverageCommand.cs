using System.CommandLine;
using Halfwidth.Contracts;
using Halfwidth.Reporting;
using Halfwidth.Statistics;

namespace Halfwidth.Cli;

internal sealed class CoverageCommand : Verb
{
    private readonly RequestOptions request;
    private readonly OutputOptions output;
    private readonly LocalModels models;
    private readonly Option<string> experiments;
    private readonly Option<string> trueValue;
    private readonly Option<string> halfWidth;
    private readonly Option<string> interval;
    private readonly Option<string> schedule;
    private readonly Option<bool> dropShort;

    public CoverageCommand()
        : base("coverage", "Measure how often the intervals hold the true value")
    {
        request = new(this);
        experiments = Value("--experiments", "N", "How many runs [default: until 200 have missed and the coverage is precise]");
        trueValue = Value("--true-value", "X", "The metric's true value [default: the model's exact answer]");
        halfWidth = Value("--coverage-precision", "H", "Half-width wanted of the coverage itself [default: 0.01]");
        interval = Value("--interval", "f|normal|arcsine", "Interval for the coverage [default: f]");
        schedule = Value("--schedule", "fixed|elastic", "elastic simulates engines of unequal speed that join late and die");
        dropShort = Switch("--drop-short", "Leave out runs shorter than the mean less one standard deviation");
        (output, models) = (new(this), new(this));
    }

    public override int Run(Invocation invocation)
    {
        var (asked, destination) = (request.Read(invocation), output.Read(invocation.Parsed));
        CoverageResult result;
        using (var live = new LiveText())
        {
            var options = new CoverageOptions
            {
                Experiments = (int?)invocation[experiments]?.Whole(1, CoverageOptions.MostExperiments),
                TrueValue = invocation[trueValue]?.Number(double.MinValue, double.MaxValue),
                Interval = invocation[interval]?.OneOf<ProportionInterval>() ?? default,
                Schedule = invocation[schedule]?.OneOf<CoverageSchedule>() ?? default,
                DropsShortRuns = invocation.Parsed.GetValue(dropShort),
                MeasuresSpeedUp = true,
                OnProgress = progress => live.Show(Describe(new(progress)), []),
            };
            options = options with { HalfWidth = invocation[halfWidth]?.Precision() ?? options.HalfWidth };
            result = new CoverageStudy(models.For(invocation.Parsed, asked), asked, options).Run(invocation.Interrupted);
        }

        return destination.Deliver(new CoverageReport(result), result.Status);
    }

    private static string Describe(CoverageReport report) => $"{report.Headline}\n{report.Table.ToText()}";
}
