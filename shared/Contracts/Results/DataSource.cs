namespace Halfwidth.Contracts;

/// <summary>The files that a result was computed from.</summary>
/// <param name="Options">The command-line options that chose their columns and said how to read them.</param>
public sealed record DataSource(IReadOnlyList<string> Files, IReadOnlyList<string> Options);
