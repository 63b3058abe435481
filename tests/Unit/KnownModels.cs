using MathNet.Numerics.Distributions;

namespace Halfwidth.Tests;

/// <summary>Models whose best scenario or mean curve can be computed.</summary>
internal static class KnownModels
{
    private const int Population = 40;
    private const int Generations = 15;
    private const double Contact = 0.05;
    private const int Customers = 50;
    private const double Load = 0.9;

    /// <summary>The mean of each curve at the times 0, 1, 2 and so on, and one execution of it.</summary>
    public static IReadOnlyDictionary<string, (double[] Mean, Func<RandomStream, IEnumerable<double>> Draw)> Curves { get; } =
        new Dictionary<string, (double[], Func<RandomStream, IEnumerable<double>>)>
        {
            ["autoregression"] = ([.. Enumerable.Range(1, 100).Select(step => 10 * (1 - Math.Pow(0.9, step)))], Autoregression),
            ["queue"] = ([.. MeanWaits()], Waits),
            ["epidemic"] = ([.. MeanCases()], Cases),
        };

    /// <summary>
    /// Executions in which the input <c>i</c> gives these values, from a standard normal and a unit exponential of its own.
    /// </summary>
    public static Catalogue Rivals(Func<int, double, double, (double Cost, double Wait)> values) => Executions(
        [Inputs.Number("i", "", "0", 0, 1e6)],
        (inputs, recorder) =>
        {
            var stream = recorder.Stream(Format.Exact(inputs["i"]));
            var (cost, wait) = values(inputs.Whole("i"), stream.Normal().Next(), stream.Exponential(1).Next());
            recorder.Metric("cost").Record(cost);
            recorder.Metric("wait").Record(wait);
        });

    public static Catalogue Curve(string name) => Executions([], (_, recorder) =>
    {
        foreach (var (time, value) in Curves[name].Draw(recorder.Stream("noise")).Index())
        {
            recorder.Curve("value").Record(time, value);
        }
    });

    public static Catalogue Executions(ModelInput[] inputs, Action<ModelInputs, Recorder> execute) =>
        new(
            [CatalogueEntry.Of(new(new("known", "", inputs, []) { Defaults = ModelInfo.OfExecutions }, (given, recorder) => new Once(() => execute(given, recorder))))]);

    public static bool Holds(this CurveResult curve, IReadOnlyList<double> mean) =>
        curve.Status == MetricStatus.Converged && curve.Times.Count == mean.Count
            && mean.Index().All(at => curve.Lower![at.Index] <= at.Item && at.Item <= curve.Upper![at.Index]);

    private static IEnumerable<double> Autoregression(RandomStream stream)
    {
        var (noise, value) = (stream.Normal(), 0.0);
        return Enumerable.Range(0, 100).Select(_ => value = 0.9 * value + 1 + noise.Next());
    }

    /// <summary>Of the first customers of M/M/1, which starts empty.</summary>
    private static IEnumerable<double> Waits(RandomStream stream)
    {
        var (service, gap, wait) = (stream.Exponential(1), stream.Exponential(Load), 0.0);
        return Enumerable.Range(0, Customers)
            .Select(customer => customer == 0 ? 0 : wait = Math.Max(0, wait + service.Next() - gap.Next()));
    }

    /// <summary>A customer waits a unit of time for each that they find, and the services between two arrivals are geometric.</summary>
    private static IEnumerable<double> MeanWaits()
    {
        var (finds, served) = (new double[Customers + 1], 1 / (1 + Load));
        finds[0] = 1;
        for (var customer = 0; customer < Customers; customer++)
        {
            yield return finds.Select((chance, count) => chance * count).Sum();
            var next = new double[finds.Length];
            for (var found = 0; found <= customer; found++)
            {
                for (var left = 0; left <= found + 1; left++)
                {
                    next[left] += finds[found] * Math.Pow(served, found + 1 - left) * (left == 0 ? 1 : 1 - served);
                }
            }

            finds = next;
        }
    }

    /// <summary>Reed and Frost's chain binomial from one case, which often dies out at once.</summary>
    private static IEnumerable<double> Cases(RandomStream stream)
    {
        var (uniform, susceptible, cases) = (stream.Uniform(), Population - 1, 1);
        for (var generation = 0; generation < Generations; generation++)
        {
            yield return cases;
            var chance = 1 - Math.Pow(1 - Contact, cases);
            cases = Enumerable.Range(0, susceptible).Count(_ => uniform.Next() < chance);
            susceptible -= cases;
        }
    }

    private static IEnumerable<double> MeanCases()
    {
        var states = new Dictionary<(int Susceptible, int Cases), double> { [(Population - 1, 1)] = 1 };
        for (var generation = 0; generation < Generations; generation++)
        {
            yield return states.Sum(state => state.Value * state.Key.Cases);
            states = states
                .SelectMany(state => Enumerable.Range(0, state.Key.Susceptible + 1), (state, cases) => (
                    State: (state.Key.Susceptible - cases, cases),
                    Chance: state.Value * Binomial.PMF(1 - Math.Pow(1 - Contact, state.Key.Cases), state.Key.Susceptible, cases)))
                .AggregateBy(step => step.State, 0.0, (total, step) => total + step.Chance)
                .ToDictionary();
        }
    }

    private sealed class Once(Action execute) : ISimulation
    {
        public bool Advance(int observations)
        {
            execute();
            return false;
        }
    }
}
