using Halfwidth.Contracts;
using Halfwidth.Planning;
using Halfwidth.Simulation;

namespace Halfwidth.Engine;

/// <summary>The feed of each name that a program gives. Together they show whether it is a series or a whole experiment.</summary>
internal sealed class MetricFeeds(RunPlan plan, Recorder recorder)
{
    private readonly Dictionary<string, MetricFeed> feeds = [];
    private ModelException? failure;
    private long? firstLongSeries;

    public RunPlan Plan => plan;

    public Recorder Recorder => recorder;

    public NamedCurves Named => field ??= new(this);

    /// <summary>A comparison is of single numbers, and a steady state has no times.</summary>
    public bool MayHaveCurves => !recorder.IsOfComparison && (plan.IsOfExecutions || IsUndecided);

    /// <summary>A name that is given many times may be taken for a curve, since nobody has said what else to make of it.</summary>
    public bool InfersCurves => MayHaveCurves && plan.Request.Take is null or Take.Auto;

    public IEnumerable<MetricFeed> All => feeds.Values;

    /// <summary>The program called its weights that, through an SDK.</summary>
    public bool AreWeightsDeclared { get; set; }

    /// <summary>Values that came, other than those of settled series.</summary>
    public long Examined { get; set; }

    /// <summary>It has given no long series of plain lines, so it may yet end as an execution.</summary>
    public bool IsUndecided { get; private set; } = plan.MayBecomeExecutions;

    /// <summary>It gave no long series, or only a log that its results came after.</summary>
    public bool LooksLikeExecution =>
        IsUndecided && (firstLongSeries is null || !Named.IsEmpty || All.Any(feed => feed.IsCurve) || All.Any(feed => feed.IsSingle && feed.Place > firstLongSeries));

    public MetricFeed For(string name, long place = 0)
    {
        if (!feeds.TryGetValue(name, out var feed))
        {
            feeds[name] = feed = new(recorder.Metric(name), this) { Place = place };
        }

        return feed;
    }

    /// <summary>Records what was held back until the output's end, and gives the curves.</summary>
    public List<CurveValues> End() => [.. Named.End().ToList(), .. All.Select(feed => feed.End()).OfType<CurveValues>()];

    public void NoteLongSeries(MetricFeed feed)
    {
        firstLongSeries = Math.Min(firstLongSeries ?? long.MaxValue, feed.Place);
        if (feed.Heading.IsPlain)
        {
            DecideOnSeries();
        }
    }

    /// <summary>Fails the replication now, or as soon as it turns out not to be an execution.</summary>
    public void FailIfSeries(ModelException error) => failure = IsUndecided ? failure ?? error : throw error;

    public void DecideOnSeries()
    {
        IsUndecided = false;
        if (failure is not null)
        {
            throw failure;
        }
    }
}
