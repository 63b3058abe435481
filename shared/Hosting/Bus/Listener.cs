using MassTransit;
using Microsoft.Extensions.DependencyInjection;

namespace Halfwidth.Hosting;

/// <summary>Takes the messages of a queue that a service has chosen while it runs.</summary>
public sealed class Listener(IServiceProvider services, Subscription queue, ServiceLoop loop)
{
    private readonly HostReceiveEndpointHandle endpoint =
        services.GetRequiredService<IBusControl>().ConnectReceiveEndpoint(queue.Name, configurator => queue.Apply(configurator, loop));

    public Task Close() => endpoint.StopAsync();
}
