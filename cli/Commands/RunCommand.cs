using System.CommandLine;
using Halfwidth.Contracts;

namespace Halfwidth.Cli;

internal sealed class RunCommand : Verb
{
    private readonly RequestOptions request;
    private readonly OutputOptions output;
    private readonly LocalModels models;
    private readonly ServerOption server;
    private readonly Option<bool> detach = new("--detach") { Description = "On a server: print the run's id and do not wait" };

    public RunCommand()
        : base("run", "Run a model, or any program after --, until its estimates are precise")
    {
        (request, output, models, server) = (new(this), new(this), new(this), new(this));
        Add(detach);
    }

    public override int Run(Invocation invocation)
    {
        var (asked, destination) = (request.Read(invocation), output.Read(invocation.Parsed));
        if (invocation.Parsed.GetValue(detach))
        {
            using var accepting = server.Require(invocation);
            Terminal.Print(accepting.Submit(asked, RunIds.Next()).Id + "\n");
            return ExitCodes.Success;
        }

        return destination.Deliver(Execute(asked, invocation));
    }

    private RunResult Execute(RunRequest asked, Invocation invocation)
    {
        using var progress = new RunProgress();
        using var gateway = server.Connect(invocation);
        if (gateway is null)
        {
            return new LocalRuns(models.For(invocation.Parsed, asked)) { OnProgress = progress.Show }.Run(asked, invocation.Interrupted);
        }

        var run = gateway.Submit(asked, RunIds.Next());
        Terminal.Say($"Submitted run {run.Id}.");
        return gateway.Follow(run, progress.Show, invocation.Interrupted);
    }
}
