using Halfwidth.Planning;
using Halfwidth.Reporting;
using Halfwidth.Simulation;

namespace Halfwidth.Gateway;

/// <summary>The form for a run, made from a model's inputs. A control's name is its field in the request.</summary>
internal static class FormView
{
    private static readonly (string Setting, string Label)[] Usual =
    [
        ("precision", "Precision"),
        ("confidence", "Confidence"),
        ("name", "Name"),
    ];

    private static readonly (string Setting, string Label)[] Rare =
    [
        ("absolute", "Absolute half-width"), ("quantiles", "Quantiles"), ("method", "Method"), ("warmup", "Warm-up"),
        ("parallel", "Replications"), ("seed", "Seed"), ("maxObservations", "Most observations"), ("maxTime", "Most time"),
        ("controls", "Controls"),
    ];

    public static Html Of(IReadOnlyList<ModelInfo> models, string? chosen)
    {
        var model = chosen is null ? models[0] : RequestResolver.FindModel(chosen, models);
        var choice = model.Metrics.Count > 0 ? $"Any of {Format.List(model.Metrics, "and")}" : "Empty for all, or their names";
        return $"""
            <div id="heading" class="heading"><h1>New run</h1></div>
            <form id="request" novalidate>
            <fieldset>
            <legend>Model</legend>
            {Field("model", "Model", model.Description, Choice("model", models.Select(one => one.Name), model.Name))}
            {Html.Each(model.Inputs, Input)}
            </fieldset>
            {Html.If(model.Inputs.Count > 0, Question(model))}
            <fieldset>
            <legend>Estimates</legend>
            {Field("metrics", "Metrics", $"{choice}, with commas between", Box("metrics", model.Metrics is [var main, ..] ? main : ""))}
            {Html.Each(Usual, Setting)}
            </fieldset>
            <details><summary>More settings</summary><fieldset aria-label="More settings">{Html.Each(Rare, Setting)}</fieldset></details>
            <p id="request-error" class="error" role="alert" tabindex="-1"></p>
            <button class="primary">Start</button>
            </form>
            """;
    }

    private static Html Question(ModelInfo model) => $"""
        <fieldset>
        <legend>Question</legend>
        <div class="kinds" role="radiogroup" aria-label="Kind of run">
        <label><input type="radio" name="kind" value="run" checked> One run</label>
        <label><input type="radio" name="kind" value="sweep"> A sweep over an input</label>
        <label><input type="radio" name="kind" value="compare"> A comparison with the first value</label>
                <label><input type="radio" name="kind" value="best"> The best value</label>
        </div>
        <div class="varying">
        {Field("varied", "Input to vary", "Its value above is not used", Choice("varied", model.Inputs.Select(input => input.Name), null))}
        {Field("vary", "Values", "A list such as 1,2,3, or from:to:step such as 0.1:0.9:0.1", Box("vary", ""))}
            </div>
            <div class="racing">
                {Field("direction", "Aim", "Of the first name under Metrics", Choice("direction", ["minimise", "maximise"], null))}
                {Field("indifference", "Indifference", "A difference too small to matter. Empty for the precision", Box("indifference", ""))}
                {Field("subjectTo", "Constraints", "Limits on other means, such as wait<=5, with commas between", Box("subjectTo", ""))}
            </div>
        </fieldset>
        """;

    private static Html Input(ModelInput input)
    {
        var (name, choices) = ($"inputs.{input.Name}", input.Type == InputType.Flag ? ["false", "true"] : input.Choices);
        return Field(
            name,
            input.Name,
            input.Description,
            choices is null ? Box(name, input.Default) : Choice(name, choices, input.Default));
    }

    private static Html Setting((string Name, string Label) shown)
    {
        var help = Settings
            .OfRun.First(setting => setting.Name == shown.Name)
            .Help.Replace("; repeatable", "")
            .Replace("--", "the ")
            .Split(" [default: ");
        var usual = shown.Name == "parallel" ? "all" : help.ElementAtOrDefault(1)?.TrimEnd(']');
        return Field(shown.Name, shown.Label, help[0], Box(shown.Name, "", usual));
    }

    private static Html Field(string name, string label, string help, Html control) => $"""
        <div class="field">
        <label for="{name}">{label}</label>{control}
        <p id="{name}-error" class="error" role="alert"></p><p id="{name}-help" class="help">{help}</p>
        </div>
        """;

    private static Html Box(string name, string? value, string? usual = null) =>
        $"""<input {Attributes(name)} value="{value}" placeholder="{usual}" autocomplete="off" spellcheck="false">""";

    private static Html Choice(string name, IEnumerable<string> choices, string? chosen) =>
        $"<select {Attributes(name)}>{Html.Each(choices, choice => $"<option {Html.If(choice == chosen, $"selected")}>{choice}</option>")}</select>";

    private static Html Attributes(string name) => $"id=\"{name}\" name=\"{name}\" aria-describedby=\"{name}-error {name}-help\"";
}
