using System.CommandLine;
using Halfwidth.Contracts;
using Halfwidth.Engine;
using Halfwidth.Hosting;
using Microsoft.Extensions.Hosting;

namespace Halfwidth.Cli;

/// <summary>The engine service, for a machine that has the tool and no container.</summary>
internal sealed class EngineCommand : Verb
{
    private readonly Option<string> broker;
    private readonly ServiceOptions service;

    public EngineCommand()
        : base("engine", "Join this machine to a cluster")
    {
        broker = Value("--broker", "URL", "The cluster's broker, as amqp://user:password@host; also HALFWIDTH_BROKER");
        service = new(this, "Models", "Slots", "Name", "Class", "Grace", "AllowUploads");
    }

    public override int Run(Invocation invocation)
    {
        var builder = ServiceHost.CreateBuilder([]);
        var address = invocation.Parsed.GetValue(broker)
            ?? Environment.GetEnvironmentVariable("HALFWIDTH_BROKER")
            ?? builder.Configuration["ConnectionStrings:Broker"]
            ?? throw new RequestException("Name the broker with --broker URL or HALFWIDTH_BROKER.");

        // Several engines may share a machine, so the health routes take any free port.
        builder.Configuration["urls"] ??= "http://127.0.0.1:0";
        service.Apply(invocation.Parsed, builder.Configuration);
        builder.Services.AddRabbitMq(address, "--broker");
        using var app = ServiceHost.Build(builder, "engine", new EngineService());
        app.Start();
        Terminal.Say($"This engine joins the cluster at {new Uri(address).Authority}. Ctrl-C stops it once its executions have ended.");
        app.WaitForShutdown();
        return ExitCodes.Success;
    }
}
