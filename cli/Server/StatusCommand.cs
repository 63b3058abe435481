using System.CommandLine;
using Halfwidth.Contracts;
using Halfwidth.Reporting;

namespace Halfwidth.Cli;

internal sealed class StatusCommand : Verb
{
    private readonly Argument<string?> id = new("id") { Description = "A run to show in full", Arity = ArgumentArity.ZeroOrOne };
    private readonly ServerOption server;
    private readonly OutputOptions output;

    public StatusCommand()
        : base("status", "List a server's latest runs, or show one")
    {
        Add(id);
        (server, output) = (new(this), new(this));
    }

    public override int Run(Invocation invocation)
    {
        using var gateway = server.Require(invocation);
        var destination = output.Read(invocation.Parsed);
        if (invocation.Parsed.GetValue(id) is { } named)
        {
            var run = destination.HasPlots ? gateway.WithTraces(gateway.Get(named)) : gateway.Get(named);
            var code = destination.Deliver(run);
            return run.IsFinished ? code : ExitCodes.Success;
        }

        var page = gateway.Get<RunPage>("runs");
        var table = Table.Of(["Run", "Status", "Model", "Estimate", "Name", "Owner"], page.Runs, run =>
        [
            run.Id,
            Figures.Word(run.Status),
            RunReport.Subject(run.Request),
            run.Metrics is [var first, ..] ? $"{Figures.Label(first)} {Figures.Estimate(first)}" : Figures.Unknown,
            Format.Printable(run.Request.Name ?? ""),
            Format.Printable(run.Owner ?? ""),
        ]);
        Terminal.Print(destination.Json ? ResultJson.Write(page) + "\n" : table.ToText());
        return ExitCodes.Success;
    }
}
