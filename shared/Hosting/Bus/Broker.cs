using Halfwidth.Contracts;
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

public static class BusRegistration
{
    public static void AddInMemoryBus(this IServiceCollection services) => Add(services, new(null));

    /// <param name="setting">What the user knows the address as.</param>
    public static void AddRabbitMq(this IServiceCollection services, string address, string setting) =>
        Add(services, Uri.TryCreate(address, UriKind.Absolute, out var uri) && uri.Scheme is "amqp" or "amqps"
            ? new(uri)
            : throw new RequestException($"{setting} must be of the form amqp://user:password@rabbitmq:5672"));

    private static void Add(IServiceCollection services, Broker broker)
    {
        services.AddSingleton(broker).AddSingleton<Publisher>().AddSingleton<BusConnection>();
        services.AddHostedService(provider => provider.GetRequiredService<BusConnection>());
    }
}
