using System.CommandLine;
using Halfwidth.Contracts;

namespace Halfwidth.Cli;

internal sealed class RunCommand : Verb
{
    private readonly RequestOptions request;
    private readonly OutputOptions output;
    private readonly LocalModels models;
    private readonly ServerOption server;
    private readonly ValuesOption values;
    private readonly Option<bool> detach = new("--detach") { Description = "On a server: print the run's id and do not wait" };

    /// <summary><c>run</c> or <c>compare</c>, since a comparison is a run that varies some inputs.</summary>
    public RunCommand(string verb, string description)
        : base(verb, description)
    {
        (request, output, models, server) = (new(this, Compares, Compares ? Settings.OfRun : null), new(this), new(this), new(this));
        values = new(this);
        Add(detach);
    }

    private bool Compares => Name == "compare";

    public override int Run(Invocation invocation)
    {
        var (asked, destination) = (values.Apply(invocation.Parsed, request.Read(invocation)), output.Read(invocation.Parsed));
        if (Compares != asked.Vary.Count > 0)
        {
            throw new RequestException(
                Compares ? "Say what to compare, as in --vary servers=1,2,3." : "The request varies inputs: use sweep or compare.");
        }

        if (invocation.Parsed.GetValue(detach))
        {
            using var accepting = server.Require(invocation);
            Terminal.Print(accepting.Submit(asked, RunIds.Next()).Id + "\n");
            return ExitCodes.Success;
        }

        var result = Execute(asked, invocation, destination.HasPlots);
        return values.Save(invocation.Parsed, [result], [], destination.Deliver(result));
    }

    private RunResult Execute(RunRequest asked, Invocation invocation, bool withTraces)
    {
        using var progress = new RunProgress();
        using var gateway = server.Connect(invocation);
        if (gateway is null)
        {
            var local = models.Runs(invocation.Parsed, asked) with { OnProgress = progress.Show, KeepsTraces = withTraces };
            return local.Run(asked, invocation.Interrupted);
        }

        var run = gateway.Submit(asked, RunIds.Next());
        Terminal.Say($"Submitted run {run.Id}.");
        run = gateway.Follow(run, progress.Show, invocation.Interrupted);
        return withTraces ? gateway.WithTraces(run) : run;
    }
}
