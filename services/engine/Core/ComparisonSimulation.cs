using Halfwidth.Planning;
using Halfwidth.Simulation;

namespace Halfwidth.Engine;

/// <summary>One replication of a comparison: every scenario on the same substream, advanced in step.</summary>
internal sealed class ComparisonSimulation : ISimulation, IDisposable
{
    private readonly Recorder whole;
    private readonly bool waitsForAll;
    private readonly List<(Recorder Recorder, ISimulation Simulation)> scenarios = [];
    private readonly HashSet<ISimulation> ended = [];
    private long target;

    public ComparisonSimulation(RunPlan plan, CatalogueEntry model, int substream, Recorder whole)
    {
        (this.whole, waitsForAll) = (whole, Pacing.For(plan).RunsToItsEnd);
        foreach (var (index, scenario) in plan.Scenarios.Index())
        {
            var seed = Scenarios.SeedOf(plan.Request, index);
            var own = new Recorder(scenario.Generator!.Value, seed, substream, name => whole.Metric(Scenarios.Name(index, name)).Sink)
            {
                AllowsMissing = whole.AllowsMissing,
                IsOfComparison = true,
            };
            scenarios.Add((own, model.Start(new(scenario with { Seed = seed }), substream, own)));
        }
    }

    public IEnumerable<ISimulation> Simulations => scenarios.Select(scenario => scenario.Simulation);

    public bool Advance(int observations)
    {
        target += (observations + scenarios.Count - 1) / scenarios.Count;
        foreach (var (recorder, simulation) in scenarios)
        {
            if (target > recorder.Observations && !ended.Contains(simulation)
                && !simulation.Advance((int)Math.Min(target - recorder.Observations, observations)))
            {
                ended.Add(simulation);
            }

            recorder.Flush();
        }

        whole.Observations = scenarios.Sum(scenario => scenario.Recorder.Observations);
        return ended.Count < (waitsForAll ? scenarios.Count : 1);
    }

    public void Dispose() => scenarios.ForEach(scenario => (scenario.Simulation as IDisposable)?.Dispose());
}
