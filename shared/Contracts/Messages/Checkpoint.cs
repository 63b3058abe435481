using Halfwidth.Statistics;

namespace Halfwidth.Contracts;

/// <summary>
/// A replication's cumulative summary of each metric. It is identified by its substream and round, and computing it
/// again gives the same bits, so duplicates and reordering do no harm.
/// </summary>
/// <param name="Round">Counts the replication's checkpoints from 0.</param>
/// <param name="Observations">Generated so far, over all metrics.</param>
internal sealed record Checkpoint(int Substream, int Round, long Observations, IReadOnlyList<MetricSummary> Metrics)
{
    public Ending Ending { get; init; }

    /// <summary>How the model broke, when <see cref="Ending"/> is <see cref="Ending.Failed"/>.</summary>
    public string? Failure { get; init; }

    /// <summary>Null if the model has given nothing but wanted observations.</summary>
    public Unused? Unused { get; init; }

    public bool IsOfProgram { get; init; }

    /// <summary>It is of a steady-state series, and so is of no use if the run goes on as executions.</summary>
    public bool IsOfSeries { get; init; }

    /// <summary>Only an execution has any.</summary>
    public IReadOnlyList<CurveValues> Curves { get; init; } = [];

    /// <summary>What the model has drawn from each of its distributions, if those are to be controls.</summary>
    public IReadOnlyList<DrawSummary> Draws { get; init; } = [];

    public CurveValues? CurveOf(string name) => Curves.FirstOrDefault(curve => curve.Name == name);

    public Summary SummaryOf(string metric) => Find(metric)?.Summary ?? Summary.Empty;

    public MetricSummary? Find(string metric)
    {
        for (var i = 0; i < Metrics.Count; i++)
        {
            if (Metrics[i].Name == metric)
            {
                return Metrics[i];
            }
        }

        return null;
    }
}

internal sealed record MetricSummary(string Name, Summary Summary)
{
    public MetricNotes Notes { get; init; } = MetricNotes.None;
}

/// <param name="Mean">That of the distribution.</param>
internal sealed record DrawSummary(string Name, double Mean, Summary Summary);

/// <summary>What a model gave that is not in any summary.</summary>
/// <param name="Names">Metrics that the run did not ask for.</param>
/// <param name="Lines">Lines of a program's output that were not observations.</param>
/// <param name="Note">Something that the program wants its user told.</param>
internal sealed record Unused(IReadOnlyList<string> Names, long Lines, string? FirstLine, string? Note)
{
    /// <summary>What a program printed, in sentences for its user, if nothing could be read from it.</summary>
    public string? Printed { get; init; }
}

/// <summary>Why a checkpoint is a replication's last.</summary>
internal enum Ending
{
    None,
    ByItself,
    AtLimit,
    Failed,

    /// <summary>A program that was run for a steady state ended as a whole experiment does, and is summarised as one.</summary>
    AsExecution,
}
