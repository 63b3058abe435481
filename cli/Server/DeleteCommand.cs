using System.CommandLine;

namespace Halfwidth.Cli;

internal sealed class DeleteCommand : Verb
{
    private readonly Argument<string[]> ids = new("id") { Description = "A run, a sweep or an upload", Arity = ArgumentArity.OneOrMore };
    private readonly ServerOption server;

    public DeleteCommand()
        : base("delete", "Delete runs, sweeps or uploads from a server")
    {
        Add(ids);
        server = new(this);
    }

    public override int Run(Invocation invocation)
    {
        using var gateway = server.Require(invocation);
        foreach (var id in invocation.Parsed.GetRequiredValue(ids))
        {
            gateway.Delete(id);
            Terminal.Print($"Deleted {id}.\n");
        }

        return ExitCodes.Success;
    }
}
