namespace Halfwidth.Tests.EndToEnd;

/// <summary>The second form of stored checkpoints. Its file must never be edited.</summary>
public class Version2Tests
{
    [Fact]
    public void Its_checkpoints_open_whole()
    {
        var checkpoint = Assert.Single(CheckpointCodec.Decode(File.ReadAllBytes(Checkout.File("tests/EndToEnd/Promises/Version2/checkpoints.bin"))));
        var metric = Assert.Single(checkpoint.Metrics);

        Assert.Equal((7, Ending.AsExecution, true, false), (checkpoint.Substream, checkpoint.Ending, checkpoint.IsOfProgram, checkpoint.IsOfSeries));
        Assert.Equal(("Mean wait", 3.5, "Its output"), (metric.Name, metric.Summary.Tail.Mean, checkpoint.Unused!.Printed));
        Assert.Equal([new(1, 3)], metric.Summary.Extremes.ToArray());
        Assert.Equal(
            new() { Unit = "min", IsFromReport = true, LeftOutAs = "a clock", Doubt = "why", Missing = 2, HasWeights = true, SteadySteps = -5 },
            metric.Notes);
    }
}
