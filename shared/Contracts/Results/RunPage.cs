namespace Halfwidth.Contracts;

/// <summary>Some of a server's runs, newest first and without their replications.</summary>
/// <param name="Next">The <c>before</c> that gives the following page, or null if this is the last.</param>
internal sealed record RunPage(IReadOnlyList<RunResult> Runs, long? Next);
