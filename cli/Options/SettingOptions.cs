using System.CommandLine;
using Halfwidth.Contracts;

namespace Halfwidth.Cli;

/// <summary>A flag for each of some settings of a request.</summary>
internal sealed class SettingOptions<T>
{
    private readonly Dictionary<Setting<T>, Option> options = [];

    public SettingOptions(Command command, IEnumerable<Setting<T>> settings)
    {
        foreach (var setting in settings)
        {
            string[] aliases = setting switch
            {
                { Name: "confidence" } => ["-c"],
                { Name: "parallel" } => ["-n"],
                { Alias: { } alias } => [$"--{alias}"],
                _ => [],
            };
            var help = setting.MoreHelp is { } more ? $"{setting.Help}\n{more}" : setting.Help;
            command.Add(options[setting] = setting.IsSwitch
                ? new Option<bool>(setting.Flag) { Description = help }
                : new Option<string[]>(setting.Flag, aliases) { Description = help, HelpName = setting.Placeholder });
        }
    }

    public bool IsAnyGiven(ParseResult parsed) => options.Values.Any(option => parsed.GetResult(option) is { Implicit: false });

    /// <summary>The last of a repeated flag wins, unless its setting is a list.</summary>
    public T Apply(ParseResult parsed, T request)
    {
        foreach (var (setting, option) in options)
        {
            if (parsed.GetResult(option) is { Implicit: false } given)
            {
                string[] values = [.. given.Tokens.Select(token => token.Value).DefaultIfEmpty("true")];
                request = setting.Apply(request, setting.IsList ? values : values[^1..]);
            }
        }

        return request;
    }
}
