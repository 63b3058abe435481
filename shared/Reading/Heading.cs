namespace Halfwidth.Reading;

/// <summary>What a column is called, and what its file says about it.</summary>
internal sealed record Heading(string Name)
{
    public const string NeverANumber = "no number";

    /// <summary>Why it is no metric unless it is asked for, as in "text".</summary>
    public string? LeftOutAs { get; init; }

    public string? Unit { get; init; }

    /// <summary>Why its values could not be read for certain, and which option would settle that.</summary>
    public string? Doubt { get; init; }

    /// <summary>Its values come on lines such as <c>wait 3.2</c>, or from a pattern, so they are surely meant to be read.</summary>
    public bool IsPlain { get; init; }

    /// <summary>The reader made it of what the file says elsewhere, so it has no number and nobody will miss it.</summary>
    public bool IsAdded { get; init; }

    public Interpolation Interpolation { get; init; }

    /// <summary>Shorter names that it answers to.</summary>
    public IReadOnlyList<string> Aliases { get; init; } = [];
}
