namespace Halfwidth.Simulation;

/// <summary>M/M/1 in the process style, with a process for each customer, on the public toolkit alone.</summary>
internal sealed record MM1Processes(double Load) : IModel
{
    public void Start(Simulator sim)
    {
        var gap = sim.Stream("arrivals").Exponential(rate: Load);
        var work = sim.Stream("service").Exponential(rate: 1);
        var (wait, response) = (sim.Metric("wait"), sim.Metric("response"));
        var server = sim.Resource();
        sim.Spawn(Arrivals);

        async SimTask Arrivals()
        {
            var customer = Customer;
            while (true)
            {
                sim.Spawn(customer);
                await sim.Delay(gap.Next());
            }
        }

        async SimTask Customer()
        {
            var arrived = sim.Now;
            using var turn = await server.Acquire();
            wait.Record(sim.Now - arrived);
            await sim.Delay(work.Next());
            response.Record(sim.Now - arrived);
        }
    }
}
