using System.ComponentModel;
using Halfwidth.Simulation;

namespace Examples;

[Description("A pre-emptive priority queue: a doctor leaves a routine patient for an urgent one, and resumes later")]
public sealed record Emergency(double Urgent = 0.3, double Routine = 0.4) : IModel
{
    public void Start(Simulator sim)
    {
        var doctor = sim.Resource("doctor", preemptive: true);
        sim.Spawn(() => Arrivals("routine", Routine, priority: 1));
        sim.Spawn(() => Arrivals("urgent", Urgent, priority: 0));

        async SimTask Arrivals(string kind, double rate, int priority)
        {
            var gap = sim.Stream($"{kind} arrivals").Exponential(rate);
            var need = sim.Stream($"{kind} treatment").Exponential(rate: 1);
            var stay = sim.Metric(kind);
            while (true)
            {
                await sim.Delay(gap.Next());
                sim.Spawn(() => Patient(need.Next(), priority, stay));
            }
        }

        async SimTask Patient(double need, int priority, Metric stay)
        {
            var arrived = sim.Now;
            while (need > 0)
            {
                using var turn = await doctor.Acquire(priority);
                var began = sim.Now;
                try
                {
                    await sim.Delay(need);
                    need = 0;
                }
                catch (InterruptedException)
                {
                    need -= sim.Now - began;
                }
            }

            stay.Record(sim.Now - arrived);
        }
    }
}
