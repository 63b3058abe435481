using System.CommandLine;
using Halfwidth.Contracts;
using Halfwidth.Planning;
using Halfwidth.Reporting;
using Halfwidth.Simulation;

namespace Halfwidth.Cli;

internal sealed class ModelsCommand : Verb
{
    private readonly Argument<string?> name = new("name") { Description = "A model to describe in full", Arity = ArgumentArity.ZeroOrOne };
    private readonly Option<bool> json = new("--json") { Description = "Print as JSON" };

    private readonly LocalModels local;
    private readonly ServerOption server;

    public ModelsCommand()
        : base("models", "List the models, or describe one")
    {
        Add(name);
        Add(json);
        (local, server) = (new(this), new(this));
    }

    public override int Run(Invocation invocation)
    {
        using var gateway = server.Connect(invocation);
        var models = gateway?.Get<ModelInfo[]>("models")
            ?? local.For(invocation.Parsed, new() { Model = invocation.Parsed.GetValue(name) }).Models;
        var one = invocation.Parsed.GetValue(name) is { } named ? RequestResolver.FindModel(named, models) : null;
        var text = one is null ? List(models) : Describe(one);
        Terminal.Print(invocation.Parsed.GetValue(json) ? ResultJson.Write<object>(one is null ? models : one) + "\n" : text);
        return ExitCodes.Success;
    }

    private static string List(IReadOnlyList<ModelInfo> models) =>
        new Table(
            ["Model", "Inputs", "Metrics", "Description"],
            [
                .. models.Select(model =>
                    Array.ConvertAll(
                        [
                            model.Name,
                            string.Join(", ", model.Inputs.Select(input => input.Name)),
                            string.Join(", ", model.Metrics),
                            model.Description,
                        ],
                        Format.Printable)),
            ]
        ).ToText();

    private static string Describe(ModelInfo model)
    {
        var inputs = new Table(
            ["Input", "Default", "Range", "Description"],
            [
                .. model.Inputs.Select(input =>
                    Array.ConvertAll([input.Name, input.Default ?? "required", Range(input), input.Description], Format.Printable)),
            ]);
        var metrics =
            model.Metrics.Count == 0 ? "whatever it observes" : Format.List(model.Metrics, "and") + " (the first unless you name others)";
        return $"{Format.Printable($"{model.Name}: {model.Description}")}\n\n{inputs.ToText()}\nMetrics: {metrics}\n";
    }

    private static string Range(ModelInput input) => input switch
    {
        { Choices: { } choices } => Format.List(choices, "or"),
        { Min: { } min, Max: { } max } => $"{Format.Exact(min)} to {Format.Exact(max)}",
        { Min: { } min } => $"from {Format.Exact(min)}",
        { Max: { } max } => $"up to {Format.Exact(max)}",
        _ => $"any {Figures.Word(input.Type)}",
    };
}
