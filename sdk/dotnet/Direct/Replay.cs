using Halfwidth.Analyser;
using Halfwidth.Contracts;
using Halfwidth.Engine;
using Halfwidth.Planning;

namespace Halfwidth;

/// <summary>Computes a result again from its request and the substream and length of each replication.</summary>
internal static class Replay
{
    // Logarithms and powers may differ in their last bit from one system to another.
    private const double Tolerance = 1e-9;

    /// <summary>The metrics whose replay does not match what was recorded.</summary>
    public static string[] Differences(RunResult recorded, RunResult replayed) =>
        [.. Figures(recorded).Zip(Figures(replayed)).Where(pair => !Matches(pair.First, pair.Second)).Select(pair => pair.First.Name).Distinct()];

    public static bool IsExact(RunResult recorded, RunResult replayed) => Figures(recorded).SequenceEqual(Figures(replayed));

    /// <summary>The recorded result with each metric recomputed.</summary>
    /// <exception cref="Simulation.ModelException">The model broke.</exception>
    public static RunResult Recompute(RunResult recorded, Catalogue catalogue, CancellationToken cancellation)
    {
        // A race depends on nothing but its seed, so it is run again, as far as it had got.
        if (recorded.Request.Objective is not null)
        {
            var limit = recorded.Status == RunStatus.Converged ? recorded.Request.MaxObservations : Math.Max(1, recorded.TotalObservations);
            var again =
                recorded.PinnedRequest with { MaxObservations = limit, MaxTime = null, Engines = [], Upload = null, Continues = null };
            var rerun = new LocalRuns(catalogue).Run(again, cancellation);
            return rerun.Error is null ? rerun : throw new Simulation.ModelException(rerun.Error);
        }

        var model = catalogue.Find(recorded.Request.ModelName);
        var plan = new RunPlan(RequestResolver.Resolve(recorded.PinnedRequest, model.Info, Parallelism.All));
        var reached = new Dictionary<long, Checkpoint>[recorded.Replications.Count];
        var options = new ParallelOptions { CancellationToken = cancellation, MaxDegreeOfParallelism = Environment.ProcessorCount };
        Parallel.For(0, reached.Length, options, i => reached[i] = Recompute(plan, model, recorded.Replications[i], cancellation));
        if (reached.SelectMany(lengths => lengths.Values).FirstOrDefault(checkpoint => checkpoint.Failure is not null) is { } failed)
        {
            throw new Simulation.ModelException(failed.Failure!);
        }

        MetricResult Reassess(MetricResult metric)
        {
            var statistic = Statistic.Of(metric);
            var pooled = recorded.Replications
                .Select((replication, i) => reached[i].GetValueOrDefault(LengthFor(statistic.Key, replication)))
                .OfType<Checkpoint>()
                .Take(metric.Replications);
            var assessor = new Assessor(plan, [.. pooled], recorded.Metrics.Count + recorded.Curves.Count);
            var finding = assessor.Find(statistic);

            // The first release did not examine tails.
            return (metric.TailShape is null ? finding : assessor.WithTail(finding)).ToResult(metric.Status);
        }

        CurveResult Redraw(CurveResult curve)
        {
            Checkpoint[] executions = [.. reached.Select(lengths => lengths.Values.Last())];
            return Array.Exists(executions, execution => execution.CurveOf(curve.Name) is not null)
                ? new CurveFinding(plan, curve.Name, executions, recorded.Metrics.Count + recorded.Curves.Count)
                    .Refine()
                    .ToResult(curve.Status)
                : throw new Simulation.ModelException($"The model no longer gives the curve {Format.Quote(curve.Name)}.");
        }

        return recorded with { Metrics = [.. recorded.Metrics.Select(Reassess)], Curves = [.. recorded.Curves.Select(Redraw)] };
    }

    /// <summary>Every estimate of a result.</summary>
    private static IEnumerable<MetricResult> Figures(RunResult run)
    {
        static MetricResult Figure(string name, double? estimate, double? halfWidth) =>
            new() { Name = name, Status = default, Confidence = 0, Estimate = estimate, HalfWidth = halfWidth };
        var points = run.Curves.SelectMany(
            curve => curve.Estimate.Select((estimate, j) => Figure(curve.Name, estimate, curve.Upper?[j] - estimate)));
        var scenarios = run.Scenarios?.Select(scenario => Figure(Scenarios.Label(scenario.Inputs), scenario.Estimate, scenario.HalfWidth));
        return scenarios ?? run.Metrics.Concat(points);
    }

    private static bool Matches(MetricResult then, MetricResult now)
    {
        static double? Rounded(double? saved, double? found, double? scale = 0) =>
            Math.Abs(found - saved ?? double.NaN) <= Tolerance * Math.Max(Math.Abs(saved ?? 0), scale ?? 0) ? saved : found;

        return then == now with
        {
            Estimate = Rounded(then.Estimate, now.Estimate, then.HalfWidth),
            HalfWidth = Rounded(then.HalfWidth, now.HalfWidth),
            Absolute = Rounded(then.Absolute, now.Absolute),
            Shortfall = Rounded(then.Shortfall, now.Shortfall),
            Comparison = now.Comparison is { } compared
                ? compared with { Baseline = Rounded(then.Comparison?.Baseline, compared.Baseline) }
                : null,
        };
    }

    private static long LengthFor(string metric, ReplicationResult replication) =>
        replication.FrozenAt?.GetValueOrDefault(metric, replication.Observations) ?? replication.Observations;

    /// <summary>The replication's checkpoint at each length that some metric needs.</summary>
    private static Dictionary<long, Checkpoint> Recompute(
        RunPlan plan,
        CatalogueEntry model,
        ReplicationResult recorded,
        CancellationToken cancellation)
    {
        var reached = new Dictionary<long, Checkpoint>();
        using var replication = new Replication(plan, model, recorded.Substream);
        using var cutShort = cancellation.Register(replication.Dispose);
        Checkpoint? checkpoint = null;
        bool IsShortOf(long length) => checkpoint is null || (checkpoint.Observations < length && checkpoint.Ending == Ending.None);
        foreach (var length in (recorded.FrozenAt?.Values.Where(length => length > 0) ?? []).Append(recorded.Observations).Order())
        {
            while (!cancellation.IsCancellationRequested && IsShortOf(length))
            {
                checkpoint = replication.Advance();
            }

            reached[length] = checkpoint!;
        }

        return reached;
    }
}
