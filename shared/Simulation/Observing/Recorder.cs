namespace Halfwidth.Simulation;

/// <summary>What one replication is given: its random streams, and metrics to record into.</summary>
/// <param name="sinkFor">Where a metric's observations go, or null if it is not wanted.</param>
internal sealed class Recorder(Generator generator, long seed, int replication, Func<string, ObservationSink?> sinkFor)
{
    private readonly Dictionary<string, RandomStream> streams = [];
    private readonly Dictionary<string, Metric> metrics = [];
    private readonly Dictionary<string, Curve> curves = [];
    private readonly List<Variate> watched = [];

    /// <summary>The observations so far, over all metrics.</summary>
    public long Observations { get; internal set; }

    /// <summary>The replication is to start with its queues full, not empty.</summary>
    public bool StartsFull { get; init; }

    /// <summary>A value that is not a finite number goes to the sink, which counts it as missing, and fails nothing.</summary>
    public bool AllowsMissing { get; init; }

    /// <summary>It is that of one scenario of a comparison.</summary>
    public bool IsOfComparison { get; init; }

    public Func<string, bool> WantsCurve { get; init; } = _ => false;

    /// <summary>Where the draws of a distribution go, given its name and its mean. Null, or giving null, if they are not wanted.</summary>
    public Func<string, double, ObservationSink?>? SinkForDraws { get; init; }

    public IReadOnlyCollection<Curve> Curves => curves.Values;

    /// <summary>
    /// Counts an observation that is not wanted, so that a program which prints only those still reaches its checkpoints.
    /// </summary>
    public void CountUnwanted() => Observations++;

    public RandomStream Stream(string name)
    {
        if (!streams.TryGetValue(name, out var stream))
        {
            streams[name] =
                stream = new(new StreamAddress(seed, replication, name).Open(generator), SinkForDraws is null ? null : WatcherOf(name));
        }

        return stream;
    }

    public Metric Metric(string name)
    {
        if (!metrics.TryGetValue(name, out var metric))
        {
            metrics[name] = metric = new(name, this, sinkFor(name));
        }

        return metric;
    }

    public Curve Curve(string name)
    {
        if (!curves.TryGetValue(name, out var curve))
        {
            curves[name] = curve = new(name, this, WantsCurve(name));
        }

        return curve;
    }

    /// <summary>Hands every buffered observation to its sink.</summary>
    public void Flush()
    {
        foreach (var metric in metrics.Values)
        {
            metric.Flush();
        }

        foreach (var variate in watched)
        {
            variate.Report();
        }
    }

    private Action<Variate, double> WatcherOf(string stream)
    {
        var made = 0;
        return (variate, mean) =>
        {
            if ((variate.Sink = SinkForDraws!(++made == 1 ? stream : $"{stream} {made}", mean)) is not null)
            {
                watched.Add(variate);
            }
        };
    }
}
