namespace Halfwidth.Statistics;

/// <summary>Keeps a histogram for each coarse batch. As with sums, neighbours merge when there are too many.</summary>
internal sealed class HistogramBatcher(Grid grid, long batchSize)
{
    public const int FewestBatches = 32;

    private readonly BinCounter counter = new(grid);
    private List<Bin[]> batches = [];
    private long inBatch;

    public void Add(ReadOnlySpan<double> values, ReadOnlySpan<double> weights)
    {
        for (var done = 0; done < values.Length;)
        {
            var count = (int)Math.Min(values.Length - done, batchSize - inBatch);
            counter.Add(values.Slice(done, count), weights.IsEmpty ? weights : weights.Slice(done, count));
            done += count;
            if ((inBatch += count) == batchSize)
            {
                CloseBatch();
            }
        }
    }

    public Histograms Summarise() => new(grid, batchSize, batches.Count * batchSize + inBatch, [.. batches], counter.Read(andClear: false));

    private void CloseBatch()
    {
        batches.Add(counter.Read(andClear: true));
        inBatch = 0;
        if (batches.Count == 2 * FewestBatches)
        {
            batches = [.. batches.Chunk(2).Select(Merge)];
            batchSize *= 2;
        }
    }

    private Bin[] Merge(Bin[][] pair)
    {
        Array.ForEach(pair, counter.Add);
        return counter.Read(andClear: true);
    }
}
