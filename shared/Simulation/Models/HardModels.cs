using static Halfwidth.Simulation.Inputs;

namespace Halfwidth.Simulation;

/// <summary>Processes with known means on which a stopping rule is easily wrong.</summary>
internal static class HardModels
{
    private const double Level = 10;
    private const double Largest = 1e9;

    private static readonly ModelInput Noise = Number("noise", "Standard deviation of the fast noise", "2", 0, Largest);

    public static Model Swing { get; } = OfSeries(
        "swing",
        "A slow autoregression about 10, under fast noise",
        [Number("size", "Standard deviation of the swing", "0.5", 0, Largest), Time("Time constant of the swing", "1000"), Noise],
        (inputs, recorder) =>
        {
            var (swing, noise) = (Autoregression(recorder, "swing", inputs.Number("time")), recorder.Stream("noise").Normal());
            var (size, noiseSize) = (inputs.Number("size"), inputs.Number("noise"));
            return () => Level + size * swing() + noiseSize * noise.Next();
        },
        inputs => new(Level, Square(inputs.Number("noise")) + Square(inputs.Number("size")) * (2 * inputs.Number("time") - 1)));

    public static Model Drift { get; } = OfSeries(
        "drift",
        "A level that creeps to 10, under correlated noise",
        [Number("start", "The level at the start", "5", -Largest, Largest), Time("Time constant of the drift", "20000"), Noise],
        (inputs, recorder) =>
        {
            var (gap, kept) = (inputs.Number("start") - Level, 1 - 1 / inputs.Number("time"));
            var (noise, size) = (Autoregression(recorder, "noise", time: 5), inputs.Number("noise"));

            // A gap that shrank for ever would reach the denormal numbers, which are slow.
            return () => Level + (gap = Math.Abs(gap) < 1e-100 ? 0 : gap * kept) + size * noise();
        },
        inputs => new(Level, 9 * Square(inputs.Number("noise"))));

    public static Model Regimes { get; } = OfSeries(
        "regimes",
        "A level that switches between 1 and 1 + size, under fast noise",
        [Number("size", "The gap between the regimes", "1", 0, Largest), Time("Mean stay in a regime", "2000"), Noise with { Default = "3" }],
        (inputs, recorder) =>
        {
            var state = TwoStates(recorder, inputs.Number("time"), inputs.Number("time"));
            var (noise, size, noiseSize) = (recorder.Stream("noise").Normal(), inputs.Number("size"), inputs.Number("noise"));
            return () => 1 + size * state() + noiseSize * noise.Next();
        },
        inputs => new(1 + inputs.Number("size") / 2, Square(inputs.Number("noise")) + Square(inputs.Number("size") / 2) * (inputs.Number("time") - 1)));

    public static Model Outages { get; } = OfSeries(
        "outages",
        "Exponential delays of mean 1, and far longer ones during rare outages",
        [
            Number("size", "The added delay during an outage", "50", 0, Largest),
            Time("Mean time between outages", "10000"),
            Number("length", "Mean length of an outage", "100", 1, Largest),
        ],
        (inputs, recorder) =>
        {
            var state = TwoStates(recorder, inputs.Number("time"), inputs.Number("length"));
            var (delay, size) = (recorder.Stream("delay").Exponential(1), inputs.Number("size"));
            return () => delay.Next() + size * state();
        },
        inputs => new(1 + inputs.Number("size") * inputs.Number("length") / (inputs.Number("length") + inputs.Number("time"))));

    public static Model LongMemory { get; } = OfSeries(
        "long-memory",
        "Self-similar traffic about 10: autoregressions on every time scale up to the longest",
        [Number("hurst", "Hurst exponent; 0.5 is short memory", "0.8", 0.5, 1), Time("The longest time constant", "20000")],
        (inputs, recorder) =>
        {
            // Scales a factor of four apart, with variances of time^(2H − 2), give correlations that fall as that power.
            List<(Func<double> Next, double Size)> scales = [];
            for (var time = inputs.Number("time"); time >= 1; time /= 4)
            {
                scales.Add((Autoregression(recorder, $"scale {scales.Count}", time), Variates.Exp((inputs.Number("hurst") - 1) * Variates.Log(time))));
            }

            return () =>
            {
                var sum = Level;
                foreach (var (next, size) in scales)
                {
                    sum += size * next();
                }

                return sum;
            };
        },
        _ => new(Level));

    public static Model ParetoQueue { get; } = new(
        new("pareto-queue", "M/G/1 queue with Pareto service, whose wait has no variance unless the shape is above 3",
            [Load with { Default = "0.7" }, Number("shape", "Tail index of the service time", "2.5", 1.01, 100)], ["wait", "response"]),
        (inputs, recorder) => new SingleServerQueue(
            recorder, inputs.Number("load"), initial: 0, recorder.Stream("service").Pareto(inputs.Number("shape"), 1 - 1 / inputs.Number("shape"))))
    {
        Exact = (inputs, metric) => inputs.Number("shape") is > 2 and var shape
            ? QueueTheory.MG1(inputs.Number("load"), scv: 1 / (shape * (shape - 2)), metric)
            : null,
    };

    /// <summary>A stationary autoregression of variance 1, whose neighbours have the correlation 1 − 1/time.</summary>
    public static Func<double> Autoregression(Recorder recorder, string stream, double time)
    {
        var (shocks, kept) = (recorder.Stream(stream).Normal(), 1 - 1 / time);
        var (value, size) = (shocks.Next(), Math.Sqrt(1 - kept * kept));
        return () => value = kept * value + size * shocks.Next();
    }

    public static Model OfSeries(
        string name,
        string description,
        ModelInput[] inputs,
        Func<ModelInputs, Recorder, Func<double>> start,
        Func<ModelInputs, ExactAnswer> exact) =>
        new(new(name, description, inputs, ["value"]), (given, recorder) => new Formula(recorder, start(given, recorder)))
        {
            Exact = (given, _) => exact(given),
        };

    /// <summary>0 and 1 in turn, from 0, with geometric stays of these means.</summary>
    private static Func<double> TwoStates(Recorder recorder, double stayOff, double stayOn)
    {
        var (chance, state) = (recorder.Stream("state").Uniform(), 0.0);
        return () =>
        {
            var stay = state == 0 ? stayOff : stayOn;
            return state = chance.Next() * stay < 1 ? 1 - state : state;
        };
    }

    private static ModelInput Time(string description, string usual) =>
        Number("time", $"{description}, in observations", usual, 1, Largest);

    private static double Square(double value) => value * value;
}
