using static Halfwidth.Simulation.Inputs;

namespace Halfwidth.Validation;

/// <summary>The processes of the battery that are not built in.</summary>
internal static class BatteryModels
{
    private static readonly ModelInput Shape = Number("shape", "", "1", 0, 100);
    private static readonly ModelInput Size = Number("size", "", "1", 0, 1e9);

    public static IReadOnlyList<Model> All { get; } =
    [
        HardModels.OfSeries("cycle", "", [Size, Number("time", "", "1440", 1, 1e9)], Cycle, _ => new(10)),
        HardModels.OfSeries("hidden-queue", "", [Load, Size, Number("noise", "", "1", 0, 1e9)], HiddenQueue, inputs =>
            QueueTheory.MG1(inputs.Number("load"), scv: 1, "wait")!),
        HardModels.OfSeries("pareto", "", [Shape], (inputs, recorder) => Pareto(inputs, recorder.Stream("value")).Next, _ => new(1)),
        HardModels.OfSeries("lognormal", "", [Shape], (inputs, recorder) => Lognormal(inputs, recorder.Stream("value")).Next, _ => new(1)),
        new(new("lognormal-queue", "", [Load, Shape], ["wait", "response"]), (inputs, recorder) =>
            new SingleServerQueue(recorder, inputs.Number("load"), initial: 0, Lognormal(inputs, recorder.Stream("service"))))
        {
            Exact = (inputs, metric) => QueueTheory.MG1(inputs.Number("load"), Math.Exp(Math.Pow(inputs.Number("shape"), 2)) - 1, metric),
        },
        OneValue.Define("one-gamma", "", [Shape], (inputs, stream) => stream.Gamma(inputs.Number("shape"), 1).Next(), inputs => inputs.Number("shape")),
        OneValue.Define("one-lognormal", "", [Shape], (inputs, stream) => Lognormal(inputs, stream).Next(), _ => 1),
        OneValue.Define("one-pareto", "", [Shape], (inputs, stream) => Pareto(inputs, stream).Next(), _ => 1),
        OneValue.Define("one-bernoulli", "", [Size], (inputs, stream) => stream.Bernoulli(inputs.Number("size")).Next(), inputs => inputs.Number("size")),
    ];

    private static Variate Pareto(ModelInputs inputs, RandomStream stream) =>
        stream.Pareto(inputs.Number("shape"), 1 - 1 / inputs.Number("shape"));

    private static Variate Lognormal(ModelInputs inputs, RandomStream stream) =>
        stream.Lognormal(-Math.Pow(inputs.Number("shape"), 2) / 2, inputs.Number("shape"));

    private static Func<double> Cycle(ModelInputs inputs, Recorder recorder)
    {
        var (noise, size, step, count) = (recorder.Stream("noise").Normal(10, 2), inputs.Number("size"), Math.Tau / inputs.Number("time"), 0L);
        return () => noise.Next() + size * Math.Sin(step * count++);
    }

    /// <summary>The M/M/1 wait, from a backlog of this size, plus normal noise.</summary>
    private static Func<double> HiddenQueue(ModelInputs inputs, Recorder recorder)
    {
        var (gaps, services) = (recorder.Stream("gap").Exponential(inputs.Number("load")), recorder.Stream("service").Exponential(1));
        var (noise, wait) = (recorder.Stream("noise").Normal(0, inputs.Number("noise")), inputs.Number("size"));
        return () => noise.Next() + (wait = Math.Max(0, wait + services.Next() - gaps.Next()));
    }
}
