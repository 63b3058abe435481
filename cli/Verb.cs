using System.CommandLine;
using Halfwidth.Contracts;

namespace Halfwidth.Cli;

/// <summary>What a command is given when it runs.</summary>
/// <param name="Program">The arguments after <c>--</c>, untouched.</param>
/// <param name="Interrupted">Set by Ctrl-C or SIGTERM.</param>
internal sealed record Invocation(ParseResult Parsed, string[]? Program, CancellationToken Interrupted)
{
    public UserValue? this[Option<string> option] => Parsed.GetValue(option) is { } text ? new(option.Name, text) : null;
}

internal abstract class Verb(string name, string description) : Command(name, description)
{
    public abstract int Run(Invocation invocation);

    protected Option<string> Value(string flag, string placeholder, string help) => Declare<string>(flag, placeholder, help);

    protected Option<string[]> Values(string flag, string placeholder, string help) => Declare<string[]>(flag, placeholder, help);

    protected Option<bool> Switch(string flag, string help) => Declare<bool>(flag, null, help);

    private Option<T> Declare<T>(string flag, string? placeholder, string help)
    {
        var option = new Option<T>(flag) { Description = help, HelpName = placeholder };
        Add(option);
        return option;
    }
}
