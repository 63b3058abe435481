using System.Diagnostics;
using Halfwidth.Contracts;
using Halfwidth.Engine;
using Halfwidth.Planning;
using Halfwidth.Simulation;
using Halfwidth.Statistics;

namespace Halfwidth;

/// <summary>Repeats a run on fresh seeds, through the cores that <c>run</c> uses, and counts how often it holds the truth.</summary>
internal sealed class CoverageStudy
{
    private const int MissesWanted = 200;
    private const int MostSequential = 100_000;
    private const int SingleExperiments = 200;
    private const double Confidence = 0.95;

    private readonly Catalogue catalogue;
    private readonly CoverageOptions options;
    private readonly RunRequest request;
    private readonly double trueValue;
    private readonly double? asymptoticVariance;
    private readonly Stopwatch clock = Stopwatch.StartNew();

    public CoverageStudy(Catalogue catalogue, RunRequest asked, CoverageOptions options)
    {
        (this.catalogue, this.options, request) = (catalogue, options, new LocalRuns(catalogue).Resolve(asked));
        if (request.Metrics.Count > 1)
        {
            throw new RequestException("A coverage study takes one metric at a time.", "metrics");
        }

        var model = catalogue.Find(request.ModelName);
        var exact = request.Metrics is [var metric] ? model.Exact(new(request.Inputs), metric.Name) : null;
        var statistic = new RunPlan(request).StatisticsOf(request.Metrics is [var named] ? named.Name : "")[^1];
        var known = statistic.Scenario > 0 ? null : statistic.Kind switch
        {
            Statistic.Quantile => exact?.Quantile?.Invoke(statistic.Level),
            Statistic.Exceedance => exact?.Exceedance?.Invoke(statistic.Level),
            Statistic.Variance => exact?.Variance,
            _ => exact?.Mean,
        };
        trueValue = options.TrueValue
            ?? known
            ?? throw new RequestException(
                $"The true value for {model.Info.Name} with these inputs is not known. Give it with --true-value.");
        asymptoticVariance = statistic is { Kind: Statistic.Mean, Scenario: 0 } ? exact?.AsymptoticVariance : null;
        if (options.Schedule == CoverageSchedule.Elastic && !HasLongReplicationsAlike)
        {
            throw new RequestException(
                $"The result of the method {request.Method} does not depend on the schedule, so leave --schedule out.");
        }
    }

    /// <summary>Every experiment so far, the dropped ones included.</summary>
    public List<Experiment> Done { get; } = [];

    private bool HasLongReplicationsAlike => new RunPlan(request).Sampling is { ManyShortReplications: false, IsPolarised: false };

    public CoverageResult Run(CancellationToken stop)
    {
        // The schedule's joins and deaths are spread over the length of a run.
        var length = options.Schedule == CoverageSchedule.Elastic ? RunFixed(request, -1, stop).Observations : 0;
        var (history, told) = (new List<Progress>(), TimeSpan.Zero);
        var status = options.Experiments is null ? RunStatus.Inconclusive : RunStatus.Converged;
        Experiment RunOne(int i, CancellationToken ending) => length > 0 ? RunElastic(length, i, ending) : RunFixed(request, i, ending);
        foreach (var experiment in Experiments.InOrder(options.Experiments ?? MostSequential, RunOne, stop))
        {
            Done.Add(experiment);
            var isLook = Done.Count % Math.Max(10, (1 << int.Log2(Done.Count)) / 64) == 0;
            if (options.OnProgress is { } tell && clock.Elapsed - told > TimeSpan.FromMilliseconds(200))
            {
                tell(Summarise(RunStatus.Running));
                told = clock.Elapsed;
            }

            if (isLook)
            {
                var now = Summarise(RunStatus.Running);
                history.Add(new(now.Experiments, now.Coverage, (now.Upper - now.Lower) / 2));
                if (options.Experiments is null && now.Misses >= MissesWanted && history[^1].HalfWidth <= options.HalfWidth)
                {
                    status = RunStatus.Converged;
                    break;
                }
            }
        }

        status = stop.IsCancellationRequested ? RunStatus.Stopped : status;
        var result = Done.Count > 0 ? Summarise(status) with { History = history } : throw new OperationCanceledException();
        return options.MeasuresSpeedUp ? WithSpeedUp(result, stop) : result;
    }

    private static Experiment Keep(RunResult run, long checkpoints) => run switch
    {
        { Error: { } error } => throw new ModelException($"The experiment with --seed {run.Request.Seed} failed. {error}"),
        { Metrics: [.., var metric] } when run.Metrics.All(other => other.Name == metric.Name) => new(metric, run.TotalObservations, checkpoints),
        _ => throw new RequestException("Name the one metric to study with --metric.", "metrics"),
    };

    private Experiment RunFixed(RunRequest each, int index, CancellationToken cancellation)
    {
        var wiring = new DirectWiring(catalogue, 1);
        var run = wiring.RunHere(new("experiment", each with { Seed = Experiments.Seed(request.Seed!.Value, index) }), cancellation);
        return Keep(run, wiring.CheckpointsSent);
    }

    private Experiment RunElastic(long length, int index, CancellationToken cancellation)
    {
        var schedule = new ElasticSchedule(catalogue, request with { Seed = Experiments.Seed(request.Seed!.Value, index) }, length);
        return Keep(schedule.Run(cancellation), schedule.CheckpointsSent);
    }

    private CoverageResult Summarise(RunStatus status)
    {
        var mean = Done.Average(experiment => experiment.Observations);
        var shortest = options.DropsShortRuns ? mean - Math.Sqrt(Done.Average(one => Math.Pow(one.Observations - mean, 2))) : 0;
        var counted = Done.FindAll(experiment => experiment.Observations >= shortest);
        var holding = counted.Count(experiment => experiment.Holds(trueValue));
        var (lower, upper) = Proportion.Interval(holding, counted.Count, Confidence, options.Interval);
        var first = Done[0].Metric;
        var allowed = new Target(first.Precision, first.Absolute, first.Confidence).AllowedHalfWidth(trueValue);
        return new()
        {
            Request = request,
            Status = status,
            Metric = Statistic.Of(first).Label,
            TrueValue = trueValue,
            Schedule = options.Schedule,
            Experiments = counted.Count,
            Misses = counted.Count - holding,
            Unconverged = counted.Count(experiment => experiment.Metric.Status != MetricStatus.Converged),
            Dropped = Done.Count - counted.Count,
            Coverage = (double)holding / counted.Count,
            Lower = lower,
            Upper = upper,
            Interval = options.Interval,
            MeanObservations = counted.Average(experiment => experiment.Observations),
            IdealObservations = allowed > 0 ? asymptoticVariance * Math.Pow(Quantiles.Normal(first.Confidence) / allowed, 2) : null,
            MeanHalfWidth = counted.Average(experiment => experiment.Metric.HalfWidth),
            MeanReplications = counted.Average(experiment => experiment.Metric.Replications),
            MeanWarmup = counted.Average(experiment => (double)experiment.Metric.Discarded / Math.Max(1, experiment.Metric.Replications)),
            MeanCheckpoints = counted.Average(experiment => experiment.Checkpoints),
            ElapsedSeconds = Math.Round(clock.Elapsed.TotalSeconds, 3),
        };
    }

    /// <summary>Adds the speed-up over one replication, and its bound: each must pass a warm-up and fill a set of batches.</summary>
    private CoverageResult WithSpeedUp(CoverageResult result, CancellationToken stop)
    {
        if (!HasLongReplicationsAlike || result.MeanReplications == 1)
        {
            return result.MeanReplications == 1 ? result with { SpeedUp = 1, AmdahlBound = 1 } : result;
        }

        var single = request with { Parallel = 1 };
        var alone = Experiments.InOrder(Math.Min(Done.Count, SingleExperiments), (i, ending) => RunFixed(single, i, ending), stop).ToList();
        var length = alone.Average(experiment => (double?)experiment.Observations);
        var shared = alone.Average(experiment => (double?)experiment.Metric.Observations) ?? 0;
        return result with
        {
            SpeedUp = length / (result.MeanObservations / result.MeanReplications),
            AmdahlBound = length / (result.MeanWarmup + Math.Max(Sampling.UsualBatches, shared / result.MeanReplications)),
        };
    }
}
