using System.Runtime.InteropServices;

namespace Halfwidth.Reading;

/// <summary>Follows the columns that may put rows in groups, and the means of the other columns within those groups.</summary>
internal sealed class GroupWatch
{
    // Nearly every column has few values at first. So the first rows wait, until most columns have ruled themselves out.
    private const int TrialRows = 100;
    private const int MostColumns = 2 * Limits.Metrics;
    private const int MostVarying = 32;

    private readonly Dictionary<Column, Grouping> groupings = [];
    private readonly List<GroupMean?> overall = [];
    private readonly List<(int Index, Grouping Grouping)> active = [];
    private readonly List<(Grouping Grouping, int Group)> groupsOfRow = [];
    private readonly List<(int Column, double Value)> valuesOfRow = [];
    private List<((Grouping, int)[] Groups, (int, double)[] Values)>? waiting = [];
    private int met;

    /// <summary>The columns that put the rows in groups, once all rows have been seen.</summary>
    public List<Grouping> Found()
    {
        EndTrial();
        return [.. groupings.Values.Where(grouping => grouping.HasMeans && grouping.NamesGroups)];
    }

    public void StartFile()
    {
        active.Clear();
        met = 0;
    }

    /// <param name="columns">What each of the file's columns is dealt to.</param>
    public void Add(Rows rows, int replication, List<Destination> columns)
    {
        if (met < columns.Count)
        {
            Meet(columns);
        }

        if (active.Count > 0)
        {
            Follow(rows, replication, columns);
        }
    }

    private static void Add(List<GroupMean?> means, ReadOnlySpan<(int Column, double Value)> values)
    {
        foreach (var (column, value) in values)
        {
            while (means.Count <= column)
            {
                means.Add(null);
            }

            (means[column] ??= new()).Add(value);
        }
    }

    private void Meet(List<Destination> columns)
    {
        for (; met < columns.Count; met++)
        {
            if (met < MostColumns && columns[met] is { Column: { Shape.IsNamedForTime: false } column, IsSeriesOfItsOwn: false } target)
            {
                active.Add((met, groupings.TryGetValue(column, out var known) ? known : groupings[column] = new(column, target.Holding is not null)));
            }
        }
    }

    private void Follow(Rows rows, int replication, List<Destination> columns)
    {
        groupsOfRow.Clear();
        for (var i = active.Count - 1; i >= 0; i--)
        {
            var (index, grouping) = active[i];
            if (!grouping.IsPossible)
            {
                active.RemoveAt(i);
            }
            else if (rows.CellOf(index) is { Kind: CellKind.Number or CellKind.Text } cell)
            {
                groupsOfRow.Add((grouping, grouping.Meet(cell, rows.TextOf(cell), replication)));
            }
        }

        valuesOfRow.Clear();
        foreach (ref readonly var cell in rows.Cells)
        {
            if (cell.Kind == CellKind.Number && columns[cell.Column].Column is { Number: < MostColumns } column && Simulation.ObservationLimits.IsUsable(cell.Value))
            {
                valuesOfRow.Add((column.Number, cell.Value));
            }
        }

        if (waiting is null)
        {
            Count(CollectionsMarshal.AsSpan(groupsOfRow), CollectionsMarshal.AsSpan(valuesOfRow));
            return;
        }

        waiting.Add(([.. groupsOfRow], [.. valuesOfRow]));
        if (waiting.Count == TrialRows)
        {
            EndTrial();
        }
    }

    private void EndTrial()
    {
        var excess = groupings.Values.Where(grouping => grouping is { IsPossible: true, Count: > 1 }).Skip(MostVarying).ToHashSet();
        active.RemoveAll(one => excess.Contains(one.Grouping));
        foreach (var (groups, values) in waiting ?? [])
        {
            Count([.. groups.Where(one => one.Item1.IsPossible && !excess.Contains(one.Item1))], values);
        }

        waiting = null;
    }

    private void Count(ReadOnlySpan<(Grouping Grouping, int Group)> groups, ReadOnlySpan<(int Column, double Value)> values)
    {
        var isAnyConstant = false;
        foreach (var (grouping, group) in groups)
        {
            if (group > 0 || grouping.HasMeans)
            {
                Add(grouping.MeansOf(group, overall), values);
            }
            else
            {
                isAnyConstant = true;
            }
        }

        if (isAnyConstant)
        {
            Add(overall, values);
        }
    }
}
