using MassTransit;

namespace Halfwidth.Hosting;

internal delegate Task Receiver(object message, DateTime? sent, CancellationToken cancellation);

/// <summary>A durable queue and the messages that reach it.</summary>
public sealed class Subscription(string name)
{
    // What is lost is sent again, so a queue whose service is away drops its oldest messages and does not grow.
    private const int MostBytes = 256 << 20;
    private const int LongestWaitMilliseconds = 60_000;

    private readonly List<Action<IReceiveEndpointConfigurator, Receiver>> handlers = [];

    public string Name => $"halfwidth-{name}";

    /// <summary>It goes when its one process does.</summary>
    public bool IsPrivate { get; init; }

    /// <summary>Of the processes that listen, one at a time gets the messages.</summary>
    public bool HasSingleConsumer { get; init; }

    /// <param name="routingKey">For a message that is routed, which of them to take: <c>#</c> for all.</param>
    public Subscription To<T>(string? routingKey = null)
        where T : class
    {
        handlers.Add((endpoint, receive) =>
        {
            if (routingKey is not null && endpoint is IRabbitMqReceiveEndpointConfigurator rabbit)
            {
                rabbit.ConfigureMessageTopology<T>(false);
                rabbit.Bind<T>(binding => (binding.ExchangeType, binding.RoutingKey) = (RabbitMQ.Client.ExchangeType.Topic, routingKey));
            }

            endpoint.Handler<T>(context => receive(context.Message, context.SentTime, context.CancellationToken));
        });
        return this;
    }

    internal void Apply(IReceiveEndpointConfigurator endpoint, Receiver receive)
    {
        (endpoint.PrefetchCount, endpoint.ConcurrentMessageLimit, endpoint.PublishFaults) = (32, 1, false);
        endpoint.DiscardFaultedMessages();
        endpoint.DiscardSkippedMessages();
        if (endpoint is IRabbitMqReceiveEndpointConfigurator rabbit)
        {
            (rabbit.Durable, rabbit.AutoDelete, rabbit.SingleActiveConsumer) = (true, IsPrivate, HasSingleConsumer);
            rabbit.SetQueueArgument("x-max-length-bytes", MostBytes);
            rabbit.SetQueueArgument("x-message-ttl", LongestWaitMilliseconds);
        }

        handlers.ForEach(add => add(endpoint, receive));
    }
}
