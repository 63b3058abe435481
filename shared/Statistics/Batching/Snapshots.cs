namespace Halfwidth.Statistics;

/// <summary>Picks out the observations at a sampling's equally spaced times.</summary>
internal sealed class Snapshots(Sampling sampling)
{
    private readonly Batch[] taken = new Batch[sampling.Times!.Value];
    private int count;

    public ReadOnlyMemory<Batch> Taken => taken.AsMemory(0, count);

    public void Add(long before, ReadOnlySpan<double> values)
    {
        for (; count < taken.Length && sampling.TimeOf(count) - before <= values.Length; count++)
        {
            taken[count] = new(1, values[(int)(sampling.TimeOf(count) - before) - 1], 0);
        }
    }
}
