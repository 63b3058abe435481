using Halfwidth.Contracts;
using MassTransit;

namespace Halfwidth.Hosting;

/// <summary>
/// Publishes without ever holding a service up. While the broker is away a publish blocks, so one that waits too long
/// or finds too many ahead of it is dropped; reconciliation sends it again.
/// </summary>
public sealed class Publisher(BusConnection connection)
{
    private const int MostInFlight = 2000;

    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(10);

    private int inFlight;

    public void Post(object message) => _ = Send(message);

    /// <summary>Completes when the broker has the message or it has been dropped, and never throws.</summary>
    public async Task Send(object message)
    {
        using var timeout = new CancellationTokenSource(Patience);
        try
        {
            if (Interlocked.Increment(ref inFlight) <= MostInFlight && connection.Bus is { } bus)
            {
                await bus.Publish(message, LimitAge(message), timeout.Token);
            }
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            // The connection logs an outage.
        }
        finally
        {
            Interlocked.Decrement(ref inFlight);
        }
    }

    // An old heartbeat would pass a dead engine off as alive.
    private static IPipe<PublishContext> LimitAge(object message) => message is EngineReported or EnginesListed or Echo
        ? Pipe.Execute<PublishContext>(context => context.TimeToLive = TimeSpan.FromSeconds(3))
        : Pipe.Empty<PublishContext>();
}
