using System.Globalization;
using System.Text.RegularExpressions;
using Halfwidth.Planning;

namespace Halfwidth.Validation;

/// <summary>Processes on which a stopping rule is easily wrong. An input written low..high is drawn from that range.</summary>
internal static partial class Battery
{
    private const int Count = 500;
    private const int CountIfLong = 200;
    private const int Draws = 2;
    private const long MostObservations = RequestResolver.UsualMaxObservations;

    // A few runs with a heavy tail are so long that they would take most of the study's time.
    private const long MostIfHeavy = 3_000_000;

    // The rule was tuned on the draws and seeds of other labels.
    private const string Label = "reported";

    public static string SlowParts() => Table(
        (Count, MostObservations),
        new("Slow swing", "swing", "size=0.5 time=1000", "2%"),
        new("Slow swing", "swing", "size=0.5 time=10000", "2%"),
        new("Slow swing", "swing", "size=0.1..0.6 time=500..20000", "2%"),
        new("Hidden regime", "regimes", "size=1 time=2000", "10%"),
        new("Hidden regime", "regimes", "size=0.4..2 time=500..20000", "10%"),
        new("Rising drift", "drift", "start=5 time=20000", "2%"),
        new("Rising drift", "drift", "start=5..9.4 time=1000..20000", "2%"),
        new("Falling drift", "drift", "start=10.6..20 time=1000..20000", "2%"),
        new("Queue's warm-up under noise", "hidden-queue", "load=0.8..0.95 size=20..500 noise=10..50", "10%"),
        new("Outages", "outages", "size=50 time=10000 length=100", "5%"),
        new("Outages", "outages", "size=10..100 time=2000..20000 length=20..200", "10%"),
        new("Long-range dependence", "long-memory", "hurst=0.6..0.9 time=2000..20000", "2%"),
        new("Cycle", "cycle", "size=1..5 time=100..10000", "2%"),
        new("On-off traffic", "regimes", "size=1 time=20..200 noise=0", "2%"));

    public static string HeavyTails() => Table(
        (CountIfLong, MostIfHeavy),
        new("Pareto queue", "pareto-queue", "load=0.7 shape=2.5", "5%"),
        new("Pareto queue", "pareto-queue", "load=0.7 shape=2.5", "10%"),
        new("Pareto queue", "pareto-queue", "load=0.5..0.85 shape=2.2..3", "10%"),
        new("Pareto queue, finite variance", "pareto-queue", "load=0.7 shape=3.5", "5%"),
        new("Lognormal queue", "lognormal-queue", "load=0.7 shape=1.2", "5%"),
        new("Lognormal queue", "lognormal-queue", "load=0.5..0.8 shape=0.8..1.5", "10%"),
        new("Independent Pareto", "pareto", "shape=2.1", "5%"),
        new("Independent Pareto", "pareto", "shape=2.1..4", "5%"));

    public static string LightTails() => Table(
        (Count, MostObservations),
        new("M/M/1", "mm1", "load=0.5..0.9", "5%"),
        new("M/H2/1", "mh21", "load=0.3..0.8", "10%"),
        new("Independent lognormal", "lognormal", "shape=0.3..0.8", "5%"),
        new("Normal noise", "swing", "size=0", "2%"));

    public static string Beyond() => Table(
        (CountIfLong, MostIfHeavy),
        new("Faint swing", "swing", "size=0.03 time=10000", "2%"),
        new("Faint drift", "drift", "start=9.8 time=20000", "2%"),
        new("Slower drift", "drift", "start=5 time=200000", "2%"),
        new("Longer memory", "long-memory", "hurst=0.7 time=1e8", "2%"));

    public static string Executions()
    {
        Kind[] kinds =
        [
            new("Normal", "mishap", "chance=0", "5%"),
            new("Exponential", "one-gamma", "shape=1", "10%"),
            new("Gamma", "one-gamma", "shape=0.3..20", "10%"),
            new("Lognormal", "one-lognormal", "shape=0.3..1.2", "20%"),
            new("Pareto", "one-pareto", "shape=2.5..5", "10%"),
            new("Bernoulli", "one-bernoulli", "size=0.05..0.8", "10%"),
            new("Mishap", "mishap", "chance=0.15 size=50", "10%"),
            new("Rare mishap", "mishap", "chance=0.02 size=50", "5%"),
            new("The same, `--min-replications 200`", "mishap", "chance=0.02 size=50", "5%") { More = ",'minReplications':200" },
        ];
        return Markdown(["Executions", "Inputs", "Precision", "Honest"], kinds.SelectMany(Draw).Select(kind => Row(kind, Count, [1])));
    }

    private static string Table((int Experiments, long Observations) most, params Kind[] kinds) => Markdown(
        ["Process", "Inputs", "Precision", "1 replication", "2", "8", "64"],
        kinds.SelectMany(Draw).Select(kind => Row(kind with { More = $",'maxObservations':{most.Observations}" }, most.Experiments, [1, 2, 8, 64])));

    private static IEnumerable<Kind> Draw(Kind kind)
    {
        var random = new Random((int)SeedOf($"{Label} {kind}"));
        for (var i = 0; i < (Range().IsMatch(kind.Inputs) ? Draws : 1); i++)
        {
            yield return kind with { Inputs = Range().Replace(kind.Inputs, range => LogUniform(range, random)) };
        }
    }

    private static string LogUniform(Match range, Random random)
    {
        var low = double.Parse(range.Groups["low"].Value, CultureInfo.InvariantCulture);
        var high = double.Parse(range.Groups["high"].Value, CultureInfo.InvariantCulture);
        var value = low * Math.Pow(high / low, random.NextDouble());
        return Format.Exact(double.Parse(value.ToString("G3", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture));
    }

    private static string[] Row(Kind kind, int experiments, int[] replications)
    {
        var inputs = string.Join(',', kind.Inputs.Split(' ').Select(input => $"'{input.Replace("=", "':")}"));
        var fields = $"'name':'{Label}','model':'{kind.Model}','inputs':{{{inputs}}},'precision':'{kind.Precision}'{kind.More}";
        string[] row = [kind.Name, $"`{kind.Inputs}`", kind.Precision, .. replications.Select(count => Measure(fields, experiments, count))];
        Console.Error.WriteLine(string.Join(" | ", row));
        return row;
    }

    /// <summary>The share of runs that hold the mean, refuse or warn; the share that refuse or warn; and the mean length.</summary>
    private static string Measure(string fields, int experiments, int replications)
    {
        var runs = Repeat($"{fields},'parallel':{replications}", Fewer(experiments, replications), request => Run(request) with { Replications = [] });
        var request = runs[0].Request;
        var truth = Models.Find(request.Model).Exact(new(request.Inputs), request.Metrics[0].Name)!.Mean;
        var warned = runs.Count(IsWarned);
        var honest = runs.Count(run => IsWarned(run) || (run.Metrics[0].Lower <= truth && truth <= run.Metrics[0].Upper));
        var length = runs.Average(run => run.TotalObservations);
        var size = length < 1e4 ? Format.Rounded(length) : length < 1e6 ? $"{Format.Rounded(length / 1e3)}k" : $"{Format.Rounded(length / 1e6)}M";
        return $"{Fixed((double)honest / runs.Count)} ({size}{(warned > 0 ? $"; {Format.Percent((double)warned / runs.Count)} warn" : "")})";
    }

    private static bool IsWarned(RunResult run) => run.Status != RunStatus.Converged || run.Metrics[0].TailShape is not null;

    [GeneratedRegex(@"(?<low>[\d.]+?)\.\.(?<high>[\d.]+)")]
    private static partial Regex Range();

    private sealed record Kind(string Name, string Model, string Inputs, string Precision)
    {
        /// <summary>Further fields of the request.</summary>
        public string More { get; init; } = "";
    }
}
