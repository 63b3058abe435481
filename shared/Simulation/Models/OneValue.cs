using static Halfwidth.Simulation.Inputs;

namespace Halfwidth.Simulation;

/// <summary>A model that ends by itself, having given one value.</summary>
internal sealed class OneValue(Recorder recorder, double value) : ISimulation
{
    public static Model Mishap { get; } = Define(
        "mishap",
        "Executions that cost about 10, and far more after a rare mishap",
        [Number("chance", "Chance of a mishap in an execution", "0.02", 0, 1), Number("size", "What a mishap adds", "50", -1e9, 1e9)],
        (inputs, stream) => stream.Normal(10, 1).Next() + inputs.Number("size") * stream.Bernoulli(inputs.Number("chance")).Next(),
        inputs => 10 + inputs.Number("size") * inputs.Number("chance"));

    public static Model Define(
        string name,
        string description,
        ModelInput[] inputs,
        Func<ModelInputs, RandomStream, double> draw,
        Func<ModelInputs, double> mean)
    {
        var info = new ModelInfo(name, description, inputs, ["value"]) { Defaults = ModelInfo.OfExecutions };
        return new(info, (given, recorder) => new OneValue(recorder, draw(given, recorder.Stream("value"))))
        {
            Exact = (given, _) => new(mean(given)),
        };
    }

    public bool Advance(int observations)
    {
        recorder.Metric("value").Record(value);
        return false;
    }
}
