using System.Text.Json.Serialization;

namespace Halfwidth.Contracts;

/// <summary>The scenario that <c>best</c> picked or, unless the run has converged, the one that leads so far.</summary>
/// <param name="Index">Of the scenario; the first is 0.</param>
/// <param name="Inputs">Those that were varied.</param>
/// <param name="Indifference">Null until there are enough observations to take it from the precision.</param>
/// <param name="Guarantee">In words. Null unless the run has converged.</param>
public sealed record BestScenario(
    int Index, [property: JsonConverter(typeof(InputsConverter))] IReadOnlyDictionary<string, object> Inputs, double? Indifference,
    string? Guarantee)
{
    /// <summary>How many scenarios are still in the race, this one included.</summary>
    public int Remaining { get; init; }
}

/// <summary>How one scenario fared in the race for the best.</summary>
/// <param name="Inputs">Those that were varied.</param>
public sealed record ScenarioResult(
    int Index, [property: JsonConverter(typeof(InputsConverter))] IReadOnlyDictionary<string, object> Inputs, ScenarioStatus Status)
{
    /// <summary>Of the metric that is minimised or maximised or, if that is an input, of the first that is constrained.</summary>
    public double? Estimate { get; init; }

    /// <summary>It holds for all the scenarios together, whenever each was dropped.</summary>
    public double? HalfWidth { get; init; }

    public int Replications { get; init; }

    public long Observations { get; init; }

    /// <summary>The executions, or in a steady state the observations, that it had when it left the race.</summary>
    public long? DroppedAfter { get; init; }

    /// <summary>The estimates of the run's other metrics.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyDictionary<string, double>? Others { get; init; }
}

public enum ScenarioStatus
{
    Racing,
    Best,

    /// <summary>Another is better, or too nearly as good for the difference to matter.</summary>
    Beaten,

    /// <summary>It breaks a constraint.</summary>
    Infeasible,

    /// <summary>It had reached no steady state, was far behind, and kept getting worse.</summary>
    Unsettled,
}
