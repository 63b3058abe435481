namespace Halfwidth.Reading;

/// <summary>How recorded output is laid out, where the files do not say. A column is a name or a number from 1.</summary>
internal sealed record DataOptions
{
    public string? ReplicationColumn { get; init; }

    public bool ColumnsAreReplications { get; init; }

    /// <summary>Each value is held from its row's time to the next row's.</summary>
    public string? TimeColumn { get; init; }

    public string? WeightColumn { get; init; }

    /// <summary>Columns whose values put the rows in groups, each of which is analysed by itself.</summary>
    public IReadOnlyList<string> By { get; init; } = [];

    /// <summary>The user has said that the rows belong together, whatever groups they fall in.</summary>
    public bool PoolsGroups => By is ["none"];

    public DateOrder? DateOrder { get; init; }

    public double? StartTime { get; init; }

    public double? EndTime { get; init; }

    public Separator? Separator { get; init; }

    public string? Sheet { get; init; }

    public static IReadOnlyList<Setting<DataOptions>> Settings { get; } =
    [
        new(
            "replicationColumn",
            "COLUMN",
            "The column that says which replication a row belongs to",
            (o, v) => o with { ReplicationColumn = v.Word() },
            o => o.ReplicationColumn),
        new(
            "columnsAreReplications",
            "",
            "Each column is a replication of one metric",
            (o, v) => o with { ColumnsAreReplications = v.Flag() },
            o => o.ColumnsAreReplications ? true : null),
        new(
            "by",
            "COLUMN",
            "Give a result for each value of this column, or pool every group with none; repeatable",
            (o, v) => o with { By = v.List(item => item.Word(), '\n') },
            o => Setting.Listed(o.By))
        {
            IsList = true,
            Separator = '\n',
        },
        new(
            "weightColumn",
            "COLUMN",
            "Weight each row by its value in this column",
            (o, v) => o with { WeightColumn = v.Word() },
            o => o.WeightColumn),
        new(
            "dateOrder",
            "day-first|month-first",
            "How to read a time such as 01/02/2026 [default: found from the file]",
            (o, v) => o with { DateOrder = v.OneOf(["day-first", "month-first"]) == "day-first" ? Reading.DateOrder.DayFirst : Reading.DateOrder.MonthFirst },
            o => o.DateOrder switch { null => null, Reading.DateOrder.DayFirst => "day-first", _ => "month-first" }),
        new(
            "timeColumn",
            "COLUMN",
            "Weight each value by the time until the next row's",
            (o, v) => o with { TimeColumn = v.Word() },
            o => o.TimeColumn),
        new(
            "startTime",
            "T",
            "Leave out what comes before this time; the value held then carries over",
            (o, v) => o with { StartTime = v.Number() },
            o => o.StartTime),
        new(
            "endTime",
            "T",
            "Hold the last value until this time [default: the last row's]",
            (o, v) => o with { EndTime = v.Number() },
            o => o.EndTime),
        new(
            "separator",
            "tab|semicolon|comma|bar|space|none",
            "What stands between columns [default: found from the file]",
            (o, v) => o with { Separator = v.OneOf<Separator>() },
            o => o.Separator?.ToString().ToLowerInvariant()),
        new(
            "sheet",
            "NAME",
            "The sheet of a workbook [default: the first with numbers]",
            (o, v) => o with { Sheet = v.Word() },
            o => o.Sheet),
    ];

    /// <summary>Whether an option names this column.</summary>
    public bool Names(string column) =>
        By.Append(ReplicationColumn).Append(TimeColumn).Append(WeightColumn).Contains(column, StringComparer.OrdinalIgnoreCase);

    public DataOptions Checked() => this switch
    {
        { ColumnsAreReplications: true, ReplicationColumn: not null } =>
            throw new RequestException("Give --replication-column or --columns-are-replications, not both."),
        { TimeColumn: not null, WeightColumn: not null } => throw new RequestException("Give --time-column or --weight-column, not both."),
        _ when EndTime <= StartTime => throw new RequestException("--end-time must be after --start-time."),
        _ => this,
    };
}

/// <summary>Each is the character that it stands for.</summary>
internal enum Separator : byte
{
    None = (byte)'\n',
    Tab = (byte)'\t',
    Semicolon = (byte)';',
    Comma = (byte)',',
    Bar = (byte)'|',

    /// <summary>Any run of spaces and tabs.</summary>
    Space = (byte)' ',
}
