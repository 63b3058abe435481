using Halfwidth.Contracts;
using Halfwidth.Reading;

namespace Halfwidth.Engine;

/// <summary>The values of one name for as long as they look like a curve: beside a time column, or after a day that counts up.</summary>
internal sealed class InferredCurve(string? axis)
{
    private readonly TimedValues values = new();

    public string? Axis => axis;

    public IReadOnlyList<(double Time, double Value)> Points => values.Points;

    /// <summary>The rows also say how long something took, as those of a log of customers do.</summary>
    public bool IsBesideDuration { get; init; }

    public bool IsPlausible => values.HasFewTies && (!IsBesideDuration || HasEqualSteps);

    private bool HasEqualSteps => Points.Count < 3
        || Points.Zip(Points.Skip(1), (one, next) => next.Time - one.Time)
            .All(step => Math.Abs(step / (Points[1].Time - Points[0].Time) - 1) < 0.01);

    /// <summary>The row's time, unless it has none or is about one entity.</summary>
    public static (string Axis, double Value)? TimeOf(Rows rows, List<ColumnRole> roles)
    {
        while (roles.Count < rows.Headings.Count)
        {
            roles.Add(Vocabulary.RoleOf(rows.Headings[roles.Count].Name));
        }

        Cell? time = null;
        foreach (var cell in rows.Cells)
        {
            if (roles[cell.Column] == ColumnRole.Entity)
            {
                return null;
            }

            // Of a step and a time, the time is what differs between executions and what the curve is wanted against.
            var isBetter = roles[cell.Column] == ColumnRole.Time
                ? time is null || roles[time.Value.Column] == ColumnRole.Step
                : time is null;
            time = roles[cell.Column] is ColumnRole.Time or ColumnRole.Step && cell.Kind == CellKind.Number && isBetter ? cell : time;
        }

        return time is { } found && rows.Cells.Length > 1 ? (rows.Headings[found.Column].Name, found.Value) : rows.Moment;
    }

    public bool TryAdd(double time, double value) => values.TryAdd(time, value);

    public CurveValues? ToCurve(string name) =>
        IsPlausible && TimedValues.ToCurve(name, Points) is { } curve ? curve with { Axis = axis, IsInferred = true } : null;
}
