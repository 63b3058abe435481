using System.Globalization;
using Halfwidth.Statistics;

namespace Halfwidth.Contracts;

/// <summary>A value as the user typed it. Each reading refuses it by name, with the range it should have had.</summary>
internal readonly record struct UserValue(string Name, string Text)
{
    private const double LongestSeconds = 365 * 24 * 3600;

    /// <summary>The request's field, where that is not simply <see cref="Name"/>.</summary>
    public string? Field { get; init; }

    private string Trimmed => Text.Trim();

    public bool Is(string word) => Trimmed.Equals(word, StringComparison.OrdinalIgnoreCase);

    public double Number(double min, double max) =>
        Parse(Trimmed) is { } number && number >= min && number <= max ? number : throw Refuse($"a number{Range(min, max)}");

    public double Positive() => Parse(Trimmed) is > 0 and var number ? number : throw Refuse("a number above 0");

    public long Whole(long min, long max, string alternative = "") =>
        Parse(Trimmed.Replace("_", "")) is { } number && double.IsInteger(number) && number >= min && number <= max
            ? (long)number
            : throw Refuse($"a whole number{Range(min, max)}{alternative}");

    public double Precision() => Fraction() switch
    {
        > 0 and < 1 and var fraction => fraction,
        >= 1 and < 100 when !Trimmed.EndsWith('%') => throw Refuse($"above 0 and below 1, or a percentage such as {Trimmed}%"),
        _ => throw Refuse("above 0 and below 1, such as 0.05 or 5%"),
    };

    public double Quantile() => Fraction() is > 0 and < 1 and var share ? share : throw Refuse("above 0 and below 1, such as 0.99 or 99%");

    public double Number() => Number(double.MinValue, double.MaxValue);

    public double Confidence()
    {
        var level = Fraction() is > 1 && !Trimmed.EndsWith('%') ? Percent(Trimmed) : Fraction();
        return level is >= 0.5 and <= 0.999999 ? level.Value : throw Refuse("from 50% to 99.9999%, such as 0.95, 95% or 95");
    }

    public TimeSpan Duration()
    {
        var digits = Trimmed.TrimEnd([.. "abcdefghijklmnopqrstuvwxyzSMHD"]);
        double? unit = Trimmed[digits.Length..].ToLowerInvariant() switch
        {
            "ms" => 0.001,
            "" or "s" or "sec" or "second" or "seconds" => 1,
            "m" or "min" or "minute" or "minutes" => 60,
            "h" or "hour" or "hours" => 3600,
            "d" or "day" or "days" => 86_400,
            _ => null,
        };
        return Parse(digits) * unit is >= 0.001 and <= LongestSeconds and var seconds
            ? TimeSpan.FromSeconds(seconds)
            : throw Refuse("a time from 1ms to 365d, such as 90s, 10m or 2h");
    }

    public Warmup Warmup() =>
        Is("schruben") ? Statistics.Warmup.Schruben : new(Is("none") ? 0 : Whole(0, Limits.Observations, ", schruben or none"));

    public string Word() =>
        Trimmed.Length is > 0 and <= Limits.NameLength ? Trimmed : throw Refuse($"1 to {Limits.NameLength} characters long");

    public string Hexadecimal(int digits) =>
        Trimmed.Length == digits && Trimmed.All(char.IsAsciiHexDigitLower)
            ? Trimmed
            : throw Refuse($"an id of {digits} hexadecimal digits");

    public string Path() =>
        Trimmed.Length is > 0 and <= Limits.TextInputLength && !Text.Contains('\0') ? Trimmed : throw Refuse("the name of a file");

    /// <summary>The different values between its separators.</summary>
    public T[] List<T>(Func<UserValue, T> read, char separator = ',')
    {
        var (whole, items) = (this, Text.Split(separator, StringSplitOptions.RemoveEmptyEntries));
        return items.Length <= Limits.ListItems
            ? [.. items.Select(item => read(whole with { Text = item })).Distinct()]
            : throw Refuse($"a list of at most {Limits.ListItems}");
    }

    public bool Flag() => OneOf(["true", "false"]) == "true";

    public T OneOf<T>()
        where T : struct, Enum => Enum.Parse<T>(OneOf([.. Enum.GetNames<T>().Select(name => name.ToLowerInvariant())]), ignoreCase: true);

    public string OneOf(IReadOnlyList<string> choices)
    {
        var typed = this;
        return choices.FirstOrDefault(choice => choice == typed.Text)
            ?? choices.FirstOrDefault(typed.Is)
            ?? throw Refuse(Format.List(choices, "or"), Spelling.Suggest(Trimmed, choices));
    }

    public RequestException Refuse(string expected, string advice = "")
    {
        if (advice.Length == 0 && Text.Contains(',') && Parse(Trimmed.TrimEnd('%').Replace(',', '.')) is not null)
        {
            advice = " Write numbers with a decimal point and no commas.";
        }

        return new($"{Name} must be {expected}, not {Format.Quote(Text)}.{advice}", Field ?? Name);
    }

    private static double? Parse(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) && double.IsFinite(number) ? number : null;

    // Through decimal, so that 99.9% is the double nearest to 0.999.
    private static double? Percent(string text) =>
        Parse(text) is { } number && Math.Abs(number) < 1e9 ? (double)((decimal)number / 100) : null;

    private static string Range(double min, double max) => (min <= -Limits.Seed, max > Limits.Seed) switch
    {
        (true, true) => "",
        (true, false) => $" up to {Format.Exact(max)}",
        (false, true) => $" from {Format.Exact(min)} up",
        _ => $" from {Format.Exact(min)} to {Format.Exact(max)}",
    };

    private double? Fraction() => Trimmed.EndsWith('%') ? Percent(Trimmed[..^1]) : Parse(Trimmed);
}
