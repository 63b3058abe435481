using Halfwidth.Simulation;
using Halfwidth.Statistics;
using static Halfwidth.Contracts.Setting;

namespace Halfwidth.Contracts;

/// <summary>Every plain field of a request.</summary>
internal static class Settings
{
    /// <summary>Those that only some methods heed.</summary>
    public static IReadOnlyList<Setting<RunRequest>> OfMethods { get; } =
    [
        new(
            "warmup",
            "schruben|none|COUNT",
            "Observations that each replication drops first [default: found by the method]",
            (r, v) => r with { Options = r.Options with { Warmup = v.Warmup() } },
            r =>
                r.Options.Warmup switch
                {
                    null => null,
                    { Count: null } => "schruben",
                    { Count: 0 } => "none",
                    var w => w.Count,
                }),
        new(
            "points",
            "25|50",
            "spectral: points of the periodogram to fit [default: 25]",
            (r, v) => r with { Options = r.Options with { Points = v.OneOf(["25", "50"]) == "25" ? 25 : 50 } },
            r => r.Options.Points),
        new(
            "degree",
            "0..3",
            "spectral: degree of the fitted polynomial [default: 2]",
            (r, v) => r with { Options = r.Options with { Degree = (int)v.Whole(0, 3) } },
            r => r.Options.Degree),
        new(
            "slopeProtection",
            "off|always|conditional",
            "spectral: when to flatten a fit that rises at zero [default: off]",
            (r, v) => r with { Options = r.Options with { SlopeProtection = v.OneOf<SlopeProtection>() } },
            r => Word(r.Options.SlopeProtection)),
        new(
            "checkpoints",
            "constant|geometric",
            "spectral: spacing of the checkpoints [default: constant]",
            (r, v) => r with { Options = r.Options with { Checkpoints = v.OneOf<CheckpointSpacing>() } },
            r => Word(r.Options.Checkpoints)),
        new(
            "horizon",
            "T",
            "independent, aic, bic: observations that each replication keeps [default: 10000 for a steady state]",
            (r, v) => r with { Options = r.Options with { Horizon = v.Whole(1, Limits.Observations) } },
            r => r.Options.Horizon),
        new(
            "times",
            "M",
            "aic, bic: how many equally spaced observations are used [default: 10]",
            (r, v) => r with { Options = r.Options with { Times = (int)v.Whole(2, Limits.ListItems) } },
            r => r.Options.Times),
    ];

    /// <summary>Those that name something on a server. The tool fills them in, so they have no flags.</summary>
    public static IReadOnlyList<Setting<RunRequest>> OfStored { get; } =
    [
        new("upload", "ID", "The id of the upload in which the program or the Python function is run",
            (r, v) => r with { Upload = v.Hexadecimal(64) }, r => r.Upload),
        new("continues", "ID", "The id of a finished run of the same executions, which are then not run again",
            (r, v) => r with { Continues = v.Hexadecimal(16) }, r => r.Continues),
    ];

    /// <summary>Those that have no say in the result.</summary>
    public static IReadOnlyList<Setting<RunRequest>> OfServers { get; } =
    [
        new("name", "TEXT", "A label for the run, to find it by",
            (r, v) => r with { Name = v.Word() }, r => r.Name),
        new("engines", "NAME", "On a server: use only the engines of this name; repeatable",
            (r, v) => r with { Engines = v.List(item => item.Word()) }, r => Listed(r.Engines)) { IsList = true },
        new("priority", "1..10", "On a server: the highest starts first and gets the most slots [default: 5]",
            (r, v) => r with { Priority = (int)v.Whole(1, 10) }, r => r.Priority),
        .. OfStored,
    ];

    public static IReadOnlyList<Setting<RunRequest>> OfComparisons { get; } =
    [
        new("indifference", "D", "A difference too small to matter [default: the precision, of the first scenario's estimate]",
            (r, v) => r with { Indifference = v.Positive() }, r => r.Indifference),
        new("independentStreams", "", "Do not give the scenarios common random numbers",
            (r, v) => r with { IndependentStreams = v.Flag() }, r => Switched(r.IndependentStreams)),
    ];

    public static IReadOnlyList<Setting<RunRequest>> OfRaces { get; } =
    [
        new("minimise", "METRIC", "The best scenario has the lowest mean of this",
            (r, v) => r with { Minimise = v.Word() }, r => r.Minimise) { Alias = "minimize" },
        new("maximise", "METRIC", "The best scenario has the highest mean of this",
            (r, v) => r with { Maximise = v.Word() }, r => r.Maximise) { Alias = "maximize" },
        new("subjectTo", "'NAME<=X'", "Keep to the scenarios whose mean meets this; also >=; repeatable",
            (r, v) => r with { SubjectTo = v.List(Threshold.Read) }, r => Listed(r.SubjectTo)) { IsList = true },
    ];

    public static IReadOnlyList<Setting<RunRequest>> OfRun { get; } =
    [
        new(
            "precision",
            "P",
            "Relative half-width, 0.05 or 5% [default: 5%]",
            (r, v) => r with { Precision = v.Precision() },
            r => r.Precision),
        new(
            "absolute",
            "H",
            "Absolute half-width. Alone it replaces --precision; with it, either suffices",
            (r, v) => r with { Absolute = v.Positive() },
            r => r.Absolute),
        new(
            "confidence",
            "C",
            "Confidence level: 0.95, 95% or 95 [default: 95%]",
            (r, v) => r with { Confidence = v.Confidence() },
            r => r.Confidence),
        new(
            "quantiles",
            "Q",
            "Also estimate this quantile, such as 0.99; repeatable",
            (r, v) => r with { Quantiles = v.List(item => item.Quantile()) },
            r => Listed(r.Quantiles))
        {
            IsList = true,
            Singular = "quantile",
        },
        new(
            "exceeds",
            "LEVEL",
            "Also estimate the chance of exceeding this level; repeatable",
            (r, v) => r with { Exceeds = v.List(item => item.Number()) },
            r => Listed(r.Exceeds))
        {
            IsList = true,
        },
        new("variance", "", "Also estimate the variance", (r, v) => r with { Variance = v.Flag() }, r => Switched(r.Variance)),
        new(
            "thresholds",
            "'NAME<=X'",
            "Stop work on a metric once it is known to lie on this side; also >=; repeatable",
            (r, v) => r with { Thresholds = v.List(Threshold.Read) },
            r => Listed(r.Thresholds))
        {
            IsList = true,
            Singular = "threshold",
        },
        new(
            "joint",
            "",
            "The confidence holds for all the intervals together",
            (r, v) => r with { Joint = v.Flag() },
            r => Switched(r.Joint)),
        new(
            "parallel",
            "N|all",
            "Replications side by side [default: one per processor]",
            (r, v) => r with { Parallel = v.Is("all") ? Parallelism.All : (int)v.Whole(1, Limits.Replications, ", or all") },
            r => r.Parallel is { } parallel ? parallel.Count ?? (object)"all" : null),
        new(
            "seed",
            "S",
            "Seed of the run [default: random, and reported]",
            (r, v) => r with { Seed = v.Whole(0, Limits.Seed) },
            r => r.Seed),
        new(
            "generator",
            "xoshiro|philox|mrg32k3a",
            "Random number generator [default: xoshiro]",
            (r, v) => r with { Generator = v.OneOf<Generator>() },
            r => Word(r.Generator)),
        new(
            "method",
            "M",
            $"{Format.List(Method.All.Select(method => method.Name), "or")} [default: {Method.Default.Name}]",
            (r, v) => r with { Method = v.OneOf([.. Method.All.Concat(Method.Versions).Select(method => method.Name)]) },
            r => r.Method)
        {
            MoreHelp = $"{Format.List(Method.Versions.Select(method => method.Name), "or")} pins a version of auto",
        },
        .. OfMethods,
        new(
            "minObservations",
            "N",
            "Do not stop sooner, over all replications [default: 80000 for a steady state, and more with many replications]",
            (r, v) => r with { MinObservations = v.Whole(0, Limits.Observations) },
            r => r.MinObservations),
        new(
            "minReplications",
            "N",
            "Do not stop on fewer executions [default: 20]",
            (r, v) => r with { MinReplications = (int)v.Whole(2, Limits.ShortReplications) },
            r => r.MinReplications),
        new(
            "maxObservations",
            "N",
            "Limit over all replications [default: 1e9]",
            (r, v) => r with { MaxObservations = v.Whole(1, Limits.Observations) },
            r => r.MaxObservations),
        new(
            "maxTime",
            "T",
            "Time limit, such as 90s, 10m or 2h",
            (r, v) => r with { MaxTime = v.Duration() },
            r => r.MaxTime is { } time ? Format.Exact(time.TotalSeconds) + "s" : null),
        new(
            "maxWarmup",
            "N",
            "Give up if a replication is still warming up after this many observations",
            (r, v) => r with { MaxWarmup = v.Whole(1000, Limits.Observations) },
            r => r.MaxWarmup),
        new(
            "controls",
            "NAME=MEAN|auto",
            "Narrow the intervals by a metric whose true mean is known, or by the model's own draws; repeatable",
            (r, v) => r with { Controls = v.List(item => Control.Read(item)?.ToString() ?? Control.Auto) },
            r => Listed(r.Controls))
        {
            IsList = true,
            Singular = "control",
            Alias = "controls",
        },
        .. ProgramSettings.All,
        .. OfComparisons,
        .. OfRaces,
        .. OfServers,
    ];

    public static IReadOnlyList<Setting<MetricRequest>> OfMetric { get; } =
    [
        new("precision", "P", "Relative half-width", (m, v) => m with { Precision = v.Precision() }, m => m.Precision),
        new("absolute", "H", "Absolute half-width", (m, v) => m with { Absolute = v.Positive() }, m => m.Absolute),
        new("confidence", "C", "Confidence level", (m, v) => m with { Confidence = v.Confidence() }, m => m.Confidence),
        new("quantiles", "Q", "Quantiles", (m, v) => m with { Quantiles = v.List(item => item.Quantile()) }, m => Listed(m.Quantiles))
        {
            IsList = true,
        },
        new("exceeds", "LEVEL", "Levels", (m, v) => m with { Exceeds = v.List(item => item.Number()) }, m => Listed(m.Exceeds))
        {
            IsList = true,
        },
        new("variance", "", "Whether to estimate it", (m, v) => m with { Variance = v.Flag() }, m => Switched(m.Variance)),
        new("threshold", "<=X", "The side that is of no interest", (m, v) => m with { Threshold = Threshold.Read(v) }, m => m.Threshold),
    ];
}
