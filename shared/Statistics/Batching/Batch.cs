namespace Halfwidth.Statistics;

/// <summary>Consecutive observations, summarised about their own mean so that a large offset costs no digits.</summary>
/// <param name="Weight">The sum of the weights: the count, unless the metric is weighted.</param>
/// <param name="Mean">The weighted mean.</param>
/// <param name="Squares">The weighted sum of squared deviations from the mean.</param>
internal readonly record struct Batch(double Weight, double Mean, double Squares)
{
    /// <summary>The two batches as one, by the pairwise update of Chan, Golub and LeVeque.</summary>
    public Batch Merge(Batch other)
    {
        if (Weight == 0 || other.Weight == 0)
        {
            return Weight == 0 ? other : this;
        }

        var weight = Weight + other.Weight;
        var gap = other.Mean - Mean;
        var shift = gap * (other.Weight / weight);
        return new(weight, Mean + shift, Squares + other.Squares + gap * shift * Weight);
    }

    public static Batch Sum(ReadOnlySpan<Batch> batches)
    {
        // The last mean is the safest origin: an early one may belong to a wild start.
        var last = batches.Length - 1;
        while (last >= 0 && batches[last].Weight == 0)
        {
            last--;
        }

        if (last < 0)
        {
            return default;
        }

        var origin = batches[last].Mean;
        double weight = 0, sum = 0, squares = 0;
        foreach (ref readonly var batch in batches)
        {
            var gap = batch.Mean - origin;
            weight += batch.Weight;
            sum += batch.Weight * gap;
            squares += batch.Squares + batch.Weight * gap * gap;
        }

        return About(origin, weight, sum, squares);
    }

    /// <summary>A batch from weighted sums of deviations, and of their squares, taken about <paramref name="origin"/>.</summary>
    internal static Batch About(double origin, double weight, double sum, double squares)
    {
        if (weight == 0)
        {
            return default;
        }

        var shift = sum / weight;
        return new(weight, origin + shift, Math.Max(0, squares - sum * shift));
    }
}
