using System.Runtime.CompilerServices;
using Halfwidth.Contracts;
using Halfwidth.Reading;
using Halfwidth.Simulation;

namespace Halfwidth.Engine;

/// <summary>Passes the values that a program gives under one name to their metric, and notes how they come.</summary>
internal sealed class MetricFeed(Metric metric, MetricFeeds all)
{
    private const int StepsOfClock = 8;

    private readonly ValueTrend trend = new();
    private readonly Take? take = all.Plan.Request.Take is Take.Mean or Take.Auto ? null : all.Plan.Request.Take;
    private double? taken;
    private long count;
    private long missing;
    private bool hasWeights;
    private InferredCurve? curve;
    private bool isNoCurve = !all.InfersCurves || !metric.IsWanted;

    // Nothing more is to be learnt from a long series of noise, so its values go straight to the metric.
    private bool isSettled;

    public string Name => metric.Name;

    /// <summary>What the reader says of it.</summary>
    public Heading Heading { get; set; } = new(metric.Name) { IsPlain = true };

    /// <summary>Where in the output it first came.</summary>
    public long Place { get; init; }

    /// <summary>It is one of the results that a report gives once.</summary>
    public bool IsSingle => count == 1 && metric.IsWanted && WhyLeftOut() is null;

    public bool IsCurve => curve is { IsPlausible: true, Points.Count: > Limits.BannerRepeats };

    public MetricNotes Notes => new()
    {
        Unit = Heading.Unit,
        IsFromReport = !Heading.IsPlain,
        LeftOutAs = WhyLeftOut(),
        Doubt = Heading.Doubt,
        Missing = missing,
        HasWeights = hasWeights,
        SteadySteps = isSettled ? 0 : trend.SteadySteps,
    };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Record(double value)
    {
        if (isSettled && double.IsFinite(value))
        {
            metric.Record(value);
        }
        else
        {
            Examine(value, null);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Record(double value, double weight)
    {
        if (isSettled && double.IsFinite(value))
        {
            metric.Record(value, weight);
        }
        else if (!IsHeldAsPoint(value, weight))
        {
            Examine(value, weight);
        }
    }

    /// <summary>Notes the time of the value that was just recorded.</summary>
    public void NoteTime(double time, double value, string axis, bool isBesideDuration)
    {
        curve ??= isNoCurve ? null : new(axis) { IsBesideDuration = isBesideDuration };
        if (curve?.Axis is not null && !curve.TryAdd(time, value))
        {
            (curve, isNoCurve) = (null, true);
        }
    }

    /// <summary>Records the one value that <c>--take</c> makes of them all, and gives the curve if they look like one.</summary>
    public CurveValues? End()
    {
        if (taken is { } value)
        {
            metric.Record(value);
        }

        var found = all.Plan.IsOfExecutions && (curve?.Axis is null || curve.Points.Count >= count) ? curve?.ToCurve(Name) : null;
        if (curve is { Axis: null } && (!IsCurve || (found is not null && curve.Points.All(point => point.Value >= 0))))
        {
            ReleasePoints();
        }

        return found;
    }

    /// <summary>
    /// Lines such as <c>infected 14 230</c> are held back while the first number counts up, since the second may be no weight.
    /// </summary>
    private bool IsHeldAsPoint(double first, double second)
    {
        if (isNoCurve || all.AreWeightsDeclared || (curve ??= new(null)).Axis is not null)
        {
            return false;
        }

        if (all.InfersCurves && curve.TryAdd(first, second))
        {
            all.Examined++;
            return true;
        }

        ReleasePoints();
        return false;
    }

    private void ReleasePoints()
    {
        var points = curve!.Points;
        (curve, isNoCurve) = (null, true);
        foreach (var (value, weight) in points)
        {
            Examine(value, weight);
        }
    }

    private void Examine(double value, double? weight)
    {
        all.Examined++;
        if (!metric.IsWanted)
        {
            all.Recorder.CountUnwanted();
            return;
        }

        count++;
        if (double.IsFinite(value))
        {
            trend.Add(value, weight);
            hasWeights |= weight is not null && !all.AreWeightsDeclared;
        }

        if (take is not null)
        {
            Reduce(value);
        }
        else if (!double.IsFinite(value))
        {
            Miss(value);
        }
        else if (weight is { } held)
        {
            metric.Record(value, held);
        }
        else
        {
            metric.Record(value);
        }

        if (count == Limits.ShortSeries + 1 && WhyLeftOut() is null)
        {
            all.NoteLongSeries(this);
        }

        isSettled = take is null && trend.IsNoise;
    }

    private void Reduce(double value) => taken = (take, taken) switch
    {
        (_, null) or (Take.Last, _) => value,
        (Take.Sum, { } sum) => sum + value,
        (Take.Min, { } least) => Math.Min(least, value),
        (Take.Max, { } most) => Math.Max(most, value),
        _ => taken,
    };

    /// <summary>A steady-state series of plain lines may not miss a value. Elsewhere that makes the one metric provisional.</summary>
    private void Miss(double value)
    {
        missing++;
        if (all.Plan.IsOfExecutions || !Heading.IsPlain)
        {
            all.Recorder.CountUnwanted();
            return;
        }

        // "Customers: 10,000" or "Trace: none" in a banner is no reason to fail.
        var mayBeBanner = missing == count && count <= Limits.BannerRepeats && (Heading.Doubt is not null || Heading.LeftOutAs is not null);
        if (!mayBeBanner)
        {
            all.FailIfSeries(Heading.Doubt is { } doubt ? new(doubt) : ObservationLimits.NotFinite(Name, Math.Max(count, metric.Count + 1), value));
        }
    }

    private string? WhyLeftOut()
    {
        if (Heading.LeftOutAs is not null || hasWeights || take is not null || isSettled || trend.SteadySteps < 2)
        {
            return Heading.LeftOutAs;
        }

        var rises = trend.SteadySteps >= StepsOfClock;
        var isNamedAsCounter = Vocabulary.CounterLabel.IsMatch(Name);
        if (trend.HasEqualSteps && (!Heading.IsPlain || rises || isNamedAsCounter))
        {
            return "a counter";
        }

        if (Vocabulary.ClockLabel.IsMatch(Name) || (rises && isNamedAsCounter))
        {
            return "a clock";
        }

        return rises && !Heading.IsPlain && !all.Plan.IsOfExecutions ? "a running total" : null;
    }
}
