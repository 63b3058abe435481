using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using System.Text.Unicode;

namespace Halfwidth.Contracts;

/// <summary>The result file format.</summary>
public static class ResultJson
{
    public static JsonSerializerOptions Options { get; } = Configure(new(JsonSerializerDefaults.Web)
    {
        WriteIndented = true,
        NewLine = "\n",
        RespectNullableAnnotations = true,
        Encoder = JavaScriptEncoder.Create(UnicodeRanges.All),
        TypeInfoResolver = new DefaultJsonTypeInfoResolver(),
    });

    /// <summary>Makes other options spell the contracts' enumerations as result files do.</summary>
    public static JsonSerializerOptions Configure(JsonSerializerOptions options)
    {
        options.Converters.Insert(0, new JsonStringEnumConverter(JsonNamingPolicy.KebabCaseLower));
        return options;
    }

    public static string Write<T>(T value) => JsonSerializer.Serialize(value, Options);

    public static RunResult Read(JsonElement json)
    {
        if (json.ValueKind != JsonValueKind.Object || !json.TryGetProperty("schemaVersion", out var version))
        {
            throw new RequestException("This is not a result: it has no schemaVersion. Save one with --report result.json.");
        }

        if (version.ValueKind != JsonValueKind.Number || version.GetDouble() > RunResult.CurrentSchemaVersion)
        {
            throw new RequestException($"This result has schemaVersion {version}, which needs a later Halfwidth.");
        }

        try
        {
            return json.Deserialize<RunResult>(Options)!;
        }
        catch (JsonException error)
        {
            throw new RequestException($"This result is damaged at {error.Path}: {error.Message}");
        }
    }
}
