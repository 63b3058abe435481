using static Halfwidth.Simulation.Inputs;

namespace Halfwidth.Simulation;

/// <summary>Textbook models with known answers. The service time has mean 1, so load is the arrival rate per server.</summary>
internal static class BuiltInModels
{
    private static readonly string[] QueueMetrics = ["wait", "response"];
    private static readonly ModelInput Initial = Whole("initial", "Customers in the system at the start", "0", 0, 1_000_000);
    private static readonly ModelInput Scv = Number("scv", "Squared coefficient of variation of the service time", "5", 1, 10_000);
    private static readonly ModelInput Servers = Whole("servers", "Number of servers", "2", 1, 10_000);
    private static readonly ModelInput Capacity = Whole("capacity", "Most customers in the system", "20", 1, 1_000_000);

    public static IReadOnlyList<Model> All { get; } =
        [.. Endless().Select(model => model with { Info = model.Info with { NeverEnds = true } }), OneValue.Mishap];

    private static Model[] Endless() =>
    [
        new(new("mm1", "M/M/1 queue", [Load, Initial], QueueMetrics), (inputs, recorder) =>
            new SingleServerQueue(recorder, inputs.Number("load"), inputs.Whole("initial"), recorder.Stream("service").Exponential(1)))
        {
            Exact = (inputs, metric) => QueueTheory.MM1(inputs.Number("load"), metric),
        },
        new(new("md1", "M/D/1 queue", [Load, Initial], QueueMetrics), (inputs, recorder) =>
            new SingleServerQueue(recorder, inputs.Number("load"), inputs.Whole("initial"), new(block => block.Fill(1))))
        {
            Exact = (inputs, metric) => QueueTheory.MG1(inputs.Number("load"), scv: 0, metric),
        },
        new(new("mh21", "M/H2/1 queue: hyperexponential service with balanced means", [Load, Scv], QueueMetrics), (inputs, recorder) =>
            new SingleServerQueue(recorder, inputs.Number("load"), initial: 0, recorder.Stream("service").Hyperexponential(1, inputs.Number("scv"))))
        {
            Exact = (inputs, metric) => QueueTheory.MG1(inputs.Number("load"), inputs.Number("scv"), metric),
        },
        new(new("mmc", "M/M/c queue", [Load, Servers], QueueMetrics), (inputs, recorder) =>
            new MultiServerQueue(recorder, inputs.Number("load"), inputs.Whole("servers")))
        {
            Exact = (inputs, metric) => QueueTheory.MMc(inputs.Number("load"), inputs.Whole("servers"), metric),
        },
        new(new("mm1k", "M/M/1/K queue, which turns customers away when full", [Load, Capacity], ["loss"]) { CanStartFull = true }, (inputs, recorder) =>
            new FiniteQueue(recorder, inputs.Number("load"), inputs.Whole("capacity")))
        {
            Exact = (inputs, _) => new(QueueTheory.MM1KLoss(inputs.Number("load"), inputs.Whole("capacity"))),
        },
        Autoregression.Model,
        OnToolkit("mm1-events", "M/M/1 queue in the event style", load => new MM1Events(load)),
        OnToolkit("mm1-processes", "M/M/1 queue in the process style", load => new MM1Processes(load)),
        HardModels.Swing,
        HardModels.Drift,
        HardModels.Regimes,
        HardModels.Outages,
        HardModels.LongMemory,
        HardModels.ParetoQueue,
    ];

    private static Model OnToolkit(string name, string description, Func<double, IModel> create) => new(
        new(name, description, [Load], [.. QueueMetrics, "queue", "utilisation"]),
        (inputs, recorder) => Simulator.Start(create(inputs.Number("load")), recorder))
    {
        Exact = (inputs, metric) => QueueTheory.MM1(inputs.Number("load"), metric),
    };
}
