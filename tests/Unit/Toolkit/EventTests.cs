using CsCheck;

namespace Halfwidth.Tests.Unit;

[Collection(typeof(CountsAllocations))]
public class EventTests
{
    [Fact]
    public void Events_happen_by_time_then_priority_then_insertion_unless_cancelled() =>
        Gen.Select(Gen.Int[0, 20], Gen.SByte[-2, 2], Gen.Bool).Array[0, 400].Sample(
            plans =>
            {
                var played = Script.Play((sim, say) =>
                {
                    var happen = sim.Event<int>(i => say($"{i}"));
                    var tickets = plans.Select((plan, i) => happen.After(plan.Item1, i, plan.Item2)).ToList();
                    tickets.Where((_, i) => plans[i].Item3).ToList().ForEach(sim.Cancel);
                });
                var kept = plans.Index().Where(plan => !plan.Item.Item3).OrderBy(plan => (plan.Item.Item1, plan.Item.Item2));
                Assert.Equal(string.Join(", ", kept.Select(plan => $"{plan.Index} at {plan.Item.Item1}")), played);
            },
            seed: "0000000000001",
            threads: 1);

    [Fact]
    public void A_queue_gives_its_items_in_order_of_priority_then_arrival() =>
        Gen.Int[-1, 3].Array[0, 300].Sample(
            steps =>
            {
                var (line, model) = (new Line<int>("", int.MaxValue, null), new List<(int Priority, int Item)>());
                foreach (var (item, priority) in steps.Index())
                {
                    if (priority >= 0)
                    {
                        line.Add(item, priority);
                        model.Add((priority, item));
                    }
                    else if (model.Count > 0)
                    {
                        Assert.Equal(model.Min().Item, line.Take());
                        model.Remove(model.Min());
                    }
                }

                Assert.Equal(model.Order().Select(entry => entry.Item), Enumerable.Range(0, line.Count).Select(place => line[place]));
            },
            seed: "0000000000001",
            threads: 1);

    [Fact]
    public void Entities_keep_their_attributes_and_ties() => Assert.Equal("order 1 weighs 3 at 2", Script.Play((sim, say) =>
    {
        var (order, part) = (sim.NewEntity(), sim.NewEntity());
        order["weight"] = 3;
        part.Tie("order", order);
        sim.Event<Entity>(arrived => say($"order {arrived.Tied("order")!.Id} weighs {arrived.Tied("order")!["weight"]}")).After(2, part);
    }));

    [Fact]
    public void Scheduling_carrying_and_cancelling_allocate_nothing_in_steady_state()
    {
        var simulation = Simulator.Start(
            new Script((sim, _) =>
            {
                var (gap, age, queue) = (sim.Stream("gaps").Exponential(1), sim.Metric("age"), sim.Queue<Entity>());
                var (timeout, ticket) = (sim.Event<int>(_ => { }), default(Ticket));
                SimEvent<Entity> step = null!;
                step = sim.Event<Entity>(entity =>
                {
                    queue.Add(entity);
                    age.Record(sim.Now - entity.Created);
                    queue.Take().Dispose();
                    sim.Cancel(ticket);
                    ticket = timeout.After(1e9, 7);
                    step.After(gap.Next(), sim.NewEntity());
                });
                step.After(0, sim.NewEntity());
            }),
            new(default, 1, 0, _ => (_, _) => { }));
        simulation.Advance(100_000);

        var before = GC.GetAllocatedBytesForCurrentThread();
        simulation.Advance(100_000);

        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
    }

    [Theory]
    [InlineData("mm1-events")]
    [InlineData("mm1-processes")]
    public void A_queue_that_grows_without_bound_ends_in_a_clear_error(string model) =>
        Assert.Contains("probably overloaded", Runs.Of(Runs.Request($"{{'model':'{model}','inputs':{{'load':50}},'parallel':1}}")).Error);

    [Fact]
    public void Events_processes_and_the_recursion_give_the_same_waits()
    {
        var (events, processes, recursion) = (Waits("mm1-events"), Waits("mm1-processes"), Waits("mm1"));

        Assert.Equal(events, processes);
        Assert.Equal(recursion, events, (a, b) => Math.Abs(a - b) < 1e-8);

        static List<double> Waits(string name)
        {
            var waits = new List<double>();
            var recorder = new Recorder(default, 5, 0, metric => metric == "wait" ? (values, _) => waits.AddRange(values) : null);
            var inputs = new ModelInputs(new Dictionary<string, object> { ["load"] = 0.9, ["initial"] = 0.0 });
            BuiltInModels.All.First(model => model.Info.Name == name).Start(inputs, recorder).Advance(20_000);
            recorder.Flush();
            return waits[..20_000];
        }
    }
}
