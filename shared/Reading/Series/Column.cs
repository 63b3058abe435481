using System.Runtime.CompilerServices;
using Halfwidth.Statistics;

namespace Halfwidth.Reading;

/// <summary>One column, over all the files: a summary for each replication, in memory that does not grow with the rows.</summary>
/// <param name="number">Among the columns of all the files, from 0.</param>
/// <param name="asked">Null unless it was asked for by name or number.</param>
/// <param name="sampling">Null if only its shape is wanted.</param>
internal sealed class Column(int number, Heading heading, MetricRequest? asked, Sampling? sampling)
{
    private const int BufferLength = 128;
    private const int MostFirstValues = 4000;

    private readonly Dictionary<int, Track> tracks = [];
    private readonly double[] values = new double[BufferLength];
    private double[]? weights;
    private int filled;
    private Track track = new(-1, null);

    public int Number => number;

    public Heading Heading { get; private set; } = heading;

    public MetricRequest? Asked => asked;

    public ColumnShape Shape { get; } = new(heading.Name);

    /// <summary>By replication, for the files that are done.</summary>
    public Dictionary<int, Summary> Summaries { get; } = [];

    /// <summary>Kept to see whether they repeat.</summary>
    public List<double> FirstValues { get; } = [];

    /// <summary>In the file that is being read.</summary>
    public ProblemTally Missing { get; private set; } = new();

    /// <summary>The replications in which it lacks a number somewhere.</summary>
    public HashSet<int> WithGaps { get; } = [];

    public long Count { get; private set; }

    /// <summary>The cells without a number, in the files that are done.</summary>
    public long MissingInAll { get; private set; }

    /// <summary>Why it is no metric, where that shows only beside the other columns.</summary>
    public string? LeftOutAs { get; set; }

    /// <summary>The rows that the file being read calls warm-up.</summary>
    public long WarmupRows { get; set; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int replication, double value, double? weight)
    {
        if (replication != track.Replication)
        {
            TurnTo(replication);
        }

        values[filled] = value;
        if (weight is not null || weights is not null)
        {
            (weights ??= [.. Enumerable.Repeat(1.0, BufferLength)])[filled] = weight ?? 1;
        }

        if (++filled == BufferLength)
        {
            Flush();
        }
    }

    /// <summary>Takes the next value of a quantity in time. False if time has gone back by more than can be put in order.</summary>
    /// <param name="value">Null where it is not known.</param>
    public bool Hold(int replication, double time, double? value, TimeWeighting holding)
    {
        TurnTo(replication);
        track.Holding = holding;
        if (holding.RowsToSort == 0)
        {
            return Step(time, value);
        }

        (track.Unsorted ??= new()).Enqueue(value, (time, track.Arrived++));
        return track.Unsorted.Count <= holding.RowsToSort || StepToEarliest();
    }

    /// <param name="final">What the file says of the column, now that all of it has been read.</param>
    public void EndFile(Heading final)
    {
        foreach (var ending in tracks.Values)
        {
            TurnTo(ending.Replication);
            while (ending.Unsorted?.Count > 0)
            {
                StepToEarliest();
            }

            if (ending.Holding?.End is { } end)
            {
                Step(end, null);
            }

            Flush();
            if (ending.Summariser is { Seen: > 0 } summariser)
            {
                Summaries[ending.Replication] = summariser.Summarise();
            }
        }

        tracks.Clear();
        MissingInAll += Missing.Count;
        (track, Missing) = (new(-1, null), new());
        var mixed = Heading.Unit is { } unit && final.Unit is { } other && !Units.AreSame(unit, other) ? Units.Differ(unit, other) : null;
        Heading = Heading with { Unit = Heading.Unit ?? final.Unit, Doubt = Heading.Doubt ?? final.Doubt ?? mixed };
    }

    private bool StepToEarliest() => track.Unsorted!.TryDequeue(out var value, out var place) && Step(place.Time, value);

    private bool Step(double time, double? value)
    {
        var (holding, isInOrder) = (track.Holding!, !(time < track.Held.Since));
        if (track.Held.MoveTo(time, value, holding.Interpolation, holding.Start, holding.End) is var (mean, length))
        {
            Add(track.Replication, mean, length);
        }

        return isInOrder;
    }

    private void TurnTo(int replication)
    {
        if (replication == track.Replication)
        {
            return;
        }

        Flush();
        if (!tracks.TryGetValue(replication, out track!))
        {
            var own = WarmupRows > 0 && sampling is not null ? sampling with { Warmup = new(WarmupRows) } : sampling;
            track = tracks[replication] = new(replication, own is null ? null : new(own));
        }
    }

    private void Flush()
    {
        if (filled == 0)
        {
            return;
        }

        var block = values.AsSpan(0, filled);
        Shape.Add(block, track.Count, track.Last);
        track.Summariser?.Add(block, weights is null ? default : weights.AsSpan(0, filled));
        if (FirstValues.Count < MostFirstValues && number < Limits.Metrics)
        {
            FirstValues.AddRange(block);
        }

        (track.Count, track.Last, Count, filled) = (track.Count + filled, block[^1], Count + filled, 0);
    }

    private sealed class Track(int replication, Summariser? summariser)
    {
        public HeldValue Held;

        public int Replication => replication;

        public Summariser? Summariser => summariser;

        public long Count { get; set; }

        public double Last { get; set; }

        public TimeWeighting? Holding { get; set; }

        /// <summary>Rows that wait to be put in order of time, and then of their arrival.</summary>
        public PriorityQueue<double?, (double Time, long Arrival)>? Unsorted { get; set; }

        public long Arrived { get; set; }
    }
}

/// <summary>How a column's values are weighted by time.</summary>
/// <param name="RowsToSort">How far out of order its rows may be.</param>
internal sealed record TimeWeighting(Interpolation Interpolation, double? Start, double? End, int RowsToSort);
