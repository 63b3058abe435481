namespace Halfwidth.Statistics;

/// <summary>Summarises, for each level, the series that is 1 where an observation exceeds it.</summary>
internal sealed class Exceedances(Sampling sampling)
{
    private const int BlockLength = 256;

    private readonly Summariser[] summarisers =
        [.. sampling.Levels.Select(_ => new Summariser(sampling with { Warmup = Warmup.None, Levels = [], Grid = null }))];

    public void Add(ReadOnlySpan<double> values, ReadOnlySpan<double> weights)
    {
        Span<double> marks = stackalloc double[BlockLength];
        for (var start = 0; start < values.Length; start += BlockLength)
        {
            var block = values.Slice(start, Math.Min(BlockLength, values.Length - start));
            for (var which = 0; which < summarisers.Length; which++)
            {
                var level = sampling.Levels[which];
                for (var i = 0; i < block.Length; i++)
                {
                    marks[i] = block[i] > level ? 1 : 0;
                }

                summarisers[which].Add(marks[..block.Length], weights.IsEmpty ? weights : weights.Slice(start, block.Length));
            }
        }
    }

    public Summary[] Summarise(long dropped) =>
        Array.ConvertAll(summarisers, one => one.Summarise() with { DroppedCount = dropped, Extremes = default });
}
