namespace Halfwidth.Statistics;

/// <summary>A way to turn replications into an estimate with a confidence interval.</summary>
internal abstract class Method
{
    private protected const long UsualHorizon = 10_000;

    private protected const string LeavesOutBias = "The interval leaves out any bias that is left from the start of each replication. "
        + "For a steady state, check that a longer --horizon agrees, or use the method auto.";

    public static IReadOnlyList<Method> All { get; } =
    [
        new Auto2Method("auto"),
        new SpectralMethod(),
        new BatchMeansMethod(overlap: false),
        new BatchMeansMethod(overlap: true),
        new IndependentMethod(),
        new PolarisedMethod(),
        new InformationCriterionMethod("aic", penalty: _ => 2),
        new InformationCriterionMethod("bic", penalty: replications => Math.Log(replications)),
        new ClassicalMethod(),
    ];

    /// <summary>The versions of <c>auto</c>, under names that will always mean the same.</summary>
    public static IReadOnlyList<Method> Versions { get; } = [Auto1Method.Instance, new Auto2Method("auto-2")];

    public static Method Default => All[0];

    public abstract string Name { get; }

    /// <summary>The name under which later releases give the same digits.</summary>
    public virtual string Rule => Name;

    /// <summary>The names of the <see cref="MethodOptions"/> that it heeds, as a request spells them.</summary>
    public virtual IReadOnlyList<string> Options => ["warmup"];

    /// <summary>Its shortfall is steady enough that checkpoints far short of the need can go unexamined.</summary>
    public virtual bool SkipsCheckpoints => false;

    private protected string CoversTooLittle =>
        $"The method {Name} holds the mean less often than it claims, above all when a run stops early. Prefer the method auto.";

    public static Method? Find(string name) => All.Concat(Versions).FirstOrDefault(method => method.Name == name);

    /// <summary>A warning that goes with every result.</summary>
    public virtual string? Caution(MethodOptions options) => null;

    /// <summary>The options with this method's defaults filled in.</summary>
    public virtual MethodOptions WithDefaults(MethodOptions options, bool modelNeverEnds) => options;

    public virtual Sampling Sampling(MethodOptions options) => new() { Warmup = options.Warmup ?? Warmup.None };

    /// <summary>Assesses one metric from each replication's summary of it. It keeps no state between calls.</summary>
    public abstract Assessment Assess(IReadOnlyList<Summary> replications, Target target, MethodOptions options);

    /// <summary>Assesses a series that was derived from another, and so has at least that one's warm-up.</summary>
    public virtual Assessment AssessAfter(Assessment original, IReadOnlyList<Summary> derived, Target target, MethodOptions options) =>
        Assess(derived, target, options);

    /// <summary>The shape of the tail, if the method examines it and finds it too heavy for an interval.</summary>
    /// <param name="cut">The warm-up of each replication.</param>
    public virtual double? HeavyTail(IReadOnlyList<Summary> replications, long cut) => null;

    /// <summary>
    /// Assesses the proportion behind a quantile, which comes in only 32 to 64 batches: too few for the published methods.
    /// </summary>
    /// <param name="cut">The least to discard from each replication.</param>
    public virtual Assessment AssessProportion(IReadOnlyList<Summary> replications, Target target, long cut) =>
        Auto1Method.Instance.Assess(replications, target, HistogramBatcher.FewestBatches, cut, findsWarmup: false);
}

/// <summary>The settings of a method. Null leaves the choice to the method.</summary>
public sealed record MethodOptions
{
    public Warmup? Warmup { get; init; }

    public int? Points { get; init; }

    public int? Degree { get; init; }

    public SlopeProtection? SlopeProtection { get; init; }

    public CheckpointSpacing? Checkpoints { get; init; }

    /// <summary>The observations of each metric that a short replication keeps.</summary>
    public long? Horizon { get; init; }

    public int? Times { get; init; }
}
