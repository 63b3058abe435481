namespace Halfwidth.Engine;

/// <summary>Which way one name's values move within a replication, which tells a counter or a progress report from observations.</summary>
internal sealed class ValueTrend
{
    // A count of days or hours starts again now and then.
    private const int StepsForEachReturn = 6;
    private const int ClearlyNoise = 64;

    private long rises;
    private long falls;
    private long steps = -1;
    private double last;
    private double firstStep;
    private double weights;
    private double lightest = double.MaxValue;
    private bool areWeightsWhole = true;

    /// <summary>It goes up and down so much that there is no need to watch it further.</summary>
    public bool IsNoise => Math.Min(rises, falls) > ClearlyNoise && SteadySteps == 0;

    public bool HasEqualSteps { get; private set; } = true;

    /// <summary>Its steps up less its steps down, if nearly all go one way. Otherwise 0.</summary>
    public long SteadySteps
    {
        get
        {
            var (with, against) = (Math.Max(rises, falls), Math.Min(rises, falls));
            var isSteady = 2 * with >= steps && with >= StepsForEachReturn * against && !(against > 0 && WeightsAreHoldingTimes);
            return isSteady ? rises - falls : 0;
        }
    }

    /// <summary>They vary as the times between random events do. A level that is held so may well fill and empty in turn.</summary>
    private bool WeightsAreHoldingTimes => !areWeightsWhole && 4 * lightest * (steps + 1) < weights;

    public void Add(double value, double? weight)
    {
        if (++steps > 0)
        {
            var step = value - last;
            firstStep = steps == 1 ? step : firstStep;
            (rises, falls) = (rises + (step > 0 ? 1 : 0), falls + (step < 0 ? 1 : 0));
            HasEqualSteps &= Math.Abs(step - firstStep) <= 1e-6 * Math.Abs(firstStep);
        }

        last = value;
        if (weight is { } held)
        {
            (weights, lightest, areWeightsWhole) = (weights + held, Math.Min(lightest, held), areWeightsWhole && double.IsInteger(held));
        }
    }
}
