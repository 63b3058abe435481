using System.Text.Json;
using System.Text.Json.Serialization;
using Halfwidth.Contracts;

namespace Halfwidth.Hosting;

/// <summary>How messages and stored rows are written: results as in their files, and checkpoints packed.</summary>
public static class MessageJson
{
    private static readonly JsonSerializerOptions Options = new(ResultJson.Options) { WriteIndented = false };

    public static string Write<T>(T value) => JsonSerializer.Serialize(value, Options);

    public static T Read<T>(string json) => JsonSerializer.Deserialize<T>(json, Options)!;

    internal static JsonSerializerOptions Configure(JsonSerializerOptions options)
    {
        options.Converters.Insert(0, new PackedCheckpoints());
        options.Converters.Insert(0, new AsInFiles());
        return ResultJson.Configure(options);
    }

    private sealed class PackedCheckpoints : JsonConverter<IReadOnlyList<Checkpoint>>
    {
        public override IReadOnlyList<Checkpoint> Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            CheckpointCodec.Decode(reader.GetBytesFromBase64());

        public override void Write(Utf8JsonWriter writer, IReadOnlyList<Checkpoint> value, JsonSerializerOptions options) =>
            writer.WriteBase64StringValue(CheckpointCodec.Encode(value));
    }

    // MassTransit's own converters would fold the letter case of metrics' names.
    private sealed class AsInFiles : JsonConverter<RunResult>
    {
        public override RunResult Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            JsonSerializer.Deserialize<RunResult>(ref reader, Options)!;

        public override void Write(Utf8JsonWriter writer, RunResult value, JsonSerializerOptions options) =>
            writer.WriteRawValue(JsonSerializer.SerializeToUtf8Bytes(value, Options), skipInputValidation: true);
    }
}
