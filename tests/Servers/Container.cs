using DotNet.Testcontainers.Builders;
using DotNet.Testcontainers.Containers;

namespace Halfwidth.Tests;

/// <summary>The broker or the database as the compose file has it, where <c>DOCKER_HOST</c> names an engine.</summary>
internal sealed class Container : Part
{
    private readonly IContainer container;

    public Container(string service, int innerPort) => container = new ContainerBuilder(Compose.Services[service].Image!)
        .WithEnvironment(Compose.Environment(service))
        .WithHostname(service)
        .WithPortBinding(Port, innerPort)
        .WithCreateParameterModifier(create =>
        {
            create.StopSignal = "SIGKILL";
            foreach (var binding in create.HostConfig!.PortBindings!.Values.SelectMany(bindings => bindings))
            {
                binding.HostIP = "127.0.0.1";
            }
        })
        .Build();

    public static bool IsConfigured => !string.IsNullOrEmpty(Environment.GetEnvironmentVariable("DOCKER_HOST"));

    public override void Start() => container.StartAsync().GetAwaiter().GetResult();

    public override void Kill() => container.StopAsync().GetAwaiter().GetResult();

    public override void Dispose() => container.DisposeAsync().AsTask().GetAwaiter().GetResult();
}
