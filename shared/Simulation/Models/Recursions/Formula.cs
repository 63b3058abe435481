namespace Halfwidth.Simulation;

/// <summary>A model that is one formula for the next value.</summary>
internal sealed class Formula(Recorder recorder, Func<double> next) : Recursion
{
    private readonly Metric value = recorder.Metric("value");

    protected override int Run(int mostSteps)
    {
        var values = Output.AsSpan(0, Math.Min(mostSteps, Output.Length));
        for (var i = 0; i < values.Length; i++)
        {
            values[i] = next();
        }

        value.Record(values);
        return values.Length;
    }
}
