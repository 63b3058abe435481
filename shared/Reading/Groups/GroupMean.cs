using Halfwidth.Statistics;

namespace Halfwidth.Reading;

/// <summary>The mean of one column within one group, with a rough standard error from up to 32 batches.</summary>
internal sealed class GroupMean
{
    private const int MostBatches = 32;

    private List<double> sums = [];
    private long size = 1;
    private long inBatch;
    private double sum;

    public int Batches => sums.Count;

    public double Mean => sums.Average() / size;

    private double SquaredError => Batch.Sum([.. sums.Select(batch => new Batch(1, batch / size, 0))]).Squares / (Batches - 1) / Batches;

    public void Add(double value)
    {
        sum += value;
        if (++inBatch < size)
        {
            return;
        }

        sums.Add(sum);
        (sum, inBatch) = (0, 0);
        if (sums.Count == MostBatches)
        {
            (sums, size) = ([.. sums.Chunk(2).Select(pair => pair[0] + pair[1])], 2 * size);
        }
    }

    public GroupMean Copy() => new() { sums = [.. sums], size = size, inBatch = inBatch, sum = sum };

    /// <summary>Welch's test. Both need two batches.</summary>
    public bool Differs(GroupMean other, double level)
    {
        var gap = Math.Abs(Mean - other.Mean);
        var (own, others) = (SquaredError, other.SquaredError);
        var freedom = own + others == 0
            ? 1
            : Math.Pow(own + others, 2) / (own * own / (Batches - 1) + others * others / (other.Batches - 1));
        var error = new VarianceEstimate(own + others, double.IsFinite(freedom) ? Math.Max(1, (int)freedom) : 1);
        return gap > 1e-9 * Math.Abs(Mean) && Quantiles.RatioTail(new(gap * gap, 1), error) < level;
    }
}
