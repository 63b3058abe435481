using Halfwidth.Planning;

namespace Halfwidth.Tests.Unit;

[Collection(typeof(CountsAllocations))]
public class SummariserTests
{
    [Fact]
    public void A_large_offset_costs_no_digits()
    {
        var summariser = new Summariser(new());
        summariser.Add([.. Enumerable.Range(0, 100_001).Select(i => 1e12 + i)]);
        var all = summariser.Summarise().Kept();

        Assert.Equal(1e12 + 50_000, all.Mean);
        Assert.Equal(1, all.Squares / all.Weight / ((100_001.0 * 100_001 - 1) / 12), 1e-9);
    }

    [Fact]
    public void Weights_give_the_time_average()
    {
        var summariser = new Summariser(new());
        summariser.Add([0, 2, 1], [1, 0, 9]);
        Assert.Equal(0.9, summariser.Summarise().Kept().Mean, 1e-15);
    }

    [Fact]
    public void A_replication_allocates_nothing_for_each_observation()
    {
        var model = Catalogue.BuiltIn.Find("mm1");
        using var replication = new Replication(new(RequestResolver.Resolve(new(), model.Info, 1)), model, 0);
        long AllocatedUpTo(long observations)
        {
            var before = GC.GetAllocatedBytesForCurrentThread();
            while (replication.Observations < observations)
            {
                replication.Advance();
            }

            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        AllocatedUpTo(1 << 16);
        var early = AllocatedUpTo(1 << 17);
        AllocatedUpTo(1 << 24);

        // A doubling costs its sixteen checkpoints, however many observations it holds.
        Assert.InRange(AllocatedUpTo(1 << 25), 1, 2 * early);
    }
}
