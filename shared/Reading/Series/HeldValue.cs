namespace Halfwidth.Reading;

/// <summary>What a quantity is between the times at which it is recorded. The names are those of OMNeT++.</summary>
internal enum Interpolation
{
    /// <summary>Nothing: each value is one observation.</summary>
    None,

    /// <summary>Each value holds until the next.</summary>
    SampleHold,

    /// <summary>Each value has held since the last.</summary>
    BackwardSampleHold,

    /// <summary>It moves in a straight line from each value to the next.</summary>
    Linear,
}

/// <summary>The last value of a quantity in time, from which the next makes an observation that is weighted by time.</summary>
internal struct HeldValue
{
    private double? value;

    public double? Since { get; private set; }

    /// <summary>Moves on to the next value, and gives the mean and the length of the part of the step within the window.</summary>
    /// <param name="next">Null where it is not known.</param>
    public (double Mean, double Length)? MoveTo(double time, double? next, Interpolation interpolation, double? start = null, double? end = null)
    {
        var (since, last) = (Since ?? time, value);
        var (from, until) = (Math.Max(since, start ?? since), Math.Min(time, end ?? time));
        (Since, value) = (time, next);
        var mean = interpolation switch
        {
            Interpolation.BackwardSampleHold => next,
            Interpolation.Linear => last + (next - last) * ((from + until) / 2 - since) / (time - since),
            _ => last,
        };
        return mean is { } known && until > from ? (known, until - from) : null;
    }
}
