namespace Halfwidth.Tests.Unit;

/// <summary>A model small enough to check by hand. It says what happens, and when.</summary>
internal sealed class Script(Action<Simulator, Action<string>> start) : IModel
{
    private readonly List<string> said = [];

    public static string Play(Action<Simulator, Action<string>> start)
    {
        var script = new Script(start);
        var simulation = Simulator.Start(script, new(default, 1, 0, _ => null));
        while (simulation.Advance(1))
        {
            // Until nothing is left to happen.
        }

        return string.Join(", ", script.said);
    }

    public void Start(Simulator sim) => start(sim, what => said.Add($"{what} at {Format.Exact(sim.Now)}"));
}
