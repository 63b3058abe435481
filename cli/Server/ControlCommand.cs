using System.CommandLine;
using Halfwidth.Reporting;

namespace Halfwidth.Cli;

/// <summary><c>pause</c>, <c>resume</c> and <c>stop</c>.</summary>
internal sealed class ControlCommand : Verb
{
    private readonly Argument<string> id = new("id") { Description = "The run" };
    private readonly ServerOption server;

    public ControlCommand(string verb, string description)
        : base(verb, description)
    {
        Add(id);
        server = new(this);
    }

    public override int Run(Invocation invocation)
    {
        using var gateway = server.Require(invocation);
        var run = gateway.Control(invocation.Parsed.GetRequiredValue(id), Name);
        Terminal.Print(new RunReport(Name == "stop" ? gateway.Follow(run, null, invocation.Interrupted) : run).Headline + "\n");
        return ExitCodes.Success;
    }
}
