using System.CommandLine;
using Halfwidth.Contracts;

namespace Halfwidth.Cli;

internal sealed class ServerOption
{
    private readonly Option<string> url = new("--server")
    {
        Description = "A gateway's address; also HALFWIDTH_SERVER, with HALFWIDTH_API_KEY",
        HelpName = "URL",
    };

    public ServerOption(Command command) => command.Add(url);

    /// <summary>A client of the server that the command names, or null if it names none.</summary>
    public GatewayClient? Connect(Invocation invocation) =>
        (invocation.Parsed.GetValue(url) ?? Environment.GetEnvironmentVariable("HALFWIDTH_SERVER")) is { Length: > 0 } address
            ? new(address, Environment.GetEnvironmentVariable("HALFWIDTH_API_KEY"))
            : null;

    public GatewayClient Require(Invocation invocation) =>
        Connect(invocation) ?? throw new RequestException("Name the server with --server URL or HALFWIDTH_SERVER.");
}
