using CsCheck;
using Halfwidth.Planning;

namespace Halfwidth.Tests.Unit;

public class TransportTests
{
    private static readonly Checkpoint[] Backlog = [.. Enumerable.Range(0, 3).SelectMany(CheckpointsOf)];

    [Fact]
    public void Any_bins_survive_the_journey()
    {
        var weight = Gen.OneOf(Gen.Float[0, float.MaxValue], Gen.UInt.Select(count => (float)count), Gen.Int[0, 300].Select(n => n / 2f));
        var key = Gen.OneOf(Gen.Int[-1 << 24, 1 << 24], Gen.Int[-4, 4]);
        key.Select(weight, (k, w) => new Bin(k, w)).Array.Sample(
            bins =>
            {
                using var bytes = new MemoryStream();
                BinCodec.Write(new(bytes), bins);
                bytes.Position = 0;
                Assert.Equal(bins, BinCodec.Read(new(bytes)));
            },
            seed: "0000000000001",
            iter: 500,
            threads: 1);
    }

    [Fact]
    public void A_backlog_of_quantiles_arrives_whole_and_in_a_tenth_of_its_bytes()
    {
        var sent = MessageSplitter.Of(Backlog).Select(CheckpointCodec.Encode).ToArray();
        var arrived = sent.SelectMany(CheckpointCodec.Decode).OrderBy(next => next.Substream).ThenBy(next => next.Round).ToArray();

        Assert.Equal(Backlog.Length, arrived.Length);
        Assert.All(Backlog.Zip(arrived), pair => Assert.True(Bins(pair.First).SequenceEqual(Bins(pair.Second))));
        Assert.InRange(sent.Sum(bytes => bytes.Length), 1, Backlog.Sum(checkpoint => 8L * Bins(checkpoint).Count()) / 10);
    }

    [Fact]
    public void Every_replication_starts_before_any_is_far_ahead()
    {
        var early = MessageSplitter.Of(Backlog).SelectMany(parcel => parcel).TakeWhile(checkpoint => checkpoint.Round < 64);

        Assert.Equal([0, 1, 2], early.Select(checkpoint => checkpoint.Substream).Distinct());
    }

    [Fact]
    public void A_checkpoint_that_no_message_can_hold_fails_its_run_with_the_cause()
    {
        const int Most = 1 << 18;

        var parcels = MessageSplitter.Of(Backlog, Most).ToArray();

        Assert.All(parcels, parcel => Assert.InRange(CheckpointCodec.Encode(parcel).Length, 1, Most));
        Assert.Null(parcels[0][0].Failure);
        Assert.Contains(parcels, parcel => parcel[0].Failure?.Contains("that a server can carry") == true);
    }

    [Fact]
    public void An_engine_waits_for_an_analyser_that_is_far_behind()
    {
        var engine = new EngineCore(new("engine", 1, Catalogue.BuiltIn.Models), Catalogue.BuiltIn) { MostBytesAhead = 1 };
        engine.Handle(new AssignWork("engine", 1, [new("run", Quantiles(), [0, 1], false)]));
        int[] RoundsUntilItWaits()
        {
            for (var turns = 0; turns < 100 && engine.TakeTurn(ofProgram: false) is { } lease; turns++)
            {
                engine.EndTurn(lease, lease.Replication.Advance());
            }

            var message = Assert.Single(engine.TakeUnsent());
            Assert.True(message.IsFarAhead);
            return [.. message.Checkpoints.Select(checkpoint => checkpoint.Round).Order()];
        }

        Assert.Equal([0, 0, 1, 1, 2, 2, 3, 3], RoundsUntilItWaits());
        engine.Handle(new CheckpointsAwaited("run", 1, 0, []));
        Assert.Equal([4, 4], RoundsUntilItWaits());
    }

    private static RunRequest Quantiles() => RequestResolver.Resolve(
        Runs.Request("{'metrics':['wait','response'],'quantiles':[0.9],'seed':1}"), Catalogue.BuiltIn.Find("mm1").Info, 3);

    private static IEnumerable<Bin> Bins(Checkpoint checkpoint) => checkpoint.Metrics
        .Select(metric => metric.Summary.Histograms!)
        .SelectMany(histograms => histograms.Batches.Append(histograms.Tail).SelectMany(bins => bins));

    private static IEnumerable<Checkpoint> CheckpointsOf(int substream)
    {
        using var replication = new Replication(new(Quantiles()), Catalogue.BuiltIn.Find("mm1"), substream);
        while (replication.Observations < 1 << 21)
        {
            if (replication.Advance() is { } checkpoint)
            {
                yield return checkpoint;
            }
        }
    }
}
