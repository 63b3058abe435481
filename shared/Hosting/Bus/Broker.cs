using Halfwidth.Contracts;
using MassTransit;
using Microsoft.Extensions.DependencyInjection;

namespace Halfwidth.Hosting;

/// <summary>The transport under the bus.</summary>
/// <param name="Address">Null for the in-memory one.</param>
public sealed record Broker(Uri? Address)
{
    private const int ClusterPartitions = 16;

    /// <summary>Runs are split among this many queues, and the queues among the analysers.</summary>
    public int Partitions => Address is null ? 1 : ClusterPartitions;

    public int PartitionOf(string runId) => runId.Sum(letter => (int)letter) % Partitions;
}

/// <summary>The one place where a bus is configured.</summary>
public static class BusRegistration
{
    public static void AddInMemoryBus(this IServiceCollection services) =>
        Add(services, new(null), bus => bus.UsingInMemory((context, factory) => Configure(context, factory)));

    internal static void AddRabbitMq(this IServiceCollection services, string address)
    {
        var broker = Uri.TryCreate(address, UriKind.Absolute, out var uri) && uri.Scheme is "amqp" or "amqps"
            ? new Broker(uri)
            : throw new Contracts.RequestException("ConnectionStrings__Broker must be of the form amqp://user:password@rabbitmq:5672");
        Add(services, broker, bus => bus.UsingRabbitMq((context, factory) =>
        {
            var login = Array.ConvertAll((uri.UserInfo.Length > 0 ? uri.UserInfo : "guest:guest").Split(':', 2), Uri.UnescapeDataString);
            var virtualHost = Uri.UnescapeDataString(uri.AbsolutePath.TrimStart('/'));
            var usualPort = uri.Scheme == "amqps" ? 5671 : 5672;
            var port = uri.Port > 0 ? uri.Port : usualPort;
            factory.Host(uri.Host, (ushort)port, virtualHost.Length > 0 ? virtualHost : "/", host =>
            {
                host.Username(login[0]);
                host.Password(login.ElementAtOrDefault(1) ?? "");
                host.Heartbeat(TimeSpan.FromSeconds(10));
                host.MaxMessageSize(Limits.MessageBytes);
                if (uri.Scheme == "amqps")
                {
                    host.UseSsl(tls => tls.EnforcePolicyErrors(System.Net.Security.SslPolicyErrors.RemoteCertificateChainErrors));
                }
            });
            factory.Publish<IRunMessage>(topology => topology.Exclude = true);
            Route<RunRequested>(factory, message => Format.Exact(broker.PartitionOf(message.RunId)));
            Route<CheckpointsReached>(factory, message => Format.Exact(broker.PartitionOf(message.RunId)));
            Route<AssignWork>(factory, message => message.EngineId);
            Configure(context, factory);
        }));
    }

    private static void Add(IServiceCollection services, Broker broker, Action<IBusRegistrationConfigurator> useTransport)
    {
        // The variable would override the code, so it is set as well.
        Environment.SetEnvironmentVariable("MASSTRANSIT_USAGE_TELEMETRY", "false");
        services.AddSingleton(broker).AddSingleton<Publisher>();
        services.Configure<MassTransitHostOptions>(options => options.StopTimeout = TimeSpan.FromSeconds(5));
        services.AddMassTransit(bus =>
        {
            bus.DisableUsageTelemetry();
            useTransport(bus);
        });
    }

    private static void Route<T>(IRabbitMqBusFactoryConfigurator factory, Func<T, string> key)
        where T : class
    {
        factory.Publish<T>(topology => topology.ExchangeType = RabbitMQ.Client.ExchangeType.Topic);
        factory.Send<T>(topology => topology.UseRoutingKeyFormatter(context => key(context.Message)));
    }

    private static void Configure(IServiceProvider services, IBusFactoryConfigurator factory)
    {
        factory.ConfigureJsonSerializerOptions(MessageJson.Configure);
        foreach (var loop in services.GetServices<ServiceLoop>())
        {
            if (loop.Subscription is { } subscription)
            {
                factory.ReceiveEndpoint(subscription.Name, endpoint => subscription.Apply(endpoint, loop));
            }
        }
    }
}
