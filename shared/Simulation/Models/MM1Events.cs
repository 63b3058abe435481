namespace Halfwidth.Simulation;

/// <summary>M/M/1 in the event style, on the public toolkit alone.</summary>
internal sealed record MM1Events(double Load) : IModel
{
    public void Start(Simulator sim)
    {
        var gap = sim.Stream("arrivals").Exponential(rate: Load);
        var work = sim.Stream("service").Exponential(rate: 1);
        var (wait, response) = (sim.Metric("wait"), sim.Metric("response"));
        var queue = sim.Queue<double>();
        var busy = sim.Level("utilisation");
        SimEvent arrival = null!, departure = null!;

        arrival = sim.Event(() =>
        {
            arrival.After(gap.Next());
            if (busy.Value == 0)
            {
                busy.Value = 1;
                Serve(sim.Now);
            }
            else
            {
                queue.Add(sim.Now);
            }
        });
        departure = sim.Event(() =>
        {
            if (queue.Count > 0)
            {
                Serve(queue.Take());
            }
            else
            {
                busy.Value = 0;
            }
        });
        arrival.After(0);

        void Serve(double arrived)
        {
            var service = work.Next();
            departure.After(service);
            wait.Record(sim.Now - arrived);
            response.Record(sim.Now - arrived + service);
        }
    }
}
