using System.Text.Json;

namespace Halfwidth.Contracts;

/// <summary>Reads a request from JSON, forgiving of spelling style and strict about meaning.</summary>
internal static class RequestReader
{
    private static readonly string[] Structured = ["model", "program", "inputs", "metrics", "vary"];

    public static RunRequest Read(JsonElement json)
    {
        var request = new RunRequest();
        foreach (var (name, value) in JsonFields.Of(json, "a request", [.. Structured, .. Setting.FieldNames(Settings.OfRun)]))
        {
            request = name switch
            {
                "model" => request with { Model = JsonFields.Text(name, value).Trim() },
                "program" => request with { Program = JsonFields.Arguments(name, value) },
                "inputs" => request with { Inputs = ReadInputs(value) },
                "metrics" => request with { Metrics = [.. JsonFields.Items(value).Select(ReadMetric)] },
                "vary" => request with { Vary = [.. JsonFields.Of(value, name).Select(field => ReadVariation(field.Name, field.Value))] },
                _ => Setting.Named(Settings.OfRun, name).Apply(request, value),
            };
        }

        return request;
    }

    public static Dictionary<string, object> ReadInputs(JsonElement json) =>
        JsonFields.Of(json, "inputs").ToDictionary(field => field.Name, field => ReadInput(field.Name, field.Value));

    private static Variation ReadVariation(string name, JsonElement values) => values.ValueKind == JsonValueKind.Array
        ? new(name, [.. values.EnumerateArray().Select(value => ReadInput(name, value))])
        : Variation.Read(name, JsonFields.Text(name, values));

    private static object ReadInput(string name, JsonElement value) => value.ValueKind switch
    {
        JsonValueKind.Number when value.TryGetDouble(out var number) => number,
        JsonValueKind.True or JsonValueKind.False => value.GetBoolean(),
        _ => JsonFields.Text(name, value),
    };

    private static MetricRequest ReadMetric(JsonElement json)
    {
        if (json.ValueKind != JsonValueKind.Object)
        {
            return MetricOption.Read(JsonFields.Text("metrics", json));
        }

        var metric = new MetricRequest("");
        foreach (var (name, value) in JsonFields.Of(json, "a metric", ["name", .. Settings.OfMetric.Select(setting => setting.Name)]))
        {
            metric = name == "name"
                ? metric with { Name = JsonFields.Text(name, value).Trim() }
                : Settings.OfMetric.First(setting => setting.Name == name).Apply(metric, value);
        }

        return metric;
    }
}
