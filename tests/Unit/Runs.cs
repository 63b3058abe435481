using System.Text.Json;
using Halfwidth.Planning;

namespace Halfwidth.Tests.Unit;

/// <summary>Runs requests through the real cores, on the calling thread.</summary>
internal static class Runs
{
    public static RunRequest Request(string json) => RequestReader.Read(JsonElement.Parse(json.Replace('\'', '"')));

    public static RunResult Of(RunRequest request, Catalogue? catalogue = null)
    {
        catalogue ??= Catalogue.BuiltIn;
        var resolved = RequestResolver.Resolve(request with { Seed = request.Seed ?? 1 }, catalogue.Find(request.Model).Info, 4);
        return new DirectWiring(catalogue, 1).RunHere(new("test", resolved), TestContext.Current.CancellationToken);
    }

    /// <summary>Runs a model whose step, made once for each replication, records some observations.</summary>
    public static RunResult OfSteps(Func<Recorder, Action> start, RunRequest? request = null) =>
        Of((request ?? new()) with { Model = "steps" }, Steps(start));

    /// <summary>Runs a model whose observation number i, from 0, is <c>next(i)</c>.</summary>
    public static RunResult OfSeries(Func<RandomStream, Func<long, double>> start, RunRequest? request = null) => OfSteps(
        recorder =>
        {
            var (next, metric) = (start(recorder.Stream("noise")), recorder.Metric("value"));
            return () => metric.Record(next(recorder.Observations));
        },
        request);

    /// <summary>A series that is a function of its index and of a standard normal draw.</summary>
    public static RunResult OfNoise(Func<long, double, double> value, RunRequest? request = null) =>
        OfSeries(stream => stream.Normal() is var noise ? i => value(i, noise.Next()) : null!, request);

    public static Catalogue Steps(Func<Recorder, Action> start) =>
        new([CatalogueEntry.Of(new(new("steps", "", [], []), (_, recorder) => new Stepper(recorder, start(recorder))))]);

    public static IEnumerable<string> Codes(this RunResult result) => result.Warnings.Select(warning => warning.Code);

    public static bool Holds(this MetricResult metric, double value) => metric.Lower <= value && value <= metric.Upper;

    /// <summary>A sound interval misses by two half-widths, or four standard errors, once in 15,000 runs.</summary>
    public static void AssertNear(double expected, MetricResult metric) =>
        Assert.InRange(expected, metric.Estimate!.Value - 2 * metric.HalfWidth!.Value, metric.Estimate.Value + 2 * metric.HalfWidth.Value);

    /// <summary>The share of successes is not below the nominal rate by more than three standard errors.</summary>
    public static void AssertRateAtLeast(double nominal, int trials, Func<int, bool> succeeds) => Assert.InRange(
        Enumerable.Range(1, trials).Count(succeeds) / (double)trials, nominal - 3 * Math.Sqrt(nominal * (1 - nominal) / trials), 1);

    private sealed class Stepper(Recorder recorder, Action step) : ISimulation
    {
        public bool Advance(int observations)
        {
            for (var end = recorder.Observations + observations; recorder.Observations < end;)
            {
                step();
            }

            return true;
        }
    }
}
