using Halfwidth.Contracts;
using Halfwidth.Planning;

namespace Halfwidth.Analyser;

/// <param name="Rounds">Those that the scenario had run.</param>
internal sealed record Exit(int Rounds, ScenarioStatus Status);

/// <summary>What an analyser must store of a race, beside its checkpoints.</summary>
/// <param name="Rounds">Those that have been pooled and judged.</param>
/// <param name="Feasible">The scenarios that have been found to meet every constraint.</param>
internal sealed record RaceState(int Rounds, double? Indifference, IReadOnlyDictionary<int, Exit> Exits, IReadOnlyList<int> Feasible)
{
    public static RaceState Start { get; } = new(0, null, new Dictionary<int, Exit>(), []);
}

/// <summary>Which scenarios are still in a race, and when and why the others left it.</summary>
internal sealed class Standings(RacePlan race, RaceState stored)
{
    private readonly Dictionary<int, Exit> exits = new(stored.Exits);
    private readonly HashSet<int> feasible = [.. stored.Feasible];

    public int Rounds { get; set; } = stored.Rounds;

    /// <summary>Null until the first scenario could be dropped.</summary>
    public double? Indifference { get; set; } = stored.Indifference;

    /// <summary>In order. It is replaced and never changed, so a message may hold it.</summary>
    public IReadOnlyList<int> Racing { get; private set; } = [.. race.Everyone.Except(stored.Exits.Keys)];

    /// <summary>Some decision has been taken.</summary>
    public bool HasJudged => Indifference is not null || exits.Count + feasible.Count > 0;

    public RaceState State => new(Rounds, Indifference, new Dictionary<int, Exit>(exits), [.. feasible]);

    public Exit? ExitOf(int scenario) => exits.GetValueOrDefault(scenario);

    public bool IsFeasible(int scenario) => race.Constraints.Count == 0 || feasible.Contains(scenario);

    public void NoteFeasible(int scenario) => feasible.Add(scenario);

    public void Drop(List<(int Scenario, ScenarioStatus Status)> leaving)
    {
        foreach (var (scenario, status) in leaving)
        {
            exits[scenario] = new(Rounds, status);
        }

        Racing = leaving.Count == 0 ? Racing : [.. Racing.Where(scenario => !exits.ContainsKey(scenario))];
    }
}
