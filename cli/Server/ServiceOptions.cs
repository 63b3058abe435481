using System.CommandLine;
using System.Text.Json;
using Microsoft.Extensions.Configuration;

namespace Halfwidth.Cli;

/// <summary>Flags for some of the settings that a service reads as <c>Halfwidth__Name</c>.</summary>
internal sealed class ServiceOptions
{
    private static readonly Dictionary<string, (string? Placeholder, string Help)> Known = new()
    {
        ["Models"] = ("DIR", "A folder of manifests and assemblies"),
        ["Slots"] = ("N", "Replications at once [default: one per processor]"),
        ["Name"] = ("NAME", "What --engines calls it [default: the host's name]"),
        ["Class"] = ("1|2|3", "Chosen in that order, and run at nice 0, 10 or 19 [default: 1]"),
        ["Grace"] = ("T", "How long executions have to finish once it is told to stop [default: 25s]"),
        ["AllowUploads"] = (null, "Run uploaded folders. Every holder of a key can then run code on this machine"),
        ["KeepFor"] = ("T", "Delete finished runs and unused uploads of this age, such as 30d [default: keep them]"),
    };

    private readonly Dictionary<string, Option> options = [];

    public ServiceOptions(Command command, params string[] settings)
    {
        foreach (var setting in settings)
        {
            var (flag, (placeholder, help)) = ("--" + JsonNamingPolicy.KebabCaseLower.ConvertName(setting), Known[setting]);
            command.Add(options[setting] = placeholder is null
                ? new Option<bool>(flag) { Description = help }
                : new Option<string>(flag) { Description = help, HelpName = placeholder });
        }
    }

    public void Apply(ParseResult parsed, IConfiguration configuration)
    {
        foreach (var (setting, option) in options)
        {
            if (parsed.GetResult(option) is { Implicit: false } given)
            {
                configuration[$"Halfwidth:{setting}"] = given.Tokens is [.., var last] ? last.Value : "true";
            }
        }
    }
}
