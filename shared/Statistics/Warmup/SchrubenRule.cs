namespace Halfwidth.Statistics;

/// <summary>
/// AKAROA's warm-up. The series must cross its running mean 25 times, which takes n₀ observations. Then windows of
/// n = max(n₀/2, 200) observations, n₀/2 apart, are tested until one passes at 5%:
/// T = √45·Σ k(1 − k/n)(x̄ₙ − x̄ₖ) / (n^1.5·√p(0)), with p(0) from the window's last 100.
/// The sum is kept as it goes, so time is linear and memory constant.
/// </summary>
internal sealed class SchrubenRule : IWarmupRule
{
    private const int Crossings = 25;
    private const int ShortestWindow = 200;
    private const int VarianceSample = 100;

    private readonly double[] recent = new double[ShortestWindow];
    private long seen;
    private double runningMean;
    private int side;
    private int crossings;
    private bool passed;

    private long slide;
    private long window;
    private long inWindow;
    private double origin;
    private double partialSum;
    private double taperedSums;

    public int CountToDrop(ReadOnlySpan<double> values)
    {
        var drop = 0;
        for (; drop < values.Length && !passed; drop++)
        {
            var value = values[drop];
            recent[seen++ % ShortestWindow] = value;
            if (crossings < Crossings)
            {
                CountCrossing(value);
            }
            else if (Extend(value) == window)
            {
                passed = WindowIsStationary();
                Slide();
            }
        }

        return drop;
    }

    private void CountCrossing(double value)
    {
        runningMean += (value - runningMean) / seen;
        var newSide = value.CompareTo(runningMean);
        crossings += newSide * side < 0 ? 1 : 0;
        side = newSide == 0 ? side : newSide;
        slide = seen / 2;
        window = Math.Max(slide, ShortestWindow);
    }

    private long Extend(double value)
    {
        origin = inWindow++ == 0 ? value : origin;
        partialSum += value - origin;
        taperedSums += (1 - (double)inWindow / window) * partialSum;
        return inWindow;
    }

    private void Slide()
    {
        (inWindow, partialSum, taperedSums) = (0, 0, 0);
        for (var i = seen - (window - slide); i < seen; i++)
        {
            Extend(recent[i % ShortestWindow]);
        }
    }

    private bool WindowIsStationary()
    {
        Span<double> sample = stackalloc double[VarianceSample];
        for (var i = 0; i < sample.Length; i++)
        {
            sample[i] = recent[(seen - VarianceSample + i) % ShortestWindow] - origin;
        }

        var density = SpectralFit.Of(SpectralFit.UsualPoints, SpectralFit.UsualDegree).Estimate(sample).Fitted;
        double n = window;

        // Σ k(1 − k/n) = (n² − 1)/6.
        var sum = partialSum / n * (n * n - 1) / 6 - taperedSums;
        var statistic = Math.Sqrt(45) * sum / (n * Math.Sqrt(n * density.Value));
        return density.Value == 0 || Math.Abs(statistic) <= Quantiles.StudentT(0.95, density.Freedom);
    }
}
