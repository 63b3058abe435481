using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using Halfwidth.Simulation;

namespace Examples;

/// <summary>In each slot the first cell leaves if it wins the switch, and then a cell of each class may arrive.</summary>
[CanStartFull]
[Description("An ATM input buffer with nested-threshold cell discarding")]
public sealed record AtmBuffer(
    [Description("Cells that the buffer holds")][Range(1, 10_000)] int Size = 10,
    [Description("Low-priority cells are discarded from this many up")][Range(1, 10_000)] int Threshold = 7,
    [Description("Chance of a cell of each class in a slot")][Range(0.0, 1.0)] double Load = 0.4,
    [Description("Chance that the first cell wins the switch in a slot")][Range(0.0, 1.0)] double Service = 0.75) : IModel
{
    public void Start(Simulator sim)
    {
        var classes = new[] { (Name: "high", Limit: Size), (Name: "low", Limit: Math.Min(Threshold, Size)) }
            .Select(kind => (kind.Limit, Arrives: sim.Stream(kind.Name).Bernoulli(Load), Loss: sim.Metric($"{kind.Name}_loss")))
            .ToArray();
        var wins = sim.Stream("switch").Bernoulli(Service);
        var delay = sim.Metric("delay");
        var buffer = sim.Queue<double>("buffer", Size);
        while (sim.StartsFull && buffer.Count < Size)
        {
            buffer.Add(sim.Now);
        }

        SimEvent slot = null!;
        slot = sim.Event(() =>
        {
            if (buffer.Count > 0 && wins.Next() == 1)
            {
                delay.Record(sim.Now - buffer.Take());
            }

            foreach (var (limit, arrives, loss) in classes)
            {
                if (arrives.Next() == 1)
                {
                    loss.Record(buffer.Count < limit && buffer.TryAdd(sim.Now) ? 0 : 1);
                }
            }

            slot.After(1);
        });
        slot.After(0);
    }
}
