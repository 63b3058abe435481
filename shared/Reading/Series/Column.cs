using System.Runtime.CompilerServices;
using Halfwidth.Statistics;

namespace Halfwidth.Reading;

/// <summary>One column, over all the files: a summary for each replication, in memory that does not grow with the rows.</summary>
/// <param name="asked">Null unless it was asked for by name or number.</param>
/// <param name="sampling">Null if only its shape is wanted.</param>
internal sealed class Column(Heading heading, MetricRequest? asked, Sampling? sampling)
{
    private const int BufferLength = 128;

    private readonly Dictionary<int, Track> tracks = [];
    private readonly double[] values = new double[BufferLength];
    private double[]? weights;
    private int filled;
    private Track track = new(-1, null);

    public Heading Heading => heading;

    public MetricRequest? Asked => asked;

    public Shape Shape { get; } = new(heading.Name);

    /// <summary>By replication, for the files that are done.</summary>
    public Dictionary<int, Summary> Summaries { get; } = [];

    /// <summary>In the file that is being read.</summary>
    public Sightings Missing { get; private set; } = new();

    public bool HasGaps { get; private set; }

    public bool HasNumbers { get; private set; }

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

    /// <summary>Ends the hold of the replication's last value, and begins that of this one. False if time has gone back.</summary>
    /// <param name="value">Null where it is not known.</param>
    public bool Hold(int replication, double time, double? value, DataOptions window)
    {
        TurnTo(replication);
        var (from, until) = (Math.Max(track.Since, window.StartTime ?? track.Since), Math.Min(time, window.EndTime ?? time));
        if (track.Held is { } held && until > from)
        {
            Add(replication, held, until - from);
        }

        var isInOrder = time >= track.Since;
        (track.Since, track.Held) = (time, value);
        return isInOrder;
    }

    public void EndFile(DataOptions window)
    {
        foreach (var ending in tracks.Values)
        {
            Hold(ending.Replication, window.EndTime ?? ending.Since, null, window);
            Flush();
            if (ending.Summariser is { Seen: > 0 } summariser)
            {
                Summaries[ending.Replication] = summariser.Summarise();
            }
        }

        tracks.Clear();
        (track, HasGaps, Missing) = (new(-1, null), HasGaps || Missing.Count > 0, new());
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
        if (filled > 0)
        {
            Shape.Add(values.AsSpan(0, filled), track.Count, track.Last);
            track.Summariser?.Add(values.AsSpan(0, filled), weights is null ? default : weights.AsSpan(0, filled));
            (track.Count, track.Last, filled, HasNumbers) = (track.Count + filled, values[filled - 1], 0, true);
        }
    }

    private sealed record Track(int Replication, Summariser? Summariser)
    {
        public long Count { get; set; }

        public double Last { get; set; }

        public double Since { get; set; } = double.MinValue;

        public double? Held { get; set; }
    }
}
