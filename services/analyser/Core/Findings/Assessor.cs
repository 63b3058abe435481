using Halfwidth.Contracts;
using Halfwidth.Planning;
using Halfwidth.Statistics;

namespace Halfwidth.Analyser;

/// <summary>Makes a finding of each statistic from one set of checkpoints.</summary>
/// <param name="together">How many intervals the run gives. They share the risk if their confidence is joint.</param>
internal sealed class Assessor(RunPlan plan, IReadOnlyList<Checkpoint> checkpoints, int together)
{
    /// <summary>Null unless the run has any.</summary>
    public ControlSet? Controls => plan.Request.Controls.Count == 0 || checkpoints.Count == 0 ? null : field ??= new(plan, checkpoints);

    private bool IsOfShortReplications => plan.Sampling.ManyShortReplications;

    public Finding Find(Statistic statistic)
    {
        var (finding, flaw) = (HoldToFloor(Estimate(statistic)), FlawOf(statistic.Metric));
        var unit = Given(plan.NamesOf(statistic.Metric).First()).Select(one => one?.Notes.Unit).FirstOrDefault(one => one is not null);
        if (flaw is { Missing: null })
        {
            // A number would be read as the answer, whatever was said beside it.
            var withheld = new Assessment { Observations = finding.Assessment.Observations, Discarded = finding.Assessment.Discarded };
            var comparison = finding.Comparison is { } compared ? compared with { Baseline = null, Verdict = Verdict.Undecided } : null;
            finding = finding with { Assessment = withheld, Threshold = null, Comparison = comparison };
        }

        return finding with { Flaw = flaw, Unit = unit };
    }

    /// <summary>Adds the shape of the tail, if that is heavy. It has no say in stopping, so it is found only for a result.</summary>
    public Finding WithTail(Finding finding)
    {
        var isMoment = finding.Statistic.Kind is Statistic.Mean or Statistic.Variance;
        if (!isMoment || finding.Assessment.Estimate is null)
        {
            return finding;
        }

        // A difference is only as good as its two terms.
        string[] names = plan.IsComparison
            ? [Scenarios.Name(0, finding.Statistic.Metric), Scenarios.Name(finding.Statistic.Scenario, finding.Statistic.Metric)]
            : [finding.Statistic.Metric];
        return finding with { TailShape = names.Max(name => plan.Method.HeavyTail(Summaries(name), finding.Assessment.Cut)) };
    }

    public Flaw? FlawOf(string metric) =>
        plan.IsRecorded
            ? null
            : plan.NamesOf(metric).Select(name => Flaw.Find(plan, metric, [.. Given(name)])).FirstOrDefault(flaw => flaw is not null);

    private IEnumerable<MetricSummary?> Given(string name) => checkpoints.Select(checkpoint => checkpoint.Find(name));

    /// <summary>Withholds a conclusion, whatever its kind, until the run has reached its floor.</summary>
    private Finding HoldToFloor(Finding finding)
    {
        if (plan.Floor is not { } floor || finding.Assessment.HalfWidth is not { } half || finding.Margin <= 0)
        {
            return finding;
        }

        // A model that has ended cannot be made longer, so only a floor that the user set is held against it.
        var isUsual = plan.Request.MinObservations is null;
        if (isUsual && checkpoints.Any(checkpoint => checkpoint.Ending == Ending.ByItself))
        {
            return finding;
        }

        // A regime that was cut off as warm-up is no evidence, so the usual floor counts only what is kept.
        var (size, kept) = (RunSize.Of(checkpoints), finding.Assessment.Observations);
        var counted = isUsual ? (double)kept / (kept + finding.Assessment.Discarded) : 1;
        var shortfall = floor.Shortfall(counted * size.Observations, size.Length, half / finding.Margin);
        if (shortfall <= 1)
        {
            return finding;
        }

        if (!finding.IsSettled)
        {
            return finding with { Assessment = finding.Assessment with { Shortfall = Math.Max(shortfall, finding.Assessment.Shortfall ?? 0) } };
        }

        return finding with
        {
            Assessment = finding.Assessment with { Doubts = Doubts.BelowFloor, Shortfall = shortfall },
            Threshold = finding.Threshold is { } threshold ? threshold with { IsMet = null } : null,
            Comparison = finding.Comparison is { } comparison ? comparison with { Verdict = Verdict.Undecided } : null,
        };
    }

    private Finding Estimate(Statistic statistic)
    {
        var target = plan.TargetOf(statistic.Metric, together);
        if (plan.IsComparison)
        {
            return Compare(statistic, target);
        }

        var (assessment, series) = Assess(statistic, statistic.Metric, target);
        var narrowed = statistic.Kind is Statistic.Mean or Statistic.Exceedance
            ? Controls?.Narrow(statistic.Metric, series, assessment, target)
            : null;
        var finding = new Finding(statistic, target, narrowed?.Assessment ?? assessment, checkpoints.Count) { Controls = narrowed?.Result };
        return statistic.Kind is Statistic.Mean or Statistic.Quantile && plan.ThresholdOf(statistic.Metric) is { } threshold
            ? Judge(finding, threshold)
            : finding;
    }

    /// <summary>Each replication's summary of a metric, under the name that checkpoints give it.</summary>
    public Summary[] Summaries(string name)
    {
        var summaries = new Summary[checkpoints.Count];
        for (var i = 0; i < summaries.Length; i++)
        {
            summaries[i] = checkpoints[i].SummaryOf(name);
        }

        return summaries;
    }

    private Assessment Assess(Summary[] series, Target target) => plan.Method.Assess(series, target, plan.Request.Options);

    /// <summary>The assessment, and the series whose mean the statistic is.</summary>
    private (Assessment Assessment, Summary[] Series) Assess(Statistic statistic, string name, Target target)
    {
        var series = Summaries(name);
        if (statistic.Kind == Statistic.Exceedance)
        {
            var index = plan.LevelsOf(statistic.Metric).ToList().IndexOf(statistic.Level);
            series = Array.ConvertAll(series, summary => summary.Exceedances.ElementAtOrDefault(index) ?? Summary.Empty);
        }

        var mean = Assess(series, target);
        if (statistic.Kind == Statistic.Quantile)
        {
            return (QuantileEstimator.Assess(series, statistic.Level, target, mean, plan.Method), series);
        }

        if (statistic.Kind != Statistic.Variance || mean.Estimate is not { } centre)
        {
            return (mean, series);
        }

        // An error of e in the mean takes e² off the variance.
        series = DerivedSeries.SquaredDeviations(series, centre);
        var variance = Assess(series, target);
        var doubts = mean.Doubts & (Doubts.NoSteadyState | Doubts.Disagreement | Doubts.Constant);
        if (doubts != Doubts.None)
        {
            variance = variance with { Doubts = doubts, HalfWidth = null };
        }
        else if (variance.HalfWidth is { } half)
        {
            variance = variance.WithInterval(LongerSide(half, variance) + Math.Pow(mean.HalfWidth ?? 0, 2), target);
        }

        return (variance, series);
    }

    /// <summary>The error of a variance is in proportion to its true value, so a low estimate understates its own error.</summary>
    private static double LongerSide(double half, Assessment variance) =>
        variance.Estimate > 0 ? half * (1 + half / variance.Estimate.Value) : half;

    private static Verdict VerdictOn(double difference, double half, double indifference)
    {
        if (Math.Abs(difference) + half <= indifference)
        {
            return Verdict.Equivalent;
        }

        var direction = difference > 0 ? Verdict.Higher : Verdict.Lower;
        return Math.Abs(difference) > half ? direction : Verdict.Undecided;
    }

    private Finding Judge(Finding finding, Threshold threshold)
    {
        // A quantile's interval is not in proportion to its critical value, so it is found again at that value's confidence.
        var (assessment, confidence) = (finding.Assessment, finding.Target.Confidence);
        var half = assessment.Doubts == Doubts.None ? AnyTime.HalfWidth(assessment, confidence, IsOfShortReplications) : null;
        if (half is not null && finding.Statistic.Kind == Statistic.Quantile)
        {
            var strict = finding.Target with { Confidence = AnyTime.Confidence(assessment, confidence, IsOfShortReplications) };
            half = Assess(finding.Statistic, finding.Statistic.Metric, strict).Assessment.HalfWidth;
        }

        var (isBelow, isAbove) = (assessment.Estimate + half <= threshold.Level, assessment.Estimate - half >= threshold.Level);
        bool? isMet = null;
        if (isBelow || isAbove)
        {
            isMet = threshold.IsAtMost ? isBelow : isAbove;
        }

        finding = finding with { Threshold = new((threshold with { Metric = "" }).ToString(), isMet) };
        return finding.IsAbandoned
            ? finding with { Assessment = assessment with { HalfWidth = half }, Margin = Math.Abs(assessment.Estimate!.Value - threshold.Level) }
            : finding;
    }

    private Finding Compare(Statistic statistic, Target asked)
    {
        var first = Assess(statistic, Scenarios.Name(0, statistic.Metric), asked.AnyWidth());
        var other = Assess(statistic, Scenarios.Name(statistic.Scenario, statistic.Metric), asked.AnyWidth());
        var series = IsOfShortReplications ? DerivedSeries.DifferencesOfMeans(other.Series, first.Series)
            : DerivedSeries.Differences(other.Series, first.Series);
        var difference = Assess(series, asked.AnyWidth());
        var indifference = plan.Request.Indifference ?? asked.AllowedHalfWidth(first.Assessment.Estimate ?? 0);

        // Common random numbers can make a difference look steady while neither scenario is. They can also make it exact.
        var doubts = first.Assessment.Doubts | other.Assessment.Doubts | (difference.Doubts & ~Doubts.Constant);

        // One scenario may be constant or nearly so, as a wait is with servers to spare, while the difference is sound.
        if (difference.HalfWidth is not null && (first.Assessment.HalfWidth ?? other.Assessment.HalfWidth) is not null)
        {
            doubts &= ~(Doubts.Constant | Doubts.FewEvents);
        }

        Assessment[] terms = [first.Assessment, other.Assessment];
        terms = Array.Exists(terms, term => term.HalfWidth is not null) ? Array.FindAll(terms, term => term.HalfWidth is not null) : terms;
        var sizes = difference with { EffectiveSize = terms.Min(term => term.EffectiveSize ?? 1) };
        double? half = null;
        if ((doubts & ~Doubts.Passing) == 0)
        {
            half = AnyTime.HalfWidth(sizes, asked.Confidence, IsOfShortReplications) ?? 0;
        }

        var size = Math.Abs(difference.Estimate ?? 0);
        var margin = Math.Max(size, indifference - size);
        var verdict = doubts == Doubts.None ? VerdictOn(difference.Estimate ?? 0, half!.Value, indifference) : Verdict.Undecided;
        double?[] shortfalls = [.. terms.Select(term => term.Shortfall), Math.Pow(half / margin ?? 0, 2)];
        var assessment = difference with { HalfWidth = half, Doubts = doubts, Shortfall = shortfalls.Max() };
        var label = Scenarios.Label(plan.Request, plan.Scenarios[statistic.Scenario]);
        return new(statistic, asked with { Relative = null, Absolute = indifference }, assessment, checkpoints.Count)
        {
            Comparison = new(statistic.Scenario, label, first.Assessment.Estimate, verdict),
            Margin = margin,
            Subject = $"{statistic.Label}, change with {label}",
        };
    }
}
