using System.Diagnostics;
using Halfwidth.Contracts;
using MassTransit;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using RabbitMQ.Client;

namespace Halfwidth.Hosting;

/// <summary>A message that a process sends to itself through the broker, to learn whether messages get through.</summary>
internal sealed record Echo(string Sender);

/// <summary>
/// Keeps a process on the bus. When any part of a bus breaks, the whole is replaced: the library's own recovery waits for up to
/// half a minute, logs each try of each queue, and does not always bring every queue back.
/// </summary>
public sealed partial class BusConnection(Broker broker, IServiceProvider services, ILoggerFactory logs) : BackgroundService
{
    private static readonly TimeSpan Beat = TimeSpan.FromMilliseconds(500);
    private static readonly TimeSpan LateEcho = TimeSpan.FromSeconds(2.5);
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(10);

    // A broker under a memory alarm holds a connection and takes nothing from it, and a new one would fare no better.
    private static readonly TimeSpan LostEcho = TimeSpan.FromSeconds(45);

    private readonly string id = RunIds.Next();
    private readonly ILogger logger = logs.CreateLogger<BusConnection>();
    private long echoedAt;
    private string? reported;

    /// <summary>Why messages are not getting through, or null if they are.</summary>
    public string? Trouble => Bus is not null && (broker.Address is null || Stopwatch.GetElapsedTime(echoedAt) < LateEcho) ? null : Cause;

    /// <summary>Null while there is no connection.</summary>
    internal IBus? Bus { get; private set; }

    private string Cause { get; set; } = "it has not been reached yet";

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        while (!stoppingToken.IsCancellationRequested)
        {
            try
            {
                await Task.Run(() => StayConnected(stoppingToken), CancellationToken.None);
            }
            catch (Exception error) when (error is not OutOfMemoryException && !stoppingToken.IsCancellationRequested)
            {
                Cause = error.GetBaseException().Message;
                Report(Cause);
                await Task.Delay(Beat, stoppingToken);
            }
        }
    }

    [LoggerMessage(LogLevel.Warning, "The broker is away: {Cause:l}. Work goes on, and it is tried twice a second")]
    private static partial void LogAway(ILogger logger, string cause);

    [LoggerMessage(LogLevel.Information, "The broker is back")]
    private static partial void LogBack(ILogger logger);

    private static async Task Discard(ServiceProvider container)
    {
        try
        {
            using var timeout = new CancellationTokenSource(TimeSpan.FromSeconds(2));
            await container.GetRequiredService<IBusControl>().StopAsync(timeout.Token);
            await container.DisposeAsync();
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            // It was broken already.
        }
    }

    private List<(Subscription Queue, Receiver Receive)> Queues() =>
        [.. services.GetServices<ServiceLoop>().SelectMany(loop => loop.Subscriptions, (loop, queue) => (queue, (Receiver)loop.Receive))];

    /// <summary>Returns when the bus must be replaced.</summary>
    private async Task StayConnected(CancellationToken stopping)
    {
        using var starting = CancellationTokenSource.CreateLinkedTokenSource(stopping);
        starting.CancelAfter(Patience);
        if (broker.Address is { } address)
        {
            // The bus would hide the cause of a refusal and try again at its own pace.
            await using var trial = await new ConnectionFactory { Uri = address }.CreateConnectionAsync(starting.Token);
            await trial.CloseAsync(starting.Token);
        }

        var queues = Queues();
        var echoes = (new Subscription("echo") { IsPrivate = true }.To<Echo>(id), (Receiver)Hear);
        var container = BusFactory.Create(broker, broker.Address is null ? queues : [.. queues, echoes], logs);
        try
        {
            var bus = container.GetRequiredService<IBusControl>();
            await bus.StartAsync(broker.Address is null ? stopping : starting.Token);
            (Bus, Cause) = (bus, "it takes no messages, as under a memory or disk alarm");
            await (broker.Address is null ? Task.Delay(Timeout.Infinite, stopping) : Watch(bus, queues, stopping));
        }
        finally
        {
            (Bus, Cause) = (null, "the connection is being made again");
            await Task.WhenAny(Discard(container), Task.Delay(2 * Beat, CancellationToken.None));
        }
    }

    private async Task Watch(IBusControl bus, List<(Subscription Queue, Receiver Receive)> queues, CancellationToken stopping)
    {
        var (connectedAt, publisher) = (Stopwatch.GetTimestamp(), services.GetRequiredService<Publisher>());
        while (Queues().Select(one => one.Queue.Name).SequenceEqual(queues.Select(one => one.Queue.Name)))
        {
            var silence = Stopwatch.GetElapsedTime(Math.Max(connectedAt, echoedAt));
            if (bus.CheckHealth().Status != BusHealthStatus.Healthy || silence > LostEcho)
            {
                throw new IOException("the connection was lost");
            }

            if (Trouble is null || silence > 2 * LateEcho)
            {
                Report(Trouble);
            }

            publisher.Post(new Echo(id));
            await Task.Delay(Beat, stopping);
        }
    }

    private Task Hear(object message, DateTime? sent, CancellationToken cancellation)
    {
        echoedAt = Stopwatch.GetTimestamp();
        return Task.CompletedTask;
    }

    /// <summary>Logs an outage once at its start and once at its end.</summary>
    private void Report(string? trouble)
    {
        if (trouble is not null && reported is null)
        {
            LogAway(logger, trouble);
        }
        else if (trouble is null && reported is not null)
        {
            LogBack(logger);
        }

        reported = trouble;
    }
}
