namespace Halfwidth.Reporting;

/// <summary>A plot as data. <see cref="Svg"/> draws it, for the dashboard, the reports and the manual alike.</summary>
internal sealed record Plot(string Title, string XLabel, string YLabel, IReadOnlyList<Series> Series)
{
    public bool LogX { get; init; }

    public bool LogY { get; init; }

    /// <summary>A level to mark, such as a target.</summary>
    public (double Y, string Label)? Rule { get; init; }

    /// <summary>Everything left of here is shaded.</summary>
    public (double X, string Label)? Shade { get; init; }

    /// <summary>Names for x = 0, 1, 2 and so on.</summary>
    public IReadOnlyList<string>? Categories { get; init; }
}

/// <param name="IsJoined">A line within a band, as against marks with bars.</param>
internal sealed record Series(string? Name, IReadOnlyList<Point> Points, bool IsJoined = true);

internal readonly record struct Point(double X, double Y, double? HalfWidth = null);
