using System.CommandLine;
using System.Text.Json;
using Halfwidth.Contracts;
using Halfwidth.Planning;
using Halfwidth.Reporting;

namespace Halfwidth.Cli;

/// <summary>Resumes a paused run on a server or, given a saved result, takes that further.</summary>
internal sealed class ResumeCommand : ControlCommand
{
    private readonly SettingOptions<RunRequest> settings;
    private readonly OutputOptions output;
    private readonly LocalModels models;
    private readonly ValuesOption values;
    private readonly JournalOption journals;

    public ResumeCommand()
        : base("resume", "Resume a paused run\nOr go on from a saved result: resume result.json --precision 1%")
    {
        var more = new Command("more");
        (settings, output, models) = (new(more, Continuation.Settings), new(more), new(more));
        (values, journals) = (new(more), JournalOption.Of(more));
        AddFurther("Options for a saved result", more);
    }

    public override int Run(Invocation invocation)
    {
        var (parsed, target) = (invocation.Parsed, Target(invocation));
        if (RunIds.IsWellFormed(target) && !File.Exists(target))
        {
            return settings.IsAnyGiven(parsed)
                ? throw new RequestException(
                    $"A paused run keeps its settings. To take a finished one further, save it first: halfwidth status {target} --report "
                    + "result.json")
                : base.Run(invocation);
        }

        var destination = output.Read(parsed);
        var (request, earlier, isSweep) = SettingsFile.Read(target, Read, Limits.ResultBytes);
        var asked = values.Apply(parsed, Tightened(request, parsed));
        using var gateway = Server.Connect(invocation);
        if (gateway is not null && !isSweep)
        {
            Announce(asked, earlier);
            var continued = Execution.On(gateway, asked with { Continues = earlier[0].Id }, destination.HasPlots, invocation.Interrupted);
            return values.Save(parsed, [continued], [], destination.Deliver(continued));
        }

        if (asked.Upload is not null || gateway is not null)
        {
            throw new RequestException(
                isSweep
                    ? "A sweep can be taken further only on this machine."
                    : "This run's model was uploaded. Name its server with --server.");
        }

        asked = asked with { Engines = [], Continues = null };
        var local = models.Runs(parsed, asked) with { Earlier = earlier, KeepsTraces = destination.HasPlots && !isSweep };
        RefuseChangedModel(local, earlier);
        Announce(asked, earlier);
        if (!isSweep)
        {
            var result = Execution.Here(local, journals, asked, invocation);
            return values.Save(parsed, [result], [], destination.Deliver(result));
        }

        using var journal = journals.Open(parsed, local.Catalogue, asked);
        var plan = local.Plan(asked);
        var sweep =
            plan.Result(RunIds.Next(), (local with { Journal = journal }).Run(plan.Points.Index(), invocation.Interrupted).ToDictionary());
        JournalOption.Close(journal, sweep.Points);
        return values.Save(
            parsed, sweep.Points, [.. asked.Vary.Select(one => one.Input)], destination.Deliver(new SweepReport(sweep), sweep.Status));
    }

    private static (RunRequest Request, RunResult[] Runs, bool IsSweep) Read(JsonElement json)
    {
        if (json.ValueKind == JsonValueKind.Object && json.TryGetProperty("points", out var points)
            && points.ValueKind == JsonValueKind.Array
            && points.GetArrayLength() > 0 && json.TryGetProperty("request", out var request))
        {
            RunResult[] runs = [.. points.EnumerateArray().Select(ResultJson.Read)];
            return (runs[0].PinnedRequest with { Vary = RequestReader.Read(request).Vary }, runs, true);
        }

        var run = ResultJson.Read(json);
        return run.Source is null
            ? (run.Request, [run], false)
            : throw new RequestException("This result is of recorded output, which cannot be made longer.");
    }

    private static void RefuseChangedModel(LocalRuns local, RunResult[] earlier)
    {
        if (earlier.Any(run =>
            run.SavedExecutions is not null
                && !new ModelVersion(local.Catalogue.Find(run.Request.ModelName), run.Request).IsThatOf(run)))
        {
            throw new RequestException(
                "The model's files have changed since this result was saved, so its executions cannot be pooled with new ones. "
                    + "Put the files back as they were, or start again with halfwidth run.");
        }
    }

    private static void Announce(RunRequest asked, RunResult[] earlier)
    {
        if (asked.Program is { } program)
        {
            Terminal.Say($"Running {string.Join(' ', program.Select(ShellQuoting.Quote))}");
        }

        var kept = earlier.Sum(
            run => Continuation.ExecutionsFor(new(asked with { Inputs = run.Request.Inputs, Vary = run.Request.Vary }), run).Length);
        Terminal.Say(kept switch
        {
            > 0 => $"Resuming after {Format.Count(kept, "finished execution")}.",
            _ when !new RunPlan(asked).Sampling.ManyShortReplications =>
                "A steady-state run cannot be continued, so it is computed again from the start.",
            _ => "The result holds no executions that can be used, so they are computed again.",
        });
    }

    /// <summary>The request of a run that had asked for this at once. A new precision takes the place of every earlier target.</summary>
    private RunRequest Tightened(RunRequest request, ParseResult parsed)
    {
        var given = settings.Apply(parsed, new());
        if (given.Precision is not null || given.Absolute is not null)
        {
            MetricRequest[] metrics = [.. request.Metrics.Select(metric => metric with { Precision = null, Absolute = null })];
            request = request with { Precision = null, Absolute = null, Replications = null, Metrics = metrics };
        }

        return settings.Apply(parsed, request with { MaxTime = null });
    }
}
