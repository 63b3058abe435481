using System.Text.Json;

namespace Halfwidth.Contracts;

/// <summary>Reads a request from JSON, forgiving of spelling style and strict about meaning.</summary>
public static class RequestReader
{
    private static readonly string[] Structured = ["model", "program", "inputs", "metrics"];

    public static RunRequest Read(JsonElement json)
    {
        var request = new RunRequest();
        foreach (var (name, value) in JsonFields.Of(json, "a request", [.. Structured, .. Settings.OfRun.Select(setting => setting.Name)]))
        {
            request = name switch
            {
                "model" => request with { Model = JsonFields.Text(name, value).Trim() },
                "program" => request with { Program = JsonFields.Arguments(name, value) },
                "inputs" => request with { Inputs = ReadInputs(value) },
                "metrics" => request with { Metrics = [.. JsonFields.Items(value).Select(ReadMetric)] },
                _ => Settings.OfRun.First(setting => setting.Name == name).Apply(request, value),
            };
        }

        return request;
    }

    private static Dictionary<string, object> ReadInputs(JsonElement json) =>
        JsonFields.Of(json, "inputs").ToDictionary(field => field.Name, object (field) => field.Value.ValueKind switch
        {
            JsonValueKind.Number when field.Value.TryGetDouble(out var number) => number,
            JsonValueKind.True or JsonValueKind.False => field.Value.GetBoolean(),
            _ => JsonFields.Text(field.Name, field.Value),
        });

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
