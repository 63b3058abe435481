using System.Collections;
using System.Text.Json;

namespace Halfwidth.Contracts;

/// <summary>
/// One plain field of a request. The flag, the JSON and YAML field and the command that reproduces a run are all
/// derived from it, so they cannot disagree.
/// </summary>
/// <param name="Read">Sets the field from what a user typed.</param>
/// <param name="Get">The field as a number or a word, or null if it is not set.</param>
internal sealed record Setting<T>(string Name, string Placeholder, string Help, Func<T, UserValue, T> Read, Func<T, object?> Get)
{
    /// <summary>A further line of help on the command line.</summary>
    public string? MoreHelp { get; init; }

    /// <summary>Its text is several values: a list in JSON, and a repeatable flag.</summary>
    public bool IsList { get; init; }

    /// <summary>What stands between the items of a list. It is a line end where an item may hold a comma.</summary>
    public char Separator { get; init; } = ',';

    /// <summary>It is true or absent, and its flag takes no value.</summary>
    public bool IsSwitch => Placeholder.Length == 0;

    /// <summary>What one item of a list is called, where that differs.</summary>
    public string? Singular { get; init; }

    /// <summary>Another spelling of its name.</summary>
    public string? Alias { get; init; }

    public string Flag => "--" + JsonNamingPolicy.KebabCaseLower.ConvertName(Singular ?? Name);

    public T Apply(T target, string text) => Read(target, new(Name, text));

    public T Apply(T target, IEnumerable<string> items) => Apply(target, string.Join(Separator, items));

    public T Apply(T target, JsonElement value)
    {
        if (JsonFields.Items(value).Any(item => item.ValueKind == JsonValueKind.String && string.IsNullOrWhiteSpace(item.GetString())))
        {
            throw new RequestException($"{Name} is blank. Give it a value, or take it out.", Name);
        }

        if (!IsList)
        {
            return Apply(target, JsonFields.Text(Name, value));
        }

        return value.ValueKind == JsonValueKind.Object && Placeholder.StartsWith("NAME=", StringComparison.Ordinal)
            ? Apply(target, JsonFields.Of(value, Name).Select(field => $"{field.Name}={JsonFields.Text(Name, field.Value)}"))
            : Apply(target, JsonFields.Items(value).Select(item => JsonFields.Text(Name, item)));
    }

    /// <summary>Holds a value that was set in code to the same range as one that was typed.</summary>
    public void Check(T target)
    {
        if (Get(target) is { } value)
        {
            Apply(target, AsTyped(value));
        }
    }

    /// <summary>A value as it would follow the flag, which may have to be given more than once.</summary>
    public IEnumerable<string> AsTyped(object value) =>
        Separator == ',' ? [Format.Exact(value)] : ((IEnumerable)value).Cast<string>();
}

internal static class Setting
{
    /// <summary>The flags and values that would turn <paramref name="usual"/> into <paramref name="target"/>.</summary>
    public static List<string> Arguments<T>(IEnumerable<Setting<T>> settings, T target, T usual)
    {
        List<string> arguments = [];
        foreach (var setting in settings)
        {
            if (setting.Get(target) is not { } value || value.Equals(setting.Get(usual)))
            {
                continue;
            }

            foreach (var text in setting.AsTyped(value))
            {
                arguments.AddRange(setting.IsSwitch ? [setting.Flag] : [setting.Flag, text]);
            }
        }

        return arguments;
    }

    /// <summary>The names that a file may give these settings.</summary>
    public static IEnumerable<string> FieldNames<T>(IEnumerable<Setting<T>> settings) =>
        settings.Select(setting => setting.Name)
            .Concat(settings.SelectMany(setting => new[] { setting.Singular, setting.Alias }).OfType<string>())
            .Distinct();

    public static Setting<T> Named<T>(IEnumerable<Setting<T>> settings, string name) =>
        settings.First(setting => setting.Name == name || setting.Singular == name || setting.Alias == name);

    /// <summary>A switch as <see cref="Setting{T}.Get"/> gives it.</summary>
    public static bool? Switched(bool isOn) => isOn ? true : null;

    /// <summary>A list as <see cref="Setting{T}.Get"/> gives it.</summary>
    public static IReadOnlyList<T>? Listed<T>(IReadOnlyList<T> items) => items.Count > 0 ? items : null;

    /// <summary>A choice as <see cref="Setting{T}.Get"/> gives it.</summary>
    public static string? Word<T>(T? choice)
        where T : struct, Enum => choice?.ToString().ToLowerInvariant();
}
