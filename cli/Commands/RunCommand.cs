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
    private readonly UploadOption upload;
    private readonly JournalOption journals;
    private readonly Option<bool> detach = new("--detach") { Description = "On a server: print the run's id and do not wait" };

    /// <summary><c>run</c> or <c>compare</c>, since a comparison is a run that varies some inputs.</summary>
    public RunCommand(string verb, string description)
        : base(verb, description)
    {
        (request, output, models, server) = (new(this, Compares, Compares ? Settings.OfRun : null), new(this), new(this), new(this));
        (values, upload, journals) = (new(this), new(this), JournalOption.Of(this));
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

        var parsed = invocation.Parsed;
        using var gateway = parsed.GetValue(detach) ? server.Require(invocation) : server.Connect(invocation);
        asked = upload.Apply(parsed, gateway, asked);
        if (parsed.GetValue(detach))
        {
            var accepted = gateway!.Submit(asked, RunIds.Next());
            Terminal.Print(accepted.Id + "\n");
            RunProgress.SayIfStuck(accepted);
            return ExitCodes.Success;
        }

        var result = gateway is null
            ? Execution.Here(models.Runs(parsed, asked) with { KeepsTraces = destination.HasPlots }, journals, asked, invocation)
            : Execution.On(gateway, asked, destination.HasPlots, invocation.Interrupted);
        return values.Save(parsed, [result], [], destination.Deliver(result));
    }
}
