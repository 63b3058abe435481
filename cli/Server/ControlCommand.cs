using System.CommandLine;
using Halfwidth.Reporting;

namespace Halfwidth.Cli;

/// <summary><c>pause</c>, <c>resume</c> and <c>stop</c>.</summary>
internal class ControlCommand : Verb
{
    private readonly Argument<string> id = new("id") { Description = "The run" };

    public ControlCommand(string verb, string description)
        : base(verb, description)
    {
        Add(id);
        Server = new(this);
    }

    protected ServerOption Server { get; }

    public override int Run(Invocation invocation)
    {
        using var gateway = Server.Require(invocation);
        var run = gateway.Control(Target(invocation), Name);
        Terminal.Print(RunReport.Of(Name == "stop" ? gateway.Follow(run, null, invocation.Interrupted) : run).Headline + "\n");
        return ExitCodes.Success;
    }

    protected string Target(Invocation invocation) => invocation.Parsed.GetRequiredValue(id);
}
