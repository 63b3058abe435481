using System.Text.Json;
using System.Text.Json.Nodes;
using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace Halfwidth.Planning;

/// <summary>Reads a YAML or JSON file that a person wrote.</summary>
internal static class SettingsFile
{
    public const int MostBytes = 1 << 20;

    private const int Deepest = 32;

    private static readonly JsonDocumentOptions Forgiving = new()
    {
        AllowTrailingCommas = true,
        CommentHandling = JsonCommentHandling.Skip,
    };

    /// <summary>Reads the file with <paramref name="read"/>, and names it in any complaint.</summary>
    public static T Read<T>(string path, Func<JsonElement, T> read, int mostBytes = MostBytes)
    {
        var text = TextFile.ReadAll(path, mostBytes);
        try
        {
            return read(Parse(text, isJson: path.EndsWith(".json", StringComparison.OrdinalIgnoreCase)));
        }
        catch (RequestException error)
        {
            throw new RequestException($"{Format.Printable(path)}: {error.Message}", error.Field);
        }
    }

    public static JsonElement Parse(string text, bool isJson)
    {
        if (string.IsNullOrWhiteSpace(text))
        {
            throw new RequestException("The file is empty.");
        }

        try
        {
            if (isJson || text.AsSpan().TrimStart() is ['{' or '/', ..])
            {
                return JsonElement.Parse(text, Forgiving);
            }
        }
        catch (JsonException error) when (isJson)
        {
            throw new RequestException($"This is not valid JSON at line {error.LineNumber + 1}: {error.Message.Split(" LineNumber")[0]}");
        }
        catch (JsonException)
        {
            // YAML may start with a brace too.
        }

        return ParseYaml(text);
    }

    private static JsonElement ParseYaml(string text)
    {
        try
        {
            // Editors indent with tabs and web pages with no-break spaces, and YAML allows neither.
            var lines = text.Replace('\u00a0', ' ')
                .Split('\n')
                .Select(line => line[..^line.TrimStart().Length].Replace("\t", "    ") + line.TrimStart());
            var parser = new Parser(new StringReader(string.Join('\n', lines)));
            parser.Consume<StreamStart>();
            var root = parser.TryConsume<DocumentStart>(out _)
                ? ReadNode(parser, 0)
                : throw new RequestException("The file holds only comments.");
            parser.Consume<DocumentEnd>();
            return parser.TryConsume<DocumentStart>(out _) && ReadNode(parser, 0) is not null
                ? throw new RequestException("The file holds more than one YAML document.")
                : JsonElement.Parse(root?.ToJsonString() ?? "null");
        }
        catch (Exception error) when (error is YamlException or InvalidOperationException)
        {
            var place = error is YamlException yaml ? $" at line {yaml.Start.Line}" : "";
            throw new RequestException($"This is not valid YAML{place}: {Format.Printable(error.Message)}");
        }
    }

    // Scalars stay text, since each field knows its own type. Aliases are refused: a few lines of them can fill the memory.
    private static JsonNode? ReadNode(Parser parser, int depth) => parser.Consume<ParsingEvent>() switch
    {
        _ when depth > Deepest => throw new RequestException($"The file is nested more than {Deepest} deep."),
        Scalar { Style: ScalarStyle.Plain, Value: "" or "~" or "null" } => null,
        Scalar scalar => scalar.Value,
        SequenceStart => ReadList(parser, depth),
        MappingStart => ReadFields(parser, depth),
        var other => throw new RequestException($"Line {other.Start.Line} uses a YAML alias, which is not supported. Write the value out."),
    };

    private static JsonArray ReadList(Parser parser, int depth)
    {
        var items = new JsonArray();
        while (!parser.TryConsume<SequenceEnd>(out _))
        {
            items.Add(ReadNode(parser, depth + 1));
        }

        return items;
    }

    private static JsonNode ReadFields(Parser parser, int depth)
    {
        var fields = new JsonObject();
        var isInline = false;
        Scalar? blank = null;
        while (!parser.TryConsume<MappingEnd>(out _))
        {
            var key = parser.Consume<Scalar>();
            isInline = parser.Current is Scalar { Value: "" } value && value.Start.Index <= key.End.Index + 1;
            blank ??= parser.Current is Scalar { Style: ScalarStyle.Plain, Value: "" } ? key : null;
            if (!fields.TryAdd(key.Value, ReadNode(parser, depth + 1)))
            {
                throw new RequestException($"{Format.Quote(key.Value)} is given twice, the second time at line {key.Start.Line}.");
            }
        }

        // To YAML an unquoted {seed} is a mapping, but its writer meant the placeholder.
        if (depth > 1 && isInline && fields.Count == 1 && fields.First() is { Value: null } only)
        {
            return $"{{{only.Key}}}";
        }

        return blank is null
            ? fields
            : throw new RequestException($"{Format.Quote(blank.Value)} at line {blank.Start.Line} is blank. Give it a value, or take it out.", blank.Value);
    }
}
