using System.Globalization;
using System.Text.RegularExpressions;

namespace Halfwidth.Reading;

/// <summary>What GROMACS and Stan say of a table in the comments above it.</summary>
internal sealed partial class Preamble
{
    private readonly Dictionary<string, string> facts = [];

    public Preamble(List<byte[]> head)
    {
        foreach (var line in head.Where(line => LineReader.IsComment(line)))
        {
            if (Fact().Match(TextFile.Decode(line)) is { Success: true, Groups: var parts })
            {
                facts.TryAdd(parts["name"].Value, parts["value"].Value);
            }
        }
    }

    /// <summary>Stan's warm-up draws, if it saved them.</summary>
    public long WarmupRows => facts.GetValueOrDefault("save_warmup") is "true" or "1"
        ? (long)Math.Ceiling((double)(Whole("num_warmup") ?? Whole("warmup") ?? 0) / Math.Max(1, Whole("thin") ?? 1))
        : 0;

    private bool IsXvg => facts.ContainsKey("xaxis") || facts.ContainsKey("s0");

    /// <param name="name">From the header, or empty.</param>
    public Heading Describe(int column, string name) =>
        !IsXvg
            ? new(name)
            {
                LeftOutAs = facts.ContainsKey("save_warmup") && name.EndsWith("__", StringComparison.Ordinal) ? "Stan's diagnostics" : null,
            }
        : column == 0 ? new(facts.GetValueOrDefault("xaxis", "time")) { LeftOutAs = "a clock", Aliases = ["time"] }
        : new(facts.GetValueOrDefault($"s{column - 1}") ?? (column == 1 ? facts.GetValueOrDefault("yaxis", "") : ""));

    [GeneratedRegex("""^\s*(@\s*(?<name>\w+)\s+(label|legend)\s+"(?<value>.*)"|#\s*(?<name>\w+)\s*=\s*(?<value>\w+))""")]
    private static partial Regex Fact();

    private long? Whole(string name) =>
        long.TryParse(facts.GetValueOrDefault(name), CultureInfo.InvariantCulture, out var number) ? number : null;
}
