using System.Text.Json;

namespace Halfwidth.Contracts;

/// <summary>Takes apart JSON that a person wrote, with errors that name the field.</summary>
internal static class JsonFields
{
    /// <summary>
    /// The fields that are not null. Given the <paramref name="known"/> names, each is returned under its proper one,
    /// whatever its letter case, hyphens and underscores, and any other is refused.
    /// </summary>
    public static IEnumerable<(string Name, JsonElement Value)> Of(JsonElement json, string what, IReadOnlyList<string>? known = null)
    {
        if (json.ValueKind != JsonValueKind.Object)
        {
            throw new RequestException($"Expected names with values for {what}, not {Format.Quote(json.ToString())}.");
        }

        var seen = new HashSet<string>();
        foreach (var field in json.EnumerateObject())
        {
            var name = known is null ? field.Name.Trim() : Spelling.Resolve(field.Name, known, $"field of {what}", field.Name);
            if (!seen.Add(name))
            {
                throw new RequestException($"{Format.Quote(name)} is given twice in {what}.", name);
            }

            if (field.Value.ValueKind != JsonValueKind.Null)
            {
                yield return (name, field.Value);
            }
        }
    }

    public static string Text(string name, JsonElement value) => value.ValueKind switch
    {
        JsonValueKind.String => value.GetString()!,
        JsonValueKind.Number or JsonValueKind.True or JsonValueKind.False => value.GetRawText(),
        _ => throw new RequestException($"{name} must be a single value, not {Format.Quote(value.GetRawText())}.", name),
    };

    /// <summary>The items of a list. A single value counts as a list of one.</summary>
    public static IEnumerable<JsonElement> Items(JsonElement value) =>
        value.ValueKind == JsonValueKind.Array ? value.EnumerateArray() : [value];

    /// <summary>A program and its arguments. One string is never split, since that is a shell's job.</summary>
    public static string[] Arguments(string name, JsonElement value) => value.ValueKind == JsonValueKind.Array && value.GetArrayLength() > 0
        ? [.. value.EnumerateArray().Select(argument => Text(name, argument))]
        : throw new RequestException($"{name} must be a list with one item for each argument, such as [python3, model.py].", name);
}
