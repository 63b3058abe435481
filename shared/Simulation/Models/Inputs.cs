namespace Halfwidth.Simulation;

/// <summary>What the built-in models describe themselves with.</summary>
internal static class Inputs
{
    public static ModelInput Load { get; } = Number("load", "Arrival rate per server; stable below 1", "0.9", 1e-6, 100);

    public static ModelInput Number(string name, string description, string usual, double min, double max) =>
        new(name, InputType.Number, description) { Default = usual, Min = min, Max = max };

    public static ModelInput Whole(string name, string description, string usual, double min, double max) =>
        Number(name, description, usual, min, max) with { Type = InputType.Whole };
}
