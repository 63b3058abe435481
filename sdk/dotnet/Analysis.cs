using Halfwidth.Analyser;
using Halfwidth.Contracts;
using Halfwidth.Engine;
using Halfwidth.Planning;
using Halfwidth.Simulation;
using Halfwidth.Statistics;

namespace Halfwidth;

/// <summary>The answer to an observation. The names in capitals are those of the AKAROA report.</summary>
public enum AnalysisState
{
    /// <summary>INTP: no steady state has been found yet.</summary>
    Transient,

    /// <summary>CONT.</summary>
    Continue,

    /// <summary>ESTN: there is a new interval, and it is not yet precise.</summary>
    Estimated,

    /// <summary>EPOK: this metric has just become precise, and others have not.</summary>
    MetricDone,

    /// <summary>OKAS: this metric needs no more observations.</summary>
    AlreadyDone,

    /// <summary>SABP: this metric lies on the uninteresting side of its threshold. See <see cref="Analysis.IsDone"/>.</summary>
    Abandoned,

    /// <summary>STOP: every metric is done, or a limit has been reached. The result says which.</summary>
    Stop,
}

/// <summary>Precision control for a loop of your own, as one replication: <c>while (!analysis.IsDone) analysis.Add(Next());</c></summary>
[System.Diagnostics.CodeAnalysis.SuppressMessage("Design", "CA1001", Justification = "Its replication starts no process.")]
public sealed class Analysis
{
    private readonly RunPlan plan;
    private readonly AnalyserCore analyser;
    private readonly Replication replication;
    private readonly Metric[] metrics;
    private readonly AnalysisState[] states;
    private readonly System.Diagnostics.Stopwatch clock = System.Diagnostics.Stopwatch.StartNew();

    /// <summary>Metrics are numbered from 0 in the order of the request. If it names none, there is one, called value.</summary>
    public Analysis(RunRequest? request = null)
    {
        var info = new ModelInfo("analysis", "", [], ["value"]) { MayHaveOtherMetrics = true };
        plan = new(RequestResolver.Resolve((request ?? new()) with { Parallel = 1 }, info, 1));
        if (plan.Sampling.ManyShortReplications)
        {
            throw new RequestException($"The method {plan.Method.Name} needs many replications, and an analysis has one.", "method");
        }

        analyser = new(new("analysis", plan.Request));
        replication = new(plan, new(info, (_, _, _) => new Fed()), 0);
        metrics = [.. plan.Request.Metrics.Select(metric => replication.Recorder.Metric(metric.Name))];
        states = new AnalysisState[metrics.Length];
        Result = analyser.Result();
    }

    public Analysis(double precision, double confidence = RequestResolver.UsualConfidence, int metrics = 1)
        : this(
            new()
            {
                Precision = precision,
                Confidence = confidence,
                Metrics = [.. Enumerable.Range(0, metrics).Select(i => $"value{i}")],
            }
        )
    { }

    public bool IsDone => analyser.IsFinished;

    /// <summary>As it stood at the last checkpoint.</summary>
    public RunResult Result { get; private set; }

    /// <exception cref="ModelException">An observation is not a finite number.</exception>
    public AnalysisState Add(double value, int metric = 0, double? weight = null)
    {
        if (IsDone)
        {
            return AnalysisState.Stop;
        }

        if (weight is { } held)
        {
            metrics[metric].Record(value, held);
        }
        else
        {
            metrics[metric].Record(value);
        }

        if (replication.IsAtCheckpoint)
        {
            Assess();
        }

        var state = states[metric];
        states[metric] = state switch
        {
            AnalysisState.Estimated => AnalysisState.Continue,
            >= AnalysisState.MetricDone => AnalysisState.AlreadyDone,
            _ => state,
        };
        return IsDone && state != AnalysisState.Abandoned ? AnalysisState.Stop : state;
    }

    public double? Mean(int metric = 0) => Of(metric).Estimate;

    /// <summary>The half-width over the normal quantile, so it includes the method's allowance for its own error.</summary>
    public double? StandardError(int metric = 0) => Of(metric).HalfWidth / Quantiles.Normal(Of(metric).Confidence);

    public double? RelativePrecision(int metric = 0) => Of(metric).HalfWidth / Math.Abs(Of(metric).Estimate ?? 0);

    public long RunLength(int metric = 0) => Of(metric).Observations;

    public long Discarded(int metric = 0) => Of(metric).Discarded;

    private MetricResult Of(int metric) => Result[metrics[metric].Name];

    private void Assess()
    {
        var checkpoint = replication.Advance()!;
        analyser.Handle(new CheckpointsReached(Result.Id, [checkpoint]), clock.Elapsed);
        analyser.Tick(clock.Elapsed);
        Result = checkpoint.Failure is null ? analyser.Result() : throw new ModelException(checkpoint.Failure);
        for (var i = 0; i < states.Length; i++)
        {
            var parts = Result.Metrics.Where(result => result.Name == metrics[i].Name).ToList();
            states[i] = states[i] >= AnalysisState.MetricDone ? states[i]
                : parts.Exists(part => part.HalfWidth is null) ? AnalysisState.Transient
                : parts.Exists(part => part.Status == MetricStatus.Running) ? AnalysisState.Estimated
                : parts.Exists(part => part.Status == MetricStatus.Abandoned) ? AnalysisState.Abandoned
                : AnalysisState.MetricDone;
        }
    }

    /// <summary>The user's loop has already made the observations.</summary>
    private sealed class Fed : ISimulation
    {
        public bool Advance(int observations) => true;
    }
}
