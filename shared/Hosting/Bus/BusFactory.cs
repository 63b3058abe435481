using Halfwidth.Contracts;
using MassTransit;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;

namespace Halfwidth.Hosting;

/// <summary>The one place where a bus is configured.</summary>
internal static class BusFactory
{
    /// <summary>A container that holds one bus, which has not been started.</summary>
    public static ServiceProvider Create(Broker broker, IReadOnlyList<(Subscription Queue, Receiver Receive)> queues, ILoggerFactory logs)
    {
        // The variable would override the code, so it is set as well.
        Environment.SetEnvironmentVariable("MASSTRANSIT_USAGE_TELEMETRY", "false");
        var services = new ServiceCollection().AddSingleton(logs).AddLogging();
        services.AddMassTransit(bus =>
        {
            bus.DisableUsageTelemetry();
            if (broker.Address is null)
            {
                bus.UsingInMemory((_, factory) => Configure(factory, queues));
            }
            else
            {
                bus.UsingRabbitMq((_, factory) =>
                {
                    Connect(factory, broker.Address);
                    Route(factory, broker);
                    Configure(factory, queues);
                });
            }
        });
        return services.BuildServiceProvider();
    }

    private static void Connect(IRabbitMqBusFactoryConfigurator factory, Uri address)
    {
        var login =
            Array.ConvertAll((address.UserInfo.Length > 0 ? address.UserInfo : "guest:guest").Split(':', 2), Uri.UnescapeDataString);
        var virtualHost = Uri.UnescapeDataString(address.AbsolutePath.TrimStart('/'));
        var usualPort = address.Scheme == "amqps" ? 5671 : 5672;
        var port = address.Port > 0 ? address.Port : usualPort;
        factory.Host(address.Host, (ushort)port, virtualHost.Length > 0 ? virtualHost : "/", host =>
        {
            host.Username(login[0]);
            host.Password(login.ElementAtOrDefault(1) ?? "");
            host.Heartbeat(TimeSpan.FromSeconds(10));
            host.MaxMessageSize(Limits.MessageBytes);
            if (address.Scheme == "amqps")
            {
                host.UseSsl(tls => tls.EnforcePolicyErrors(System.Net.Security.SslPolicyErrors.RemoteCertificateChainErrors));
            }
        });
    }

    private static void Route(IRabbitMqBusFactoryConfigurator factory, Broker broker)
    {
        void By<T>(Func<T, string> key)
            where T : class
        {
            factory.Publish<T>(topology => topology.ExchangeType = RabbitMQ.Client.ExchangeType.Topic);
            factory.Send<T>(topology => topology.UseRoutingKeyFormatter(context => key(context.Message)));
        }

        string Partition(IRunMessage message) => Format.Exact(broker.PartitionOf(message.RunId));

        factory.Publish<IRunMessage>(topology => topology.Exclude = true);
        By<RunRequested>(Partition);
        By<CheckpointsReached>(Partition);
        By<WorkLost>(Partition);
        By<AssignWork>(message => message.EngineId);
        By<UploadSent>(message => message.EngineId);
        By<Echo>(message => message.Sender);
    }

    private static void Configure(IBusFactoryConfigurator factory, IReadOnlyList<(Subscription Queue, Receiver Receive)> queues)
    {
        factory.ConfigureJsonSerializerOptions(MessageJson.Configure);
        foreach (var (queue, receive) in queues)
        {
            // The broker may still be deleting the private queue of the last connection, and would take the new bindings with it.
            var name = queue.IsPrivate ? $"{queue.Name}-{RunIds.Next()}" : queue.Name;
            factory.ReceiveEndpoint(name, endpoint => queue.Apply(endpoint, receive));
        }
    }
}
