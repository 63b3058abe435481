namespace Halfwidth.Simulation;

/// <summary>One replication of a model, in progress.</summary>
internal interface ISimulation
{
    /// <summary>Runs until about this many more observations are recorded, or for a short while if they are slow to come.</summary>
    /// <returns>False once the simulation has ended by itself.</returns>
    bool Advance(int observations);
}

/// <summary>A model that runs in this process.</summary>
internal sealed record Model(ModelInfo Info, Func<ModelInputs, Recorder, ISimulation> Start)
{
    /// <summary>A metric's true steady-state values, where theory gives them.</summary>
    public Func<ModelInputs, string, ExactAnswer?> Exact { get; init; } = (_, _) => null;

    /// <summary>The assembly that it was loaded from, if it is a user's.</summary>
    public string? File { get; init; }
}

/// <param name="AsymptoticVariance">The limit of n·Var(x̄ₙ), where it is known.</param>
internal sealed record ExactAnswer(double Mean, double? AsymptoticVariance = null)
{
    public double? Variance { get; init; }

    public Func<double, double>? Quantile { get; init; }

    /// <summary>The chance of exceeding a level.</summary>
    public Func<double, double>? Exceedance { get; init; }
}

/// <summary>A model's inputs, checked and with the defaults filled in.</summary>
internal sealed class ModelInputs(IReadOnlyDictionary<string, object> values)
{
    public object this[string name] => values[name];

    public double Number(string name) => (double)values[name];

    public int Whole(string name) => (int)Number(name);
}
