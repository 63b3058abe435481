using System.CommandLine;
using Halfwidth.Contracts;
using Halfwidth.Planning;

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

    /// <summary><c>run</c>, <c>compare</c> or <c>best</c>, since the last two are runs that vary some inputs.</summary>
    public RunCommand(string verb, string description)
        : base(verb, description)
    {
        var heeded = verb switch
        {
            "compare" => Settings.OfRun.Except([.. Settings.OfRaces, Setting.Named(Settings.OfRun, "controls")]),
            "best" => Settings.OfRaces.Union(Settings.OfComparisons).Union(Settings.OfRun).Except(RaceOptions.Unheeded)
                .Select(setting => setting with { Help = setting.Help.Replace("the first scenario", "the leading scenario") }),
            _ => null,
        };
        (request, output, models, server) = (new(this, varies: heeded is not null, heeded), new(this), new(this), new(this));
        (values, upload, journals) = (new(this), new(this), JournalOption.Of(this));
        Add(detach);
    }

    public override int Run(Invocation invocation)
    {
        var (asked, destination) = (values.Apply(invocation.Parsed, request.Read(invocation)), output.Read(invocation.Parsed));
        RefuseOtherQuestion(asked);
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

    private void RefuseOtherQuestion(RunRequest asked)
    {
        var refusal = (Name, asked.Vary.Count > 0, asked.Objective is not null) switch
        {
            ("best", _, false) => "Say what makes a scenario the best, as in --minimise cost or --maximise profit.",
            ("run" or "compare", _, true) => "The request seeks the best scenario: use best.",
            ("compare", false, _) => "Say what to compare, as in --vary servers=1,2,3.",
            ("run", true, _) => "The request varies inputs: use sweep, compare or best.",
            _ => null,
        };
        if (refusal is not null)
        {
            throw new RequestException(refusal);
        }
    }
}
