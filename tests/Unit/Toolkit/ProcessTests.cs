namespace Halfwidth.Tests.Unit;

public class ProcessTests
{
    [Fact]
    public void A_resource_serves_by_priority_and_a_request_may_time_out() => Assert.Equal(
        "a starts at 0, b starts at 0, d gives up at 1, e starts at 2, c starts at 2",
        Script.Play((sim, say) =>
        {
            var tills = sim.Resource(capacity: 2);
            foreach (var (name, priority, patience) in ((string, int, double)[])[("a", 5, 9), ("b", 5, 9), ("c", 5, 9), ("d", 0, 1), ("e", 1, 9)])
            {
                sim.Spawn(async () =>
                {
                    using var turn = await tills.Acquire(priority, patience);
                    say(turn.IsGranted ? $"{name} starts" : $"{name} gives up");
                    await sim.Delay(2);
                });
            }
        }));

    [Fact]
    public void An_interrupt_unwinds_nested_calls_and_cancels_the_wait() => Assert.Equal(
        "released at 3, alarm at 3, done at 23, joined at 23",
        Script.Play((sim, say) =>
        {
            var sleeper = sim.Spawn(async () =>
            {
                try
                {
                    await Sleep();
                }
                catch (InterruptedException interruption)
                {
                    say($"{interruption.Cause}");
                }

                await sim.Delay(20);
                say("done");
            });
            sim.Spawn(async () =>
            {
                await sim.Delay(3);
                sleeper.Interrupt("alarm");
                await sleeper.Ended;
                sleeper.Interrupt("too late");
                say("joined");
            });

            async SimTask Sleep()
            {
                try
                {
                    await sim.Delay(10);
                }
                finally
                {
                    say("released");
                }
            }
        }));

    [Fact]
    public void A_store_blocks_when_full_and_when_empty() => Assert.Equal(
        "put a at 0, took a at 5, put b at 5, took b at 10, took nothing at 16",
        Script.Play((sim, say) =>
        {
            var shelf = sim.Store<string>(capacity: 1);
            sim.Spawn(async () =>
            {
                foreach (var item in (string[])["a", "b"])
                {
                    await shelf.Put(item);
                    say($"put {item}");
                }
            });
            sim.Spawn(async () =>
            {
                for (var i = 0; i < 3; i++)
                {
                    await sim.Delay(5);
                    say($"took {await shelf.Take(timeout: 1, otherwise: "nothing")}");
                }
            });
        }));

    [Fact]
    public void A_signal_wakes_those_who_have_not_timed_out() => Assert.Equal("False at 1, True at 2", Script.Play((sim, say) =>
    {
        var bell = sim.Signal();
        sim.Spawn(async () => say($"{await bell.Wait(timeout: 1)}"));
        sim.Spawn(async () => say($"{await bell.Wait(timeout: 5)}"));
        sim.Event(bell.Fire).After(2);
    }));

    [Fact]
    public void Real_and_simulated_waiting_do_not_mix()
    {
        Assert.Contains(
            "real task",
            Assert.Throws<ModelException>(() => Script.Play((sim, _) => sim.Spawn(async () => await Task.Yield()))).Message);
        Assert.Contains(
            "must return SimTask",
            Assert.Throws<ModelException>(() => Script.Play((sim, _) => Ordinary(sim).GetAwaiter())).Message);

        static async Task Ordinary(Simulator sim) => await sim.Delay(1);
    }
}
