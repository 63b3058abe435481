namespace Halfwidth.Reading;

/// <summary>Where bytes come from, which decides how far the reader may look ahead.</summary>
internal enum Origin
{
    /// <summary>The output of a program that may never end.</summary>
    Stream,

    /// <summary>The output of a program that runs to its end.</summary>
    Execution,

    /// <summary>A file that an execution wrote.</summary>
    ResultFile,

    /// <summary>A file that is given to <c>analyse</c>.</summary>
    Recording,
}

/// <summary>What the reader is told besides the bytes.</summary>
internal sealed record ReadingOptions(Origin Origin, RunRequest Request)
{
    public DataOptions Layout { get; init; } = new();

    public FileWarnings Remarks { get; init; } = new();

    /// <summary>The quotes round each row have been taken off, which is done only once.</summary>
    public bool IsUnquoted { get; init; }

    public DecimalMark? Mark => Request.DecimalMark;

    public bool IsLive => Origin is Origin.Stream or Origin.Execution;

    /// <summary>The user named this metric.</summary>
    public bool IsAsked(string name) => Request.Metrics.Any(metric => metric.Name == name);
}
