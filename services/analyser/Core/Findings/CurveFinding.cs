using Halfwidth.Contracts;
using Halfwidth.Planning;
using Halfwidth.Statistics;

namespace Halfwidth.Analyser;

/// <summary>What one set of executions makes of a curve.</summary>
internal sealed class CurveFinding
{
    private const int PointsInProgress = 200;
    private const double EarlyEnd = 0.9;
    private const int CostlyFactor = 3;

    private readonly List<CurveValues> given;
    private readonly double[] grid;
    private readonly CurveBand band;
    private double[]? halfWidths;
    private bool isRough = true;

    /// <summary>It is rough until it is refined.</summary>
    /// <param name="together">How many intervals and bands the run gives.</param>
    public CurveFinding(RunPlan plan, string name, IReadOnlyList<Checkpoint> executions, int together)
    {
        given = [.. executions.Select(execution => execution.CurveOf(name)).OfType<CurveValues>()];
        grid = CurveGrid.Of(given.ConvertAll(curve => curve.Times));
        var target = plan.TargetOf(name, together);
        band = new(given.ConvertAll(curve => CurveGrid.Place(curve.Times, curve.Values, grid)), target);
        (var assessment, halfWidths) = band.Assess(isRough);
        var lacking = executions.Count - given.Count(curve => !curve.HasGaps);
        Finding = new(new(name), target, assessment, given.Count) { Flaw = lacking == 0 ? null : Flaw.Absent(lacking, executions.Count) };
    }

    /// <summary>Of the curve's largest value, with the half-width where the band is widest.</summary>
    public Finding Finding { get; private set; }

    public bool IsConstant => Finding is { Assessment.Doubts: Doubts.Constant, Flaw: null };

    public CurveFinding Refine()
    {
        if (isRough)
        {
            (var assessment, halfWidths) = band.Assess(isRough = false);
            Finding = Finding with { Assessment = assessment };
        }

        return this;
    }

    public Warning? EndsEarly()
    {
        var early = given.Count(curve => curve.Times[^1] - grid[0] < EarlyEnd * (grid[^1] - grid[0]));
        return early == 0 ? null : Advice.Warn(
            Finding,
            "curve-ends-early",
            $"{Format.Count(early)} of {Format.Count(given.Count, "execution")} ended well before {given[0].Axis ?? "time"} "
            + $"{Format.Rounded(grid[^1], 4)}, and their last values were held. If that is wrong, give a value at every time. "
            + "If these values are a sample and no curve, give their mean.");
    }

    /// <summary>A log with a clock looks like a curve, and may take far more executions than the results that it leads up to.</summary>
    /// <param name="slowest">The metric that took the most executions to become precise.</param>
    public Warning? HoldsUp(MetricResult slowest)
    {
        var enough = slowest.Observations;
        return !given[0].IsInferred || given.Count < CostlyFactor * enough ? null : Advice.Warn(
            Finding,
            "costly-curve",
            $"this curve needs far more than the {Format.Count(enough, "execution")} that made {Format.Quote(slowest.Name)} precise. "
            + "If it is only a log, name what you want with --metric.");
    }

    public CurveResult ToResult(MetricStatus status)
    {
        var places = CurveBand.Spread(grid.Length, isRough ? PointsInProgress : grid.Length);
        double[]? Edge(int side) => halfWidths is null ? null : Array.ConvertAll(places, j => band.Estimate[j] + side * halfWidths[j]);
        return new()
        {
            Name = Finding.Statistic.Metric,
            Axis = given[0].Axis,
            Status = status,
            Times = Array.ConvertAll(places, j => grid[j]),
            Estimate = Array.ConvertAll(places, j => band.Estimate[j]),
            Lower = Edge(-1),
            Upper = Edge(1),
            HalfWidth = Finding.Assessment.HalfWidth,
            Confidence = Finding.Target.Confidence,
            Replications = given.Count,
            Precision = Finding.Target.Relative,
            Absolute = Finding.Target.Absolute,
            Shortfall = Finding.ToResult(status).Shortfall,
        };
    }
}
