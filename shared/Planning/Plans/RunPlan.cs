using Halfwidth.Statistics;

namespace Halfwidth.Planning;

/// <summary>What a resolved request means to the services, with nothing left null.</summary>
internal sealed class RunPlan
{
    public const int FirstReplications = 8;

    public RunPlan(RunRequest resolved)
        : this(resolved, null)
    {
    }

    /// <param name="method">In place of the one that the request names.</param>
    public RunPlan(RunRequest resolved, Method? method)
    {
        Request = resolved;
        Method = method
            ?? Method.Find(resolved.Method ?? "")
            ?? throw new ArgumentException("The request has not been resolved.", nameof(resolved));
        Sampling = Method.Sampling(resolved.Options);
        Race = resolved.Objective is null ? null : new(this);
        Controls = [.. resolved.Controls.Select(text => Control.Read(new("controls", text))).OfType<Control>()];
    }

    public RunRequest Request { get; }

    public Method Method { get; }

    /// <summary>The version of auto, or null under any other method.</summary>
    public string? Rule => Method is AutoMethod ? Method.Rule : null;

    public Sampling Sampling { get; }

    /// <summary>The observations were made beforehand, so their number does not depend on the interval.</summary>
    public bool IsRecorded { get; init; }

    public string Model => Request.ModelName!;

    public long Seed => Request.Seed!.Value;

    public long MaxObservations => Request.MaxObservations!.Value;

    /// <summary>The replications side by side, or null if the run takes what slots there are.</summary>
    public int? Parallel => Request.Parallel!.Value.Count;

    /// <summary>Each service reads this in one place, where it picks its policy.</summary>
    public RunShape Shape
    {
        get
        {
            if (Sampling.ManyShortReplications)
            {
                return RunShape.ManyShort;
            }

            return Parallel is null && Race is null ? RunShape.Elastic : RunShape.Reproducible;
        }
    }

    /// <summary>Which replications ran is a matter of timing, so only a saved result can reproduce the run.</summary>
    public bool DependsOnTiming => Shape == RunShape.Elastic;

    /// <summary>The least that the run must be, if there is a least. Recorded output has none, since it cannot be made longer.</summary>
    public Floor? Floor => Request.MinObservations switch
    {
        { } asked => new(asked),
        _ => Method is Auto2Method && !IsRecorded ? Floor.Usual : null,
    };

    /// <summary>
    /// If it was not told how many replications to run, it begins with <see cref="FirstReplications"/> and takes more as they help.
    /// </summary>
    public bool FindsItsWidth => Method is Auto2Method && Race is null;

    /// <summary>The observations after which a replication stops by itself.</summary>
    public long ReplicationLimit => Shape == RunShape.Reproducible ? Math.Max(1, MaxObservations / Parallel!.Value) : MaxObservations;

    /// <summary>Each replication runs to its own end, and gives one value of each metric.</summary>
    public bool IsOfExecutions => Sampling is { ManyShortReplications: true, Horizon: null };

    /// <summary>The method was left to Halfwidth, so a program that ends after a few values is run as executions.</summary>
    public bool MayBecomeExecutions => Method is Auto2Method && Request.Options.Warmup is null or { Count: 0 };

    /// <summary>The most short replications that the run may have.</summary>
    public int MostShortReplications => Request.Replications ?? Limits.ShortReplications;

    /// <summary>The request itself shows that the model is a Python function or a worker.</summary>
    public bool NamesWorker => Manifest.IsNamedBy(Request) && Manifest.Named(Request).Info.IsWorker;

    /// <summary>Those that the request names.</summary>
    public IReadOnlyList<Control> Controls { get; }

    public bool ControlsByDraws => Request.Controls.Contains(Control.Auto);

    public bool IsComparison => Request.Vary.Count > 0 && Race is null;

    /// <summary>Null unless the run seeks the best scenario.</summary>
    public RacePlan? Race { get; }

    /// <summary>One, unless the run is a comparison.</summary>
    internal List<RunRequest> Scenarios => field ??= IsComparison ? Planning.Scenarios.Of(Request) : [Request];

    public RunResult Queued(string id) => new() { Id = id, Status = RunStatus.Queued, Request = Request, Rule = Rule };

    public RunPlan AsExecutions() => new(ExecutionOptions.AsExecutions(Request));

    /// <summary>The names under which checkpoints give a metric, which in a comparison is one for each scenario.</summary>
    public IEnumerable<string> NamesOf(string metric) =>
        IsComparison ? Scenarios.Select((_, i) => Planning.Scenarios.Name(i, metric)) : [metric];

    /// <summary>The metric that a checkpoint means by this name.</summary>
    public string MetricOf(string name) => IsComparison ? Planning.Scenarios.MetricOf(name) : name;

    public bool Wants(string metric) =>
        Request.Metrics.Count == 0 || Own(metric) is not null || Controls.Any(control => control.Metric == metric);

    public IReadOnlyList<double> LevelsOf(string metric) => Own(metric)?.Exceeds is { Count: > 0 } own ? own : Request.Exceeds;

    public Threshold? ThresholdOf(string metric) =>
        Own(metric)?.Threshold ?? Request.Thresholds.FirstOrDefault(one => one.Metric == metric);

    public Sampling SamplingOf(string metric) =>
        Sampling with { Levels = LevelsOf(metric), Grid = QuantilesOf(metric).Count > 0 ? Grid.For(TargetOf(metric)) : null };

    internal List<Statistic> StatisticsOf(string metric)
    {
        List<Statistic> statistics = [new(metric)];
        statistics.AddRange(QuantilesOf(metric).Select(quantile => new Statistic(metric, Statistic.Quantile, quantile)));
        statistics.AddRange(LevelsOf(metric).Select(level => new Statistic(metric, Statistic.Exceedance, level)));
        if (Request.Variance || Own(metric)?.Variance == true)
        {
            statistics.Add(new(metric, Statistic.Variance));
        }

        return IsComparison
            ? [.. statistics.SelectMany(_ => Enumerable.Range(1, Scenarios.Count - 1), (one, i) => one with { Scenario = i })]
            : statistics;
    }

    /// <summary>A metric with a half-width of its own, of either kind, takes neither kind from the run.</summary>
    /// <param name="together">How many intervals the run gives. They share the risk if their confidence is joint.</param>
    public Target TargetOf(string metric, int together = 1)
    {
        var own = Own(metric);
        var confidence = own?.Confidence ?? Request.Confidence!.Value;
        confidence = together > 1 && (Request.Joint || Request.Vary.Count > 0) ? 1 - (1 - confidence) / together : confidence;
        Target target = own is { Precision: not null } or { Absolute: not null }
            ? new(own.Precision, own.Absolute, confidence)
            : new(Request.Precision, Request.Absolute, confidence);
        return target with { IsSequential = !IsRecorded && Request.Replications is null, FewestValues = Request.MinReplications };
    }

    /// <summary>
    /// The seed that a program is given, from 1 to 2^31 − 1. It is a permutation of the substreams keyed by the run's
    /// seed, so no two replications share one and neighbours are far apart.
    /// </summary>
    public int ProgramSeed(int substream)
    {
        const uint Mask = int.MaxValue;
        var value = (uint)substream + 1;
        do
        {
            var key = (ulong)Seed;
            for (var round = 0; round < 4; round++)
            {
                key = (key ^ (key >> 29)) * 0xd1342543de82ef95 + 1;
                value = (value + (uint)(key >> 32)) * 0x2c1b3c6d & Mask;
                value ^= value >> 15;
            }
        }
        while (value == 0);

        return (int)value;
    }

    private MetricRequest? Own(string metric) => Request.Metrics.FirstOrDefault(wanted => wanted.Name == metric);

    private IReadOnlyList<double> QuantilesOf(string metric) => Own(metric)?.Quantiles is { Count: > 0 } own ? own : Request.Quantiles;
}

internal enum RunShape
{
    /// <summary>A fixed number of long replications, pooled a round of checkpoints at a time.</summary>
    Reproducible,

    /// <summary>Long replications that come and go, each pooled at its latest checkpoint.</summary>
    Elastic,

    /// <summary>Replications that run to their end, pooled in order of substream.</summary>
    ManyShort,
}
