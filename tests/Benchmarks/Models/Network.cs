using Halfwidth.Simulation;

namespace Halfwidth.Benchmarks;

/// <summary>Jobs travel at random between a thousand queues, each at load 0.8. About 100,000 are on their way at any time.</summary>
internal static class Network
{
    private const int Queues = 1000;
    private const int Jobs = 104_000;

    private static (Variate Travel, Variate Route, Variate Service) DrawsOf(Simulator sim) =>
        (sim.Stream("travel").Exponential(1 / 125.0), sim.Stream("route").Uniform(), sim.Stream("service").Exponential(1));

    public sealed class Processes : IModel
    {
        public void Start(Simulator sim)
        {
            var (travel, route, service) = DrawsOf(sim);
            var wait = sim.Metric("wait");
            Resource[] servers = [.. Enumerable.Range(0, Queues).Select(i => sim.Resource($"node{i}"))];
            for (var i = 0; i < Jobs; i++)
            {
                sim.Spawn(Job);
            }

            async SimTask Job()
            {
                while (true)
                {
                    await sim.Delay(travel.Next());
                    var arrived = sim.Now;
                    using var turn = await servers[(int)(route.Next() * Queues)].Acquire();
                    wait.Record(sim.Now - arrived);
                    await sim.Delay(service.Next());
                }
            }
        }
    }

    public sealed class Events : IModel
    {
        public void Start(Simulator sim)
        {
            var (travel, route, service) = DrawsOf(sim);
            var (wait, isBusy) = (sim.Metric("wait"), new bool[Queues]);
            Line<double>[] queues = [.. Enumerable.Range(0, Queues).Select(i => sim.Queue<double>($"node{i}"))];
            SimEvent<int> departure = null!;
            var arrival = sim.Event(() =>
            {
                var node = (int)(route.Next() * Queues);
                if (isBusy[node])
                {
                    queues[node].Add(sim.Now);
                }
                else
                {
                    isBusy[node] = true;
                    Serve(node, sim.Now);
                }
            });
            departure = sim.Event<int>(node =>
            {
                arrival.After(travel.Next());
                if (queues[node].Count > 0)
                {
                    Serve(node, queues[node].Take());
                }
                else
                {
                    isBusy[node] = false;
                }
            });
            for (var i = 0; i < Jobs; i++)
            {
                arrival.After(travel.Next());
            }

            void Serve(int node, double arrived)
            {
                wait.Record(sim.Now - arrived);
                departure.After(service.Next(), node);
            }
        }
    }
}
