namespace Halfwidth.Simulation;

/// <summary>A quantity whose mean is wanted at each time of an execution, such as the number infected on each day.</summary>
public sealed class Curve
{
    internal const int MostPoints = 10_000;

    private readonly Recorder recorder;

    internal Curve(string name, Recorder recorder, bool isWanted) => (Name, this.recorder, IsWanted) = (name, recorder, isWanted);

    public string Name { get; }

    /// <summary>False if the run did not ask for this curve.</summary>
    public bool IsWanted { get; }

    /// <summary>By time, in the order in which they came.</summary>
    internal Dictionary<double, double> Points { get; } = [];

    /// <summary>Records a point. A later value at the same time takes its place.</summary>
    public void Record(double time, double value)
    {
        if (!IsWanted)
        {
            return;
        }

        Points[double.IsFinite(time) ? time + 0.0 : throw new ModelException($"A time of the curve {Name} is not a finite number.")] =
            value;
        recorder.Observations++;
        if (Points.Count > MostPoints)
        {
            throw TooLong(Name);
        }
    }

    internal static ModelException TooLong(string name) =>
        new(
            FormattableString.Invariant(
                $"The curve {name} has more than {MostPoints:N0} points in one execution. Record it at fewer times."));
}
