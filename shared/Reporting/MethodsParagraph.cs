using Halfwidth.Contracts;
using Halfwidth.Simulation;

namespace Halfwidth.Reporting;

/// <summary>How a result was come by, in sentences that can go into a paper.</summary>
internal static class MethodsParagraph
{
    private static string Tool => $"Halfwidth {typeof(RunResult).Assembly.GetName().Version!.ToString(3)}";

    public static string Of(RunResult run, int replications)
    {
        var (request, size) = (
            run.PinnedRequest,
            $"{Format.Count(run.TotalObservations, "observation")} in {Format.Count(replications, "replication")}");
        var discarded = run
            .Metrics.Where(metric => metric.Discarded > 0)
            .Take(3)
            .Select(metric =>
                $"{Format.Count((double)metric.Discarded / Math.Max(1, metric.Replications), "observation")} of {Figures.Label(metric)}")
            .ToList();
        return Join(
            run.Source is null
                ? $"{RunReport.Subject(run)} was simulated under {Tool}, for {size}."
                : $"Recorded output of {size} was analysed with {Tool}.",
            Warmup(request),
            discarded.Count > 0 ? $"On average it was {Format.List(discarded, "and")}." : "",
            Intervals(request),
            run.Curves.Count > 0
                ? "Each band holds for its whole curve at once, and comes from a bootstrap of the largest t statistic over the times."
                : "",
            run.Metrics.Any(metric => metric.Controls is not null)
                ? "Means were corrected by control variates, with coefficients fitted to the rest of the data."
                : "",
            Stopping(run),
            run.Source is null ? Randomness(request) : "");
    }

    public static string OfRace(RunResult run, int scenarios, bool areExecutions) => Join(
        $"{Format.Count(scenarios, "scenario")} of {RunReport.Subject(run)} were simulated under {Tool}, for "
            + $"{Format.Count(run.TotalObservations, "observation")} in {Format.Count(run.TotalReplications ?? 0, "replication")}, "
            + $"on {(run.Request.IndependentStreams ? "independent" : "common")} random numbers.",
        "Scenarios were dropped by Kim and Nelson's fully sequential procedure, with variances updated at each stage"
            + $"{(areExecutions ? "" : " and estimated from batch means")}, or sooner by a sequential t test that took a tenth of the "
            + "risk.",
        run.Request.SubjectTo.Count > 0 ? "Each constraint was checked by a sequential test of the same form." : "",
        Warmup(run.PinnedRequest),
        run.Best?.Guarantee ?? "The procedure did not finish, so nothing is guaranteed.",
        "The scenarios' intervals hold jointly and at every stage.",
        Randomness(run.Request));

    public static string Of(SweepResult sweep) => Join(
        $"{RunReport.Subject(sweep.Request)} was simulated under {Tool} at {Format.Count(sweep.Points.Count, "setting")} of "
        + $"{Format.List(sweep.Request.Vary.Select(variation => variation.Input), "and")}, "
        + $"each with a target half-width of {Target(sweep.Request)}.",
        Warmup(sweep.Points[0].PinnedRequest),
        Intervals(sweep.Points[0].PinnedRequest),
        Randomness(sweep.Request),
        "The settings share that seed, so their errors are correlated.");

    public static string Of(CoverageResult study) => Join(
        $"Coverage was measured with {Tool} in {Format.Count(study.Experiments, "independent experiment")} on "
            + $"{RunReport.Subject(study.Request)}, "
        + $"each with a target half-width of {Target(study.Request)}. An experiment that gave no interval counts as a miss.",
        Warmup(study.Request),
        Intervals(study.Request),
        Randomness(study.Request));

    private static string Join(params string[] sentences) => string.Join(' ', sentences.Where(sentence => sentence.Length > 0));

    private static string Warmup(RunRequest request) => (request.Options.Warmup, request.Method) switch
    {
        ({ Count: null }, _) => "Each replication discarded its warm-up until Schruben's test of stationarity passed.",
        ({ Count: > 0 and var count }, _) => $"Each replication discarded its first {Format.Count(count, "observation")} as warm-up.",
        (null, "auto" or "auto-1" or "auto-2") => "The warm-up was found from the mean over all replications, and discarded from each.",
        (_, "aic" or "bic") => "The length of the transient was chosen by the information criterion.",
        _ => "No warm-up was discarded.",
    };

    private static string Intervals(RunRequest request) =>
        $"Intervals are at {Format.Percent(request.Confidence ?? 0, 6)} "
            + $"confidence{(request.Joint ? ", jointly by Bonferroni's inequality," : "")} "
        + $"{(request.Metrics.Any(metric => metric.Confidence is not null) ? "unless stated, " : "")}and come from "
        + request.Method switch
        {
            "auto" or "auto-2" => "the lowest cosine coefficients of batch means pooled over the replications, widened for a fitted "
                + "slow component (the rule auto-2).",
            "auto-1" => "the widest of the spectral estimate of Heidelberger and Welch (1981) and low-frequency cosine estimates, "
                + "on batch means pooled over the replications.",
            "spectral" => "the spectral method of Heidelberger and Welch (1981), pooled over the replications.",
            "independent" => "Student's t on one value for each independent replication.",
            "classical" => "Student's t on single observations, which ignores their correlation.",
            "polarised" => "replications that start empty and full in turn.",
            "aic" or "bic" => $"a maximum-likelihood fit across replications, chosen by {request.Method.ToUpperInvariant()}.",
            var name => $"{name?.Replace('-', ' ')}, pooled over the replications.",
        };

    private static string Stopping(RunResult run) => run switch
    {
        { Request.Vary.Count: > 0 } => Comparison(run.Request),
        { Status: not RunStatus.Converged } =>
            $"Not every estimate reached the target of {Target(run.Request)}; those marked provisional may cover less often.",
        { Source: null, Request.Replications: null } => $"The run went on until the half-width was within {Target(run.Request)}.",
        _ => $"Each half-width is within {Target(run.Request)}.",
    };

    private static string Comparison(RunRequest request) =>
        $"The scenarios used {(request.IndependentStreams ? "independent" : "common")} random numbers. "
            + "The intervals of their differences hold "
        + "jointly and at every look, so the run could stop as soon as each difference was settled.";

    private static string Target(RunRequest request)
    {
        var relative = request.Precision is { } share ? $"{Format.Percent(share, 6)} of the estimate" : null;
        var absolute = request.Absolute is { } half ? Format.Exact(half) : null;
        var hasOwn = request.Metrics.Any(metric => (metric.Precision ?? metric.Absolute) is not null);
        return Format.List(new[] { relative, absolute }.OfType<string>(), "or") + (hasOwn ? ", unless a metric had its own" : "");
    }

    private static string Randomness(RunRequest request) => request.Program is not null
        ? $"Each replication gave the program's own generator a different seed, derived from the seed {request.Seed}."
        : $"Replications drew on separate substreams of {request.Generator switch
        {
            Generator.Philox => "Philox",
            Generator.Mrg32k3a => "MRG32k3a",
            _ => "xoshiro256++",
        }}, with the seed {request.Seed}.";
}
