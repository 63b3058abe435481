using System.CommandLine;
using Halfwidth.Contracts;
using Halfwidth.Reporting;

namespace Halfwidth.Cli;

internal sealed class EnginesCommand : Verb
{
    private readonly Option<bool> json = new("--json") { Description = "Print as JSON" };
    private readonly ServerOption server;

    public EnginesCommand()
        : base("engines", "List a server's engines")
    {
        Add(json);
        server = new(this);
    }

    public override int Run(Invocation invocation)
    {
        using var gateway = server.Require(invocation);
        var engines = gateway.Get<EngineStatus[]>("engines");
        Terminal.Print(invocation.Parsed.GetValue(json) ? ResultJson.Write(engines) + "\n" : EngineReport.Of(engines).ToText());
        EngineReport.Problems(engines).ToList().ForEach(Terminal.Say);
        return ExitCodes.Success;
    }
}
