using System.Diagnostics;
using Halfwidth.Contracts;
using Halfwidth.Engine;
using Halfwidth.Planning;

namespace Halfwidth;

/// <summary>One replication of a program, run as <c>run</c> would but cut short if it goes on.</summary>
internal sealed class BriefExecution
{
    private const long EnoughObservations = 200_000;

    private static readonly TimeSpan UsualLimit = TimeSpan.FromSeconds(30);
    private static readonly TimeSpan LimitOfSeries = TimeSpan.FromSeconds(3);
    private static readonly TimeSpan LookInterval = TimeSpan.FromMilliseconds(20);

    public BriefExecution(Manifest manifest, RunPlan plan, int substream, CancellationToken stop)
    {
        using var replication = new Replication(plan, ProgramModel.Of(manifest, Transcript), substream);
        using var cut = new CancellationTokenSource();
        var clock = Stopwatch.StartNew();
        var running = Task.Factory.StartNew(() => Run(replication, cut.Token), default, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        while (!running.Wait(LookInterval, CancellationToken.None))
        {
            var isLong = replication.NumbersSeen > 4 * Limits.ShortSeries && !plan.IsOfExecutions;
            if (stop.IsCancellationRequested || clock.Elapsed > (plan.Request.MaxTime ?? (isLong ? LimitOfSeries : UsualLimit)))
            {
                cut.Cancel();
                replication.Dispose();
            }
        }

        Seconds = Math.Round(clock.Elapsed.TotalSeconds, 3);
        ExitCode = cut.IsCancellationRequested || replication.Programs is [] ? null : replication.Programs[0].Program.ExitCode;
    }

    public Transcript Transcript { get; } = new();

    /// <summary>Each that it reached, in order.</summary>
    public List<Checkpoint> Checkpoints { get; } = [];

    public string? Failure { get; private set; }

    public double Seconds { get; }

    /// <summary>Null unless it ended by itself.</summary>
    public int? ExitCode { get; }

    private void Run(Replication replication, CancellationToken cut)
    {
        while (!cut.IsCancellationRequested && replication.Observations < EnoughObservations)
        {
            if (replication.Advance() is not { } checkpoint || cut.IsCancellationRequested)
            {
                continue;
            }

            Failure = checkpoint.Failure;
            Checkpoints.AddRange(Failure is null ? [checkpoint] : []);
            if (checkpoint.Ending != Ending.None)
            {
                return;
            }
        }
    }
}
