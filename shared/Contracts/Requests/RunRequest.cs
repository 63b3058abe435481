using System.Text.Json.Serialization;
using Halfwidth.Simulation;
using Halfwidth.Statistics;

namespace Halfwidth.Contracts;

/// <summary>A model, its inputs and the precision wanted. Whatever is left null gets its default.</summary>
[JsonConverter(typeof(RunRequestConverter))]
public sealed record RunRequest
{
    /// <summary>The name under which the command line's own <see cref="Program"/> is known.</summary>
    public const string ProgramModel = "program";

    public string? Model { get; init; }

    /// <summary>A program and its arguments, in place of a model. A server accepts one only with an <see cref="Upload"/>.</summary>
    public IReadOnlyList<string>? Program { get; init; }

    /// <summary>Numbers, strings and booleans, by the input's name.</summary>
    public IReadOnlyDictionary<string, object> Inputs { get; init; } = new Dictionary<string, object>();

    /// <summary>Empty for the model's main metric, or for all that a program prints.</summary>
    public IReadOnlyList<MetricRequest> Metrics { get; init; } = [];

    /// <summary>The relative half-width: 0.05 for ±5%.</summary>
    public double? Precision { get; init; }

    /// <summary>The absolute half-width. With <see cref="Precision"/> too, either suffices.</summary>
    public double? Absolute { get; init; }

    public double? Confidence { get; init; }

    /// <summary>Quantiles to estimate of each metric, beside its mean.</summary>
    public IReadOnlyList<double> Quantiles { get; init; } = [];

    /// <summary>Levels whose chance of being exceeded is to be estimated.</summary>
    public IReadOnlyList<double> Exceeds { get; init; } = [];

    public bool Variance { get; init; }

    public IReadOnlyList<Threshold> Thresholds { get; init; } = [];

    /// <summary>The confidence holds for all the intervals together.</summary>
    public bool Joint { get; init; }

    /// <summary>The points of a sweep or, in a run, the scenarios to compare with the first.</summary>
    public IReadOnlyList<Variation> Vary { get; init; } = [];

    /// <summary>A difference too small to matter. Null for the precision, taken of the first scenario's estimate.</summary>
    public double? Indifference { get; init; }

    /// <summary>The scenarios of a comparison do not share their random numbers.</summary>
    public bool IndependentStreams { get; init; }

    /// <summary>The metric by whose lowest mean the best of the scenarios is picked, in place of comparing them with the first.</summary>
    public string? Minimise { get; init; }

    /// <summary>The same for the highest mean.</summary>
    public string? Maximise { get; init; }

    /// <summary>What the means of the best scenario must meet.</summary>
    public IReadOnlyList<Threshold> SubjectTo { get; init; } = [];

    /// <summary>Each is <c>NAME=MEAN</c>, a metric whose true mean is known, or <c>auto</c> for the model's own random draws.</summary>
    public IReadOnlyList<string> Controls { get; init; } = [];

    public Parallelism? Parallel { get; init; }

    public long? Seed { get; init; }

    public Generator? Generator { get; init; }

    public string? Method { get; init; }

    public MethodOptions Options { get; init; } = new();

    /// <summary>The run does not stop sooner, over all replications. It takes the place of the method's own floor.</summary>
    public long? MinObservations { get; init; }

    /// <summary>The fewest executions on which the run may stop, in place of 20.</summary>
    public int? MinReplications { get; init; }

    public long? MaxObservations { get; init; }

    public TimeSpan? MaxTime { get; init; }

    /// <summary>The run gives up on a metric that has not settled after this many observations in each replication.</summary>
    public long? MaxWarmup { get; init; }

    /// <summary>How a program writes its numbers, where its output leaves that in doubt.</summary>
    public DecimalMark? DecimalMark { get; init; }

    /// <summary>Each is <c>NAME=REGEX</c>, and reads the number that its one group matches in a program's output.</summary>
    public IReadOnlyList<string> Patterns { get; init; } = [];

    /// <summary>What an execution gives for a name that it prints several times. Null for their mean.</summary>
    public Take? Take { get; init; }

    /// <summary>The files, or globs, in which an execution of the <see cref="Program"/> leaves its results.</summary>
    public IReadOnlyList<string> Outputs { get; init; } = [];

    /// <summary>Input files of the <see cref="Program"/>. Each execution gets a copy with its placeholders filled in.</summary>
    public IReadOnlyList<string> Templates { get; init; } = [];

    /// <summary>Exit codes, besides 0, with which the <see cref="Program"/> ends well.</summary>
    public IReadOnlyList<int> OkExit { get; init; } = [];

    /// <summary>The <see cref="Program"/> stays running, and is sent one seed after another.</summary>
    public bool Worker { get; init; }

    /// <summary>Exactly this many executions are run, whatever precision they reach.</summary>
    public int? Replications { get; init; }

    /// <summary>The result lists the seed and the values of each execution.</summary>
    public bool Values { get; init; }

    /// <summary>A label for the run.</summary>
    public string? Name { get; init; }

    /// <summary>The names of the only engines of a server that the run may use. Empty for any.</summary>
    public IReadOnlyList<string> Engines { get; init; } = [];

    /// <summary>From 1 to 10. A server starts the highest first, and shares slots in proportion.</summary>
    public int? Priority { get; init; }

    /// <summary>The id of a folder on the server, in which the <see cref="Program"/> or the Python function is run.</summary>
    public string? Upload { get; init; }

    /// <summary>The id of a finished run on the server, whose executions are not to be run again.</summary>
    public string? Continues { get; init; }

    /// <summary>The name to look for in a catalogue.</summary>
    public string? ModelName => Program is null ? Model : ProgramModel;

    internal string? Objective => Minimise ?? Maximise;

    public RunRequest WithInput(string name, object value)
    {
        var others = Inputs.Where(input => !input.Key.Equals(name, StringComparison.OrdinalIgnoreCase));
        return this with { Inputs = new Dictionary<string, object>(others) { [name] = value } };
    }
}

/// <summary>A metric to estimate. What it leaves null, it takes from the run.</summary>
public sealed record MetricRequest(string Name)
{
    public double? Precision { get; init; }

    public double? Absolute { get; init; }

    public double? Confidence { get; init; }

    public IReadOnlyList<double> Quantiles { get; init; } = [];

    public IReadOnlyList<double> Exceeds { get; init; } = [];

    public bool Variance { get; init; }

    public Threshold? Threshold { get; init; }

    public static implicit operator MetricRequest(string name) => new(name);
}

/// <summary>A fixed number of replications, which is reproducible, or as many as there are free slots.</summary>
/// <param name="Count">Null for <see cref="All"/>.</param>
public readonly record struct Parallelism(int? Count)
{
    public static Parallelism All => default;

    public static implicit operator Parallelism(int count) => new(count);
}

public enum DecimalMark
{
    Point,
    Comma,
}

/// <summary>How the values that one execution prints under one name become a single value.</summary>
public enum Take
{
    Last,
    First,
    Mean,
    Sum,
    Min,
    Max,

    /// <summary>The only value, or the mean of a long series. A name that comes just a few times gets no estimate.</summary>
    Auto,
}
