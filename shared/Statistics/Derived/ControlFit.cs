using MathNet.Numerics.LinearAlgebra;

namespace Halfwidth.Statistics;

/// <summary>
/// Regresses values on controls, and gives for each value the coefficients that all the others give. A value that has no say
/// in its own correction stays unbiased, and the scatter of the corrected values includes the error of the fit.
/// </summary>
internal static class ControlFit
{
    /// <summary>A coefficient fitted to fewer adds more error than it takes away.</summary>
    public const int ValuesForEachControl = 8;

    private const double FewestEvents = 4;

    // Keeps controls that repeat one another from making the fit singular.
    private const double Ridge = 1e-9;

    /// <summary>Whether a control varies in enough values for one of them to be left out.</summary>
    public static bool Varies(double[] control)
    {
        var total = Batch.Sum(Array.ConvertAll(control, value => new Batch(1, value, 0)));
        var events = new EventCounter(total.Squares);
        Array.ForEach(control, value => events.Add((value - total.Mean) * (value - total.Mean)));
        return events.Count >= FewestEvents;
    }

    /// <returns>A row for each value, with a coefficient for each control.</returns>
    public static double[][] LeavingEachOut(double[] values, IReadOnlyList<double[]> controls)
    {
        double[][] centred = [.. controls.Select(Centred)];
        var scales = Array.ConvertAll(centred, column => Math.Sqrt(Dot(column, column)));
        var columns = centred.Select((column, k) => Array.ConvertAll(column, value => value / scales[k])).ToList();
        var correlations =
            Matrix<double>.Build.Dense(columns.Count, columns.Count, (j, k) => Dot(columns[j], columns[k]) + (j == k ? Ridge : 0));
        var inverse = correlations.Inverse().ToRowArrays();
        var deviations = Centred(values);
        double[] covariances = [.. columns.Select(column => Dot(column, deviations))];
        var whole = Array.ConvertAll(inverse, row => Dot(row, covariances));

        double[] Without(int i)
        {
            double[] own = [.. columns.Select(column => column[i])];
            var pull = Array.ConvertAll(inverse, row => Dot(row, own));
            var leftOutResidual = (deviations[i] - Dot(whole, own)) / Math.Max(Ridge, 1 - 1.0 / values.Length - Dot(own, pull));
            return [.. whole.Select((coefficient, k) => (coefficient - pull[k] * leftOutResidual) / scales[k])];
        }

        return [.. Enumerable.Range(0, values.Length).Select(Without)];
    }

    private static double[] Centred(double[] values)
    {
        var mean = values.Average();
        return Array.ConvertAll(values, value => value - mean);
    }

    private static double Dot(double[] first, double[] second)
    {
        var sum = 0.0;
        for (var i = 0; i < first.Length; i++)
        {
            sum += first[i] * second[i];
        }

        return sum;
    }
}
