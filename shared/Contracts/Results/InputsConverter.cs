using System.Text.Json;
using System.Text.Json.Serialization;

namespace Halfwidth.Contracts;

/// <summary>Reads inputs back as the numbers, strings and booleans that they were written from.</summary>
internal sealed class InputsConverter : JsonConverter<IReadOnlyDictionary<string, object>>
{
    public override IReadOnlyDictionary<string, object> Read(
        ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        RequestReader.ReadInputs(JsonElement.ParseValue(ref reader));

    public override void Write(Utf8JsonWriter writer, IReadOnlyDictionary<string, object> value, JsonSerializerOptions options) =>
        RunRequestConverter.WriteInputs(writer, value);
}
