namespace Halfwidth.Simulation;

/// <summary>One replication of a model, in progress.</summary>
public interface ISimulation
{
    /// <summary>Runs until about this many more observations are recorded, or for a short while if they are slow to come.</summary>
    /// <returns>False once the simulation has ended by itself.</returns>
    bool Advance(int observations);
}

/// <summary>A model that runs in this process.</summary>
public sealed record Model(ModelInfo Info, Func<ModelInputs, Recorder, ISimulation> Start)
{
    /// <summary>A metric's true steady-state values, where theory gives them.</summary>
    public Func<ModelInputs, string, ExactAnswer?> Exact { get; init; } = (_, _) => null;
}

/// <param name="AsymptoticVariance">The limit of n·Var(x̄ₙ), where it is known.</param>
public sealed record ExactAnswer(double Mean, double? AsymptoticVariance = null);

/// <summary>A model's inputs, checked and with the defaults filled in.</summary>
public sealed class ModelInputs(IReadOnlyDictionary<string, object> values)
{
    public double Number(string name) => (double)values[name];

    public int Whole(string name) => (int)Number(name);
}
