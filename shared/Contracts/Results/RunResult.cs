using System.Text.Json.Serialization;

namespace Halfwidth.Contracts;

/// <summary>A run as it stands: provisional while it goes on, and final once <see cref="IsFinished"/>.</summary>
public sealed record RunResult
{
    public const int CurrentSchemaVersion = 1;

    public int SchemaVersion { get; init; } = CurrentSchemaVersion;

    public required string Id { get; init; }

    public required RunStatus Status { get; init; }

    /// <summary>With the defaults and the seed filled in.</summary>
    public required RunRequest Request { get; init; }

    /// <summary>The version of the rule, such as <c>auto-2</c>. Null for other methods than auto, and in results of its first version.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Rule { get; init; }

    /// <summary>Null unless the result is of recorded output.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public DataSource? Source { get; init; }

    /// <summary>A hash of the code that the model ran. Null for a built-in model.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Fingerprint { get; init; }

    public long TotalObservations { get; init; }

    public double ElapsedSeconds { get; init; }

    public IReadOnlyList<MetricResult> Metrics { get; init; } = [];

    public IReadOnlyList<CurveResult> Curves { get; init; } = [];

    public IReadOnlyList<ReplicationResult> Replications { get; init; } = [];

    /// <summary>Null unless the run seeks the best scenario, and one is left. Its estimates are the run's metrics.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public BestScenario? Best { get; init; }

    /// <summary>Where the best is sought, those that lasted longest first. A run that goes on lists only the first 50.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<ScenarioResult>? Scenarios { get; init; }

    /// <summary>Where the best is sought, the replications of all scenarios together.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public int? TotalReplications { get; init; }

    public IReadOnlyList<Warning> Warnings { get; init; } = [];

    /// <summary>How slow a change, or how rare an event, would have gone unseen. Null unless the run has converged.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? NotRuledOut { get; init; }

    /// <summary>On a server with keys, the name of the one that submitted it.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Owner { get; init; }

    /// <summary>On a server, what the run is waiting for, if it is.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Waiting { get; init; }

    /// <summary>While a run of executions goes on, a guess from those so far.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? SecondsLeft { get; init; }

    /// <summary>Null unless work was lost with an engine and had to be begun again.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public LostWork? LostWork { get; init; }

    /// <summary>Null unless it is a finished run of the executions of a user's model.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public SavedExecutions? SavedExecutions { get; init; }

    /// <summary>Why the run failed.</summary>
    public string? Error { get; init; }

    [JsonIgnore]
    public bool IsFinished => Status >= RunStatus.Converged;

    /// <summary>For the plots. They are no part of a result file.</summary>
    internal IReadOnlyList<Trace> Traces { get; init; } = [];

    /// <summary>Where the run was stopped in order to begin again with more replications, how many.</summary>
    internal int? WantedWidth { get; init; }

    /// <summary>The request under the name of the method that will always give these digits.</summary>
    internal RunRequest PinnedRequest => Request with { Method = Rule ?? (Request.Method == "auto" ? "auto-1" : Request.Method) };

    /// <summary>The mean of the metric of this name.</summary>
    public MetricResult this[string metric] => Metrics.First(result => result.Name == metric);
}

/// <param name="Replications">Those that were begun again on another engine.</param>
/// <param name="Observations">About how many they had made.</param>
public sealed record LostWork(int Replications, long Observations);

public enum RunStatus
{
    Queued,
    Running,
    Paused,
    Converged,
    Inconclusive,
    Stopped,
    Failed,
}

public sealed record MetricResult
{
    public required string Name { get; init; }

    /// <summary><c>mean</c>, <c>quantile</c>, <c>exceedance</c> or <c>variance</c>.</summary>
    public string Statistic { get; init; } = "mean";

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? Quantile { get; init; }

    /// <summary>The level, for the chance of exceeding it.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? Exceeds { get; init; }

    /// <summary>Where recorded rows were split into groups, this one's value in each column that split them.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyDictionary<string, string>? Group { get; init; }

    /// <summary>As the model or the file gave it.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Unit { get; init; }

    /// <summary>The executions in which it was absent or not a finite number, if there were any.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public int? Missing { get; init; }

    public required MetricStatus Status { get; init; }

    public double? Estimate { get; init; }

    /// <summary>Null when no honest interval can be given; a warning then says why.</summary>
    public double? HalfWidth { get; init; }

    public double? Lower => Estimate - HalfWidth;

    public double? Upper => Estimate + HalfWidth;

    public required double Confidence { get; init; }

    /// <summary>The observations behind the estimate.</summary>
    public long Observations { get; init; }

    /// <summary>The observations left out as warm-up.</summary>
    public long Discarded { get; init; }

    /// <summary>For <c>aic</c> and <c>bic</c>, the first observation of each replication that is taken to be in steady state.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public long? Transient { get; init; }

    /// <summary>The replications that had been pooled when the metric was last assessed.</summary>
    public int Replications { get; init; }

    /// <summary>The relative half-width that was asked for.</summary>
    public double? Precision { get; init; }

    /// <summary>The absolute half-width that was asked for.</summary>
    public double? Absolute { get; init; }

    /// <summary>About how many times as many observations the metric needs, where it needs more and that can be told.</summary>
    public double? Shortfall { get; init; }

    /// <summary>Where the tail looks too heavy for an interval, its extreme-value shape. An exponential tail has 0.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? TailShape { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public ThresholdResult? Threshold { get; init; }

    /// <summary>Where this is given, the estimate is a scenario's statistic less the first scenario's.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public ComparisonResult? Comparison { get; init; }

    /// <summary>Null unless controls narrowed the estimate.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public ControlResult? Controls { get; init; }
}

/// <param name="Saved">The share of the variance, and so of the observations, that they saved. It is below 0 if they only added
/// error.</param>
public sealed record ControlResult(IReadOnlyList<string> Names, double Saved)
{
    public bool Equals(ControlResult? other) => other is not null && Saved == other.Saved && Names.SequenceEqual(other.Names);

    public override int GetHashCode() => Saved.GetHashCode();
}

/// <param name="Condition">Such as <c>&lt;=5</c>.</param>
/// <param name="IsMet">Null if the metric is not known to lie on either side.</param>
public sealed record ThresholdResult(string Condition, bool? IsMet);

/// <param name="Index">Of the scenario; the first is 0.</param>
/// <param name="Scenario">Its inputs, such as <c>servers=2</c>.</param>
/// <param name="Baseline">The first scenario's estimate.</param>
public sealed record ComparisonResult(int Index, string Scenario, double? Baseline, Verdict Verdict);

public enum Verdict
{
    Undecided,
    Lower,
    Higher,

    /// <summary>The difference is within the indifference.</summary>
    Equivalent,
}

public enum MetricStatus
{
    Running,
    Converged,
    Inconclusive,

    /// <summary>It never varied, was not asked for by name, and did not hold the run up.</summary>
    Constant,

    /// <summary>Its threshold or the choice of the best scenario was settled first, so it was not made precise.</summary>
    Abandoned,
}

/// <summary>One replication, in enough detail to compute it again.</summary>
public sealed record ReplicationResult(int Substream, long Observations)
{
    /// <summary>Where the best is sought, the index of its scenario.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public int? Scenario { get; init; }

    /// <summary>The seed that a program was given, if the request asked for values.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public int? Seed { get; init; }

    /// <summary>What an execution gave for each metric that it did not miss, if the request asked for values.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyDictionary<string, double>? Values { get; init; }

    /// <summary>Its length when each metric that finished before the run did was frozen.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyDictionary<string, long>? FrozenAt { get; init; }
}

public sealed record Warning(string Code, string Message, string? Metric = null)
{
    /// <summary>Where one warning stands for many metrics, all of them.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<string>? Metrics { get; init; }

    internal bool Concerns(string metric) => Metrics?.Contains(metric) ?? (Metric is null || Metric == metric);
}
