namespace Halfwidth.Statistics;

/// <summary>A way to turn replications into an estimate with a confidence interval.</summary>
public abstract class Method
{
    public static IReadOnlyList<Method> All { get; } =
    [
        new AutoMethod(),
        new SpectralMethod(),
        new IndependentMethod(),
    ];

    public static Method Default => All[0];

    public abstract string Name { get; }

    /// <summary>The names of the <see cref="MethodOptions"/> that it heeds, as a request spells them.</summary>
    public virtual IReadOnlyList<string> Options => ["warmup"];

    /// <summary>Its shortfall is steady enough that checkpoints far short of the need can go unexamined.</summary>
    public virtual bool SkipsCheckpoints => false;

    public static Method? Find(string name) => All.FirstOrDefault(method => method.Name == name);

    /// <summary>The options with this method's defaults filled in.</summary>
    public virtual MethodOptions WithDefaults(MethodOptions options) => options;

    public virtual Sampling Sampling(MethodOptions options) => new() { Warmup = options.Warmup ?? Warmup.None };

    /// <summary>Assesses one metric from each replication's summary of it. It keeps no state between calls.</summary>
    public abstract Assessment Assess(IReadOnlyList<Summary> replications, Target target, MethodOptions options);
}

/// <summary>The settings of a method. Null leaves the choice to the method.</summary>
public sealed record MethodOptions
{
    public Warmup? Warmup { get; init; }

    public int? Points { get; init; }

    public int? Degree { get; init; }

    public SlopeProtection? SlopeProtection { get; init; }

    public CheckpointSpacing? Checkpoints { get; init; }
}
