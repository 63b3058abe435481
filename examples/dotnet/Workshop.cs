using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using Halfwidth.Simulation;

namespace Examples;

[Description("A Jackson network: parts are machined, then inspected, and some are sent back")]
public sealed record Workshop(double Arrivals = 0.5, [Range(0.0, 0.99)] double Rework = 0.25) : IModel
{
    public void Start(Simulator sim)
    {
        var gap = sim.Stream("arrivals").Exponential(Arrivals);
        var machining = sim.Stream("machining").Exponential(rate: 1);
        var inspecting = sim.Stream("inspecting").Exponential(rate: 2);
        var fails = sim.Stream("rework").Bernoulli(Rework);
        var (lathe, bench) = (sim.Resource("lathe"), sim.Resource("bench"));
        var sojourn = sim.Metric("sojourn");
        sim.Spawn(Deliveries);

        async SimTask Deliveries()
        {
            while (true)
            {
                await sim.Delay(gap.Next());
                sim.Spawn(Part);
            }
        }

        async SimTask Part()
        {
            var arrived = sim.Now;
            do
            {
                await Visit(lathe, machining);
                await Visit(bench, inspecting);
            }
            while (fails.Next() == 1);
            sojourn.Record(sim.Now - arrived);
        }

        async SimTask Visit(Resource station, Variate work)
        {
            using var turn = await station.Acquire();
            await sim.Delay(work.Next());
        }
    }
}
