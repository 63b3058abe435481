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
    /// <summary>What its help says after the usual table.</summary>
    public string FurtherHelp { get; private set; } = "";

    public abstract int Run(Invocation invocation);

    /// <summary>Takes over another command's options, and lists them under a heading of their own.</summary>
    protected void AddFurther(string heading, Command holder)
    {
        var usages = holder.Options.Select(option => option.HelpName is null ? option.Name : $"{option.Name} <{option.HelpName}>").ToList();
        var width = usages.Max(usage => usage.Length);
        FurtherHelp += $"{heading}:\n{string.Concat(usages.Zip(holder.Options, (usage, option) => $"  {usage.PadRight(width)}  {option.Description}\n"))}\n";
        foreach (var option in holder.Options)
        {
            option.Hidden = true;
            Add(option);
        }
    }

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
