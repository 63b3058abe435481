using System.Numerics;

namespace Halfwidth.Statistics;

/// <summary>
/// A band that holds a whole mean curve at once. Its multiple of the standard error is the quantile of the largest t statistic
/// over the times, found by resampling whole executions, which keeps their correlation and their skewness.
/// </summary>
internal sealed class CurveBand
{
    /// <summary>Each time's variance is pooled with so many values of the largest, since a time may not yet have shown its own.</summary>
    private const double BorrowedValues = 9;

    private const double Widening = 1.5;
    private const int LargestResample = 500;
    private const int RoughSize = 100;

    private readonly IReadOnlyList<double[]> executions;
    private readonly Target target;
    private readonly double[] errors;
    private readonly Assessment atWidest;

    /// <param name="executions">The values of each, at the same times.</param>
    public CurveBand(IReadOnlyList<double[]> executions, Target target)
    {
        (this.executions, this.target) = (executions, target);
        var (sums, squares) = SumsAbout(executions[0], executions);
        Estimate = [.. sums.Select((sum, j) => executions[0][j] + sum / executions.Count)];
        errors = Errors(sums, squares, executions.Count);
        var widest = Array.IndexOf(errors, errors.Max());
        atWidest = IndependentValues.Assess([.. executions.Select(values => values[widest])], target.AnyWidth());
    }

    public double[] Estimate { get; }

    /// <summary>The assessment of the curve at its largest value and its widest, and the half-width at each time if there is one.</summary>
    /// <param name="isRough">It is to be quick, and only near what it would otherwise be.</param>
    public (Assessment Assessment, double[]? HalfWidths) Assess(bool isRough)
    {
        var assessment = atWidest with { Estimate = Estimate.MaxBy(Math.Abs), Observations = executions.Count };
        if (atWidest.HalfWidth is null)
        {
            return (assessment, null);
        }

        var critical = Math.Max(Critical(isRough), Math.Round(Quantiles.StudentT(target.Confidence, executions.Count - 1), 6));
        var factor = critical * (target.IsSequential ? 1 + Widening / atWidest.Events!.Value : 1);
        var halfWidths = Array.ConvertAll(errors, error => factor * error);
        return (assessment.WithInterval(halfWidths.Max(), target), halfWidths);
    }

    /// <summary>At most so many places among a curve's, evenly spread from its first to its last.</summary>
    public static int[] Spread(int points, int most) =>
        [.. Enumerable.Range(0, Math.Min(points, most)).Select(i => points <= most ? i : (int)((long)i * (points - 1) / (most - 1)))];

    private static (double[] Sums, double[] Squares) SumsAbout(double[] origin, IEnumerable<double[]> rows)
    {
        var (sums, squares) = (new double[origin.Length], new double[origin.Length]);
        foreach (var row in rows)
        {
            // Each time has a lane to itself, so the width of the vectors has no say in the digits.
            var j = 0;
            for (; j + Vector<double>.Count <= row.Length; j += Vector<double>.Count)
            {
                var gaps = new Vector<double>(row, j) - new Vector<double>(origin, j);
                (new Vector<double>(sums, j) + gaps).CopyTo(sums, j);
                (new Vector<double>(squares, j) + gaps * gaps).CopyTo(squares, j);
            }

            for (; j < row.Length; j++)
            {
                sums[j] += row[j] - origin[j];
                squares[j] += (row[j] - origin[j]) * (row[j] - origin[j]);
            }
        }

        return (sums, squares);
    }

    private static double[] Errors(double[] sums, double[] squares, int count)
    {
        var (errors, largest) = (new double[sums.Length], 0.0);
        for (var j = 0; j < errors.Length; j++)
        {
            errors[j] = Math.Max(0, squares[j] - sums[j] * sums[j] / count) / Math.Max(1, count - 1);
            largest = Math.Max(largest, errors[j]);
        }

        for (var j = 0; j < errors.Length; j++)
        {
            errors[j] = Math.Sqrt((count * errors[j] + BorrowedValues * largest) / (count + BorrowedValues) / count);
        }

        return errors;
    }

    /// <summary>Enough for 50 to lie beyond the quantile, or 25 if the curve is long.</summary>
    private int Resamples() => (int)Math.Clamp((Estimate.Length <= LargestResample ? 50 : 25) / (1 - target.Confidence), 500, 20_000);

    private double Critical(bool isRough)
    {
        var (rows, centre) = (executions, Estimate);
        if (isRough && Estimate.Length > 2 * RoughSize)
        {
            var places = Spread(Estimate.Length, 2 * RoughSize);
            rows = [.. executions.Take(LargestResample).Select(values => Array.ConvertAll(places, place => values[place]))];
            centre = new CurveBand(rows, target).Estimate;
        }

        var size = Math.Min(rows.Count, isRough ? RoughSize : LargestResample);
        var largest = new double[isRough ? RoughSize : Resamples()];
        var state = 0UL;
        for (var i = 0; i < largest.Length; i++)
        {
            var (sums, squares) = SumsAbout(centre, Enumerable.Range(0, size).Select(_ => rows[Draw(ref state, rows.Count)]));
            var resampled = Errors(sums, squares, size);
            for (var j = 0; j < sums.Length; j++)
            {
                largest[i] = Math.Max(largest[i], sums[j] == 0 ? 0 : Math.Abs(sums[j]) / size / resampled[j]);
            }
        }

        Array.Sort(largest);

        // A run tends to stop when the quantile comes out low, so it is taken one standard error higher.
        var level = target.Confidence + (isRough ? 0 : Math.Sqrt(target.Confidence * (1 - target.Confidence) / largest.Length));

        // A resample of one execution many times over has no variance, and only a handful of executions can give many of those.
        return Math.Min(1000, largest[Math.Min(largest.Length - 1, (int)(level * (largest.Length + 1)))]);
    }

    /// <summary>From Knuth's 64-bit congruential generator, so that the same executions always give the same band.</summary>
    private static int Draw(ref ulong state, int count)
    {
        state = state * 6364136223846793005 + 1442695040888963407;
        return (int)((state >> 32) * (ulong)count >> 32);
    }
}
