using System.Runtime.CompilerServices;
using Halfwidth.Reading;

namespace Halfwidth.Engine;

/// <summary>Deals the rows of a program's output, or of one of its files, out to the feeds of their names.</summary>
/// <param name="nameOf">The metric that a column belongs to.</param>
/// <param name="firstPlace">Where in all that the program gave these rows start.</param>
internal sealed class RowFeeder(Rows rows, MetricFeeds feeds, RunningProgram program, Func<string, string> nameOf, long firstPlace = 0)
{
    private readonly List<ColumnRole> roles = [];
    private MetricFeed?[] byColumn = [];
    private HeldValue[] held = [];

    public Rows Rows => rows;

    /// <summary>Reads rows until the replication has this many observations. False if they end first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool ReadUntil(long observations)
    {
        var recorder = feeds.Recorder;
        while (recorder.Observations < observations)
        {
            // What a program printed before it called on its channel is its own affair.
            if (!rows.Next() || program.Packed is not null)
            {
                return false;
            }

            var time = feeds.InfersCurves && rows.Clock is null ? InferredCurve.TimeOf(rows, roles) : null;
            foreach (ref readonly var cell in rows.Cells)
            {
                Deal(cell, time);
            }

            (rows as ReportRows)?.ReadSeries(new SeriesSink(byColumn), observations - recorder.Observations);
        }

        return true;
    }

    /// <summary>Brings what the feeds know of their columns up to date.</summary>
    public void Refresh()
    {
        for (var column = 0; column < byColumn.Length; column++)
        {
            byColumn[column]?.Heading = rows.Headings[column];
        }
    }

    private void Deal(in Cell cell, (string Axis, double Value)? time)
    {
        var heading = rows.Headings[cell.Column];
        if (cell.Column == rows.Clock || (cell.Kind is CellKind.Text or CellKind.Empty && byColumn.ElementAtOrDefault(cell.Column) is null))
        {
            return;
        }

        var value = cell.Kind == CellKind.Number || double.IsInfinity(cell.Value) ? cell.Value : double.NaN;
        if (byColumn.ElementAtOrDefault(cell.Column) is null
            && feeds.Named.TryAdd(nameOf(heading.Name), value, rows.Weight is not null, heading))
        {
            return;
        }

        if (cell.Column >= byColumn.Length)
        {
            Array.Resize(ref byColumn, rows.Headings.Count);
            Array.Resize(ref held, rows.Headings.Count);
        }

        var feed = byColumn[cell.Column] ?? feeds.For(nameOf(heading.Name), firstPlace + rows.LineNumber);
        (feed.Heading, byColumn[cell.Column]) = (heading, feed);
        if (heading.Interpolation != Interpolation.None && rows.Clock is { } clock)
        {
            feeds.AreWeightsDeclared = true;
            if (held[cell.Column].MoveTo(rows.CellOf(clock).Value, value, heading.Interpolation) is var (mean, length))
            {
                feed.Record(mean, length);
            }
        }
        else if (rows.Weight is { } weight)
        {
            feed.Record(value, weight);
        }
        else
        {
            feed.Record(value);
            if (time is { } when && roles[cell.Column] is not (ColumnRole.Time or ColumnRole.Step))
            {
                feed.NoteTime(when.Value, value, nameOf(when.Axis), isBesideDuration: roles.Contains(ColumnRole.Duration));
            }
        }
    }

    private readonly struct SeriesSink(MetricFeed?[] byColumn) : ISeriesSink
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public bool TryRecord(int column, in Observation observation, bool isWeighted)
        {
            if ((uint)column >= byColumn.Length || byColumn[column] is not { } feed)
            {
                return false;
            }

            if (isWeighted)
            {
                feed.Record(observation.Value, observation.Weight);
            }
            else
            {
                feed.Record(observation.Value);
            }

            return true;
        }
    }
}
