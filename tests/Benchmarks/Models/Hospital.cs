using Halfwidth.Simulation;

namespace Halfwidth.Benchmarks;

/// <summary>
/// A hundred patients an hour, of three priorities, come to fifty doctors. Those who wait too long leave, and the others stay
/// for observation after their treatment, so about 400 are present at once.
/// </summary>
internal static class Hospital
{
    private const int Doctors = 50;

    private static Draws DrawsOf(Simulator sim) => new(
        sim.Stream("arrivals").Exponential(100),
        sim.Stream("priority").Uniform(),
        sim.Stream("patience").Exponential(1 / 4.0),
        sim.Stream("treatment").Exponential(2),
        sim.Stream("stay").Exponential(1 / 3.0));

    private static int PriorityOf(double uniform) => (uniform < 0.1 ? 0 : 1) + (uniform < 0.4 ? 0 : 1);

    public sealed class Processes : IModel
    {
        public void Start(Simulator sim)
        {
            var (gap, priority, patience, treatment, stay) = DrawsOf(sim);
            var (wait, doctors) = (sim.Metric("wait"), sim.Resource("doctors", Doctors));
            sim.Spawn(Arrivals);

            async SimTask Arrivals()
            {
                var patient = Patient;
                while (true)
                {
                    sim.Spawn(patient);
                    await sim.Delay(gap.Next());
                }
            }

            async SimTask Patient()
            {
                var arrived = sim.Now;
                using (var turn = await doctors.Acquire(PriorityOf(priority.Next()), patience.Next()))
                {
                    wait.Record(sim.Now - arrived);
                    if (!turn.IsGranted)
                    {
                        return;
                    }

                    await sim.Delay(treatment.Next());
                }

                await sim.Delay(stay.Next());
            }
        }
    }

    public sealed class Events : IModel
    {
        public void Start(Simulator sim)
        {
            var (gap, priority, patience, treatment, stay) = DrawsOf(sim);
            var (wait, queue, busy, observed) = (sim.Metric("wait"), sim.Queue<Patient>("doctors"), 0, 0);
            var discharge = sim.Event(() => observed--);
            var leaving = sim.Event<Patient>(patient =>
            {
                queue.Remove(patient);
                wait.Record(sim.Now - patient.Arrived);
            });
            SimEvent arrival = null!, treated = null!;
            arrival = sim.Event(() =>
            {
                var (rank, limit) = (PriorityOf(priority.Next()), patience.Next());
                if (busy < Doctors)
                {
                    busy++;
                    Treat(sim.Now);
                }
                else
                {
                    var patient = new Patient(sim.Now);
                    patient.Leaving = leaving.After(limit, patient);
                    queue.Add(patient, rank);
                }

                arrival.After(gap.Next());
            });
            treated = sim.Event(() =>
            {
                observed++;
                discharge.After(stay.Next());
                if (queue.Count > 0)
                {
                    var next = queue.Take();
                    sim.Cancel(next.Leaving);
                    Treat(next.Arrived);
                }
                else
                {
                    busy--;
                }
            });
            arrival.After(0);

            void Treat(double arrived)
            {
                wait.Record(sim.Now - arrived);
                treated.After(treatment.Next());
            }
        }

        private sealed class Patient(double arrived)
        {
            public double Arrived => arrived;

            public Ticket Leaving { get; set; }
        }
    }

    private sealed record Draws(Variate Gap, Variate Priority, Variate Patience, Variate Treatment, Variate Stay);
}
