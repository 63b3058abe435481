using Halfwidth.Contracts;
using Halfwidth.Planning;
using Halfwidth.Statistics;

namespace Halfwidth.Analyser;

/// <summary>The controls that one set of checkpoints allows, and why it does not allow the others.</summary>
internal sealed class ControlSet
{
    // A true mean is then doubted in one look of five hundred, and only until the next.
    private const double ConfidenceOfContradiction = 0.998;

    // What is left of a metric that its controls explain wholly is rounding, which is no sampling error.
    private const double NarrowestShare = 1e-3;

    private readonly RunPlan plan;
    private readonly List<KnownSeries> usable = [];

    public ControlSet(RunPlan plan, IReadOnlyList<Checkpoint> checkpoints)
    {
        this.plan = plan;
        foreach (var control in plan.Controls)
        {
            Summary[] series = [.. checkpoints.Select(checkpoint => checkpoint.SummaryOf(control.Metric))];
            if (Objection(
                control, series, Flaw.Find(plan, control.Metric, [.. checkpoints.Select(one => one.Find(control.Metric))])) is { } warning)
            {
                Warnings.Add(warning);
            }
            else
            {
                usable.Add(new(control.Metric, control.Mean, series, AreDraws: false));
            }
        }

        // Where there is room for only some, those that are drawn most are likeliest to matter.
        var draws = checkpoints.SelectMany(checkpoint => checkpoint.Draws)
            .AggregateBy(one => (one.Name, one.Mean), 0L, (count, one) => count + one.Summary.Seen);
        foreach (var (name, mean) in draws.OrderByDescending(one => one.Value).Select(one => one.Key).Take(Limits.Controls))
        {
            Summary Drawn(Checkpoint checkpoint) =>
                checkpoint.Draws.FirstOrDefault(one => one.Name == name && one.Mean == mean)?.Summary ?? Summary.Empty;
            usable.Add(new(name, mean, [.. checkpoints.Select(Drawn)], AreDraws: true));
        }
    }

    public List<Warning> Warnings { get; } = [];

    public bool Has(string name) => usable.Exists(control => control.Name == name);

    /// <summary>The narrower assessment, which keeps every doubt of the plain one. Null if no control can be used.</summary>
    public (Assessment Assessment, ControlResult Result)? Narrow(string metric, Summary[] series, Assessment plain, Target target)
    {
        if (plain.HalfWidth is not { } plainHalf || plan.Controls.Any(control => control.Metric == metric))
        {
            return null;
        }

        var controlled = plan.Sampling.ManyShortReplications
            ? ControlledSeries.OfExecutions(series, usable)
            : ControlledSeries.OfSteadyState(series, usable, plain.Cut);
        var narrowed = controlled is null ? null : plan.Method.AssessAfter(plain, controlled.Replications, target, plan.Request.Options);
        if (narrowed?.HalfWidth is not { } half)
        {
            return null;
        }

        half = Math.Max(half, NarrowestShare * plainHalf);
        var forSize = plan.Method.Assess(series, target.AnyWidth(), plan.Request.Options).Shortfall;
        var assessment =
            narrowed with { Doubts = plain.Doubts | narrowed.Doubts, Shortfall = Math.Max(forSize ?? 0, narrowed.Shortfall ?? 0) };
        return (assessment.WithInterval(half, target), new(controlled!.Controls, Math.Round(1 - half * half / (plainHalf * plainHalf), 6)));
    }

    private Warning? Objection(Control control, Summary[] series, Flaw? flaw)
    {
        var name = Format.Printable(control.Metric);
        if (flaw is not null || Array.Exists(series, one => one.Seen == 0))
        {
            return new("control-unused", $"The control {name} was not used, since not every replication gave a clear value of it.");
        }

        var own = plan.Method.Assess(series, new Target(null, null, ConfidenceOfContradiction).AnyWidth(), plan.Request.Options);
        return own is { Estimate: { } estimate, HalfWidth: { } half } && Math.Abs(estimate - control.Mean) > half
            ? new(
                "control-contradicted",
                $"The data contradict the mean of {Format.Exact(control.Mean)} that was stated for {name}: it is "
                + $"{Format.Rounded(estimate, 4)} ± {Format.Rounded(half)}. "
                + "So it was not used as a control. Check the stated mean, and the model.")
            : null;
    }
}
