namespace Halfwidth.Statistics;

/// <summary>The distribution of some histograms taken together.</summary>
internal sealed class PooledDistribution
{
    private readonly Bin[] bins;
    private readonly double[] shares;

    public PooledDistribution(Grid grid, IEnumerable<Bin[]> histograms)
    {
        var counter = new BinCounter(Grid = grid);
        foreach (var histogram in histograms)
        {
            counter.Add(histogram);
        }

        bins = counter.Read(andClear: false);
        var total = 0.0;
        shares = Array.ConvertAll(Array.ConvertAll(bins, bin => total += bin.Weight), sum => sum / total);
    }

    public Grid Grid { get; }

    public bool IsEmpty => bins.Length == 0;

    /// <summary>The first bin by which this share of the weight is reached.</summary>
    public int KeyAt(double share) => bins[IndexAt(share)].Key;

    public double Quantile(double share)
    {
        var index = IndexAt(share);
        var (key, below) = (bins[index].Key, ShareBefore(index));
        return Grid.Low(key) + (Grid.High(key) - Grid.Low(key)) * (share - below) / (shares[index] - below);
    }

    /// <summary>The bin after which to split the weight so that the lower part is nearest to this share, but not all or none.</summary>
    public int SplitNear(double share)
    {
        var index = IndexAt(share);
        var isBefore = index > 0 && (index == bins.Length - 1 || share - ShareBefore(index) < shares[index] - share);
        return bins[isBefore ? index - 1 : index].Key;
    }

    private double ShareBefore(int index) => index == 0 ? 0 : shares[index - 1];

    private int IndexAt(double share)
    {
        var found = Array.BinarySearch(shares, share);
        return Math.Min(bins.Length - 1, found < 0 ? ~found : found);
    }
}
