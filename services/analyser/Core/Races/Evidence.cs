namespace Halfwidth.Analyser;

/// <summary>An estimate of a mean, or of a difference of two.</summary>
/// <param name="Variance">Of the estimate. It is infinite where nothing can be concluded yet.</param>
internal readonly record struct Gauge(double Mean, double Variance)
{
    public static Gauge Unknown => new(double.NaN, double.PositiveInfinity);
}

/// <summary>What the rounds so far say of the scenarios, in the same terms for executions and for a steady state.</summary>
internal abstract class Evidence
{
    /// <summary>The degrees of freedom of its variances.</summary>
    public abstract int Freedom { get; }

    /// <summary>How many of the leading scenarios the others are measured against.</summary>
    public abstract int Leaders { get; }

    /// <summary>Whether the round that has just ended is one after which scenarios may be dropped.</summary>
    public abstract bool IsDue { get; }

    /// <summary>What the variance of a single mean is multiplied by, where that is held against a level.</summary>
    public virtual double AllowanceForSkew => 1;

    public abstract Gauge Of(int scenario, string metric);

    /// <summary>A scenario's objective less a leader's.</summary>
    public abstract Gauge Gap(int scenario, int leader);

    /// <summary>Whether a metric has no steady state, has long been beyond a level, and keeps moving further from it.</summary>
    /// <param name="side">1 for above the level, and −1 for below.</param>
    public virtual bool RunsAway(int scenario, string metric, int side, double level) => false;

    /// <summary>Lets go of what it has kept on any other leaders.</summary>
    public virtual void KeepOnly(IReadOnlyCollection<int> leaders)
    {
    }
}
