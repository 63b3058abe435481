using System.Runtime.CompilerServices;

namespace Halfwidth.Simulation;

/// <summary>AR(1): each value is mean + φ·(the last − mean) plus a standard normal.</summary>
internal sealed class Autoregression(Recorder recorder, double phi, double mean, double start) : Recursion
{
    private readonly Metric value = recorder.Metric("value");
    private readonly Variate noise = recorder.Stream("noise").Normal();
    private double deviation = start - mean;

    public static Model Model { get; } = new(
        new(
            "ar1",
            "First-order autoregression with standard normal noise",
            [
                Inputs.Number("phi", "Correlation of neighbouring values", "0.995", -1, 1),
                Inputs.Number("mean", "Steady-state mean", "100", -1e15, 1e15),
                Inputs.Number("start", "The value before the first", "0", -1e15, 1e15),
            ],
            ["value"]),
        (inputs, recorder) => new Autoregression(recorder, inputs.Number("phi"), inputs.Number("mean"), inputs.Number("start")))
    {
        Exact = (inputs, _) => inputs.Number("phi") is > -1 and < 1 and var phi ? new(inputs.Number("mean"), 1 / ((1 - phi) * (1 - phi))) : null,
    };

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override int Run(int mostSteps)
    {
        var shocks = noise.Next(mostSteps);
        var values = Output.AsSpan(0, shocks.Length);
        var last = deviation;
        for (var i = 0; i < values.Length; i++)
        {
            last = Math.FusedMultiplyAdd(phi, last, shocks[i]);
            values[i] = mean + last;
        }

        deviation = last;
        value.Record(values);
        return values.Length;
    }
}
