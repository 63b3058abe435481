using System.Text.Json;

namespace Halfwidth.Contracts;

/// <summary>
/// One plain field of a request. The flag, the JSON and YAML field and the command that reproduces a run are all
/// derived from it, so they cannot disagree.
/// </summary>
/// <param name="Read">Sets the field from what a user typed.</param>
/// <param name="Get">The field as a number or a word, or null if it is not set.</param>
internal sealed record Setting<T>(string Name, string Placeholder, string Help, Func<T, Typed, T> Read, Func<T, object?> Get)
{
    /// <summary>Its text is several values between commas: a list in JSON, and a repeatable flag.</summary>
    public bool IsList { get; init; }

    /// <summary>It is true or absent, and its flag takes no value.</summary>
    public bool IsSwitch => Placeholder.Length == 0;

    /// <summary>What one item of a list is called, where that differs.</summary>
    public string? Singular { get; init; }

    public string Flag => "--" + JsonNamingPolicy.KebabCaseLower.ConvertName(Singular ?? Name);

    public T Apply(T target, string text) => Read(target, new(Name, text));

    public T Apply(T target, JsonElement value) =>
        Apply(
            target,
            IsList ? string.Join(',', JsonFields.Items(value).Select(item => JsonFields.Text(Name, item))) : JsonFields.Text(Name, value));

    /// <summary>Holds a value that was set in code to the same range as one that was typed.</summary>
    public void Check(T target)
    {
        if (Get(target) is { } value)
        {
            Apply(target, Words.Exact(value));
        }
    }
}

internal static class Setting
{
    /// <summary>The flags and values that would turn <paramref name="usual"/> into <paramref name="target"/>.</summary>
    public static IEnumerable<string> Arguments<T>(IEnumerable<Setting<T>> settings, T target, T usual) => settings.SelectMany(setting =>
        setting.Get(target) is not { } value || value.Equals(setting.Get(usual)) ? []
        : setting.IsSwitch ? [setting.Flag]
        : (string[])[setting.Flag, Words.Exact(value)]);
}
