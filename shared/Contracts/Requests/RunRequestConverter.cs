using System.Text.Json;
using System.Text.Json.Serialization;

namespace Halfwidth.Contracts;

internal sealed class RunRequestConverter : JsonConverter<RunRequest>
{
    public override RunRequest Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        RequestReader.Read(JsonElement.ParseValue(ref reader));

    public override void Write(Utf8JsonWriter writer, RunRequest value, JsonSerializerOptions options)
    {
        writer.WriteStartObject();
        WriteField(writer, "model", value.Model);
        WriteField(writer, "program", value.Program);
        writer.WritePropertyName("inputs");
        WriteInputs(writer, value.Inputs);
        if (value.Vary.Count > 0)
        {
            writer.WriteStartObject("vary");
            foreach (var (input, values) in value.Vary)
            {
                WriteField(writer, input, values);
            }

            writer.WriteEndObject();
        }

        writer.WriteStartArray("metrics");
        foreach (var metric in value.Metrics)
        {
            WriteMetric(writer, metric);
        }

        writer.WriteEndArray();
        WriteSettings(writer, Settings.OfRun, value);
        writer.WriteEndObject();
    }

    public static void WriteInputs(Utf8JsonWriter writer, IReadOnlyDictionary<string, object> inputs)
    {
        writer.WriteStartObject();
        foreach (var (name, input) in inputs)
        {
            WriteField(writer, name, input);
        }

        writer.WriteEndObject();
    }

    private static void WriteMetric(Utf8JsonWriter writer, MetricRequest metric)
    {
        if (Settings.OfMetric.All(setting => setting.Get(metric) is null))
        {
            writer.WriteStringValue(metric.Name);
            return;
        }

        writer.WriteStartObject();
        writer.WriteString("name", metric.Name);
        WriteSettings(writer, Settings.OfMetric, metric);
        writer.WriteEndObject();
    }

    private static void WriteSettings<T>(Utf8JsonWriter writer, IReadOnlyList<Setting<T>> settings, T target)
    {
        foreach (var setting in settings)
        {
            WriteField(writer, setting.Name, setting.Get(target));
        }
    }

    private static void WriteField(Utf8JsonWriter writer, string name, object? value)
    {
        if (value is not null)
        {
            writer.WritePropertyName(name);
            WriteValue(writer, value);
        }
    }

    private static void WriteValue(Utf8JsonWriter writer, object value)
    {
        switch (value)
        {
            case double number:
                writer.WriteNumberValue(number);
                break;
            case int or long:
                writer.WriteNumberValue(value as long? ?? (int)value);
                break;
            case bool flag:
                writer.WriteBooleanValue(flag);
                break;
            case System.Collections.IEnumerable items and not string:
                writer.WriteStartArray();
                foreach (var item in items)
                {
                    WriteValue(writer, item);
                }

                writer.WriteEndArray();
                break;
            default:
                writer.WriteStringValue(Format.Exact(value));
                break;
        }
    }
}
