using System.Diagnostics;
using System.Diagnostics.Metrics;
using System.Threading.Channels;
using Halfwidth.Contracts;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace Halfwidth.Hosting;

/// <summary>The shell round a core: it hands over one message at a time, and the time, and carries on past any fault.</summary>
public abstract partial class ServiceLoop(ILogger logger) : BackgroundService
{
    private const int InboxLength = 64;
    private static readonly TimeSpan LongestStep = TimeSpan.FromSeconds(10);

    private static readonly Histogram<double> CheckpointLag = Telemetry.Meter.CreateHistogram(
        "halfwidth.checkpoint.lag",
        "s",
        "From an engine's publishing checkpoints to the analyser's taking them",
        advice: new InstrumentAdvice<double> { HistogramBucketBoundaries = [0.005, 0.02, 0.05, 0.1, 0.2, 0.5, 1, 2, 5, 10, 30] });

    private readonly Channel<(object? Message, DateTime? Sent)> inbox = Channel.CreateBounded<(object?, DateTime?)>(InboxLength);
    private readonly long started = Stopwatch.GetTimestamp();
    private readonly IntervalTimer complaint = new(TimeSpan.FromMinutes(1));
    private long lookedUpAt = Stopwatch.GetTimestamp();

    /// <summary>The queues that it wants now. They are read from another thread.</summary>
    public abstract IReadOnlyList<Subscription> Subscriptions { get; }

    /// <summary>Why it is not ready, or null if it is.</summary>
    internal string? Trouble => IsStopping ? "It is shutting down." : IsStuck ? "It is stuck, most likely waiting for the database." : null;

    protected bool IsStopping { get; private set; }

    /// <summary>Once it has been told to stop, it goes on handling messages for as long as this holds.</summary>
    protected virtual bool HasWorkToFinish => false;

    /// <summary>The longest that it goes without a <see cref="Act"/>.</summary>
    protected virtual TimeSpan Interval => TimeSpan.FromMilliseconds(100);

    protected TimeSpan Now => Stopwatch.GetElapsedTime(started);

    protected ILogger Logger => logger;

    private bool IsStuck => Stopwatch.GetElapsedTime(lookedUpAt) > LongestStep;

    public static void Add<T>(IServiceCollection services)
        where T : ServiceLoop
    {
        services.AddSingleton<T>().AddSingleton<ServiceLoop>(provider => provider.GetRequiredService<T>());
        services.AddHostedService(provider => provider.GetRequiredService<T>());
    }

    /// <summary>Waits while the inbox is full, which leaves the backlog with the broker.</summary>
    internal async Task Receive(object message, DateTime? sent, CancellationToken cancellation)
    {
        while (await inbox.Writer.WaitToWriteAsync(cancellation) && !inbox.Writer.TryWrite((message, sent)))
        {
            // Another queue's message took the place.
        }
    }

    /// <summary>Brings the next <see cref="Act"/> forward.</summary>
    protected void Wake() => inbox.Writer.TryWrite(default);

    protected abstract Task Handle(object message);

    /// <summary>Acts on what has been handled, and on the passing of time.</summary>
    protected abstract Task Act();

    /// <summary>The last thing that it does in a graceful shutdown.</summary>
    protected virtual Task Leave() => Task.CompletedTask;

    protected sealed override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        using var timer = new Timer(_ => Wake());
        using var stopping = stoppingToken.Register(() =>
        {
            IsStopping = true;
            Wake();
        });
        Wake();
        while (await inbox.Reader.WaitToReadAsync(CancellationToken.None))
        {
            for (var i = 0; i < InboxLength && inbox.Reader.TryRead(out var next); i++)
            {
                await Guard(() => Deliver(next.Message, next.Sent));
            }

            await Guard(Act);
            timer.Change(Interval, Interval);
            if (IsStopping && !HasWorkToFinish)
            {
                inbox.Writer.TryComplete();
            }
        }

        await Guard(Leave);
    }

    [LoggerMessage(LogLevel.Warning, "Carrying on after a fault: {Cause}")]
    private static partial void LogFault(ILogger logger, Exception? error, string cause);

    private async Task Deliver(object? message, DateTime? sent)
    {
        if (message is CheckpointsReached && sent is { } time)
        {
            CheckpointLag.Record((DateTime.UtcNow - time).TotalSeconds);
        }

        using var scope = message is IRunMessage about ? Telemetry.For(about.RunId, message.GetType().Name) : null;
        await (message is null ? Task.CompletedTask : Handle(message));
    }

    private async Task Guard(Func<Task> action)
    {
        try
        {
            await action();
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            if (complaint.IsDue(Now))
            {
                LogFault(logger, error is System.Data.Common.DbException ? null : error, error.Message);
            }
        }

        lookedUpAt = Stopwatch.GetTimestamp();
    }
}
