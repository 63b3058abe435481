using System.Globalization;
using Halfwidth.Reading;

namespace Halfwidth.Tests.Unit;

/// <summary>Known values in layouts drawn at random. Each is read back under its own label or not at all.</summary>
public class RandomLayoutTests
{
    private static readonly string[] Labels =
    [
        "wait", "cost", "mean_wait", "Throughput", "Mean wait", "Packets lost", "Average delay in queue", "Busy (%)", "Max. queue",
        "durée", "P95 latency", "Server 2 utilisation", "tx/rx ratio", "end-to-end delay",
    ];

    private static readonly string[] Chatter =
    [
        "Starting the simulation", "", "==========", "Done.", "warning: deprecated option", "Results", "Written at 12:30:01", "see http://localhost:80/a",
        "Car 3 leaves at 4.50", "[", "Reading input...", "-- Summary --",
    ];

    private static readonly Func<Random, (string Label, string Value)[], string>[] Layouts =
    [
        (random, pairs) => Lines(pairs, Pick(random, ": ", " = ", "=", ":\t", " ..... ", "      ", "\t", " ", " is ", " -> "), Unit(random), Pick(random, "", "  ", "- ", "INFO ")),
        (random, pairs) => string.Join(Pick(random, " ", ", ", "; ", " | ", "\t", "   "), Joined(pairs, Pick(random, "=", ": ", " = "), Unit(random))),
        (random, pairs) => $"{{{string.Join(Pick(random, ", ", ",\n "), pairs.Select(pair => $"'{pair.Label}': np.float64({pair.Value})"))}}}",
        (_, pairs) => $"{{\n{string.Join(",\n", pairs.Select(pair => $"  \"{pair.Label}\": {pair.Value}"))}\n}}",
        (random, pairs) => Table(pairs, Pick(random, ",", ";", "\t", " | ", ", "), (text, _) => text, "", ""),
        (random, pairs) => Table(pairs, Pick(random, " ", "  ", "    "), (text, width) => text.PadLeft(width), "", ""),
        (random, pairs) => Table(pairs, Pick(random, "  ", "    "), (text, width) => text.PadRight(width), "", ""),
        (random, pairs) => Table(pairs, Pick(random, " ", "  "), (text, width) => text.PadLeft(width), "   ", Pick(random, "0  ", "1  ")),
        (_, pairs) => "| Metric | Value |\n|---|---|\n" + string.Join('\n', pairs.Select(pair => $"| {pair.Label} | {pair.Value} |")),
    ];

    [Theory]
    [InlineData(nameof(Origin.Execution))]
    [InlineData(nameof(Origin.ResultFile))]
    public void Each_value_is_read_right_or_left_unread(string origin)
    {
        var random = new Random(1);
        var (printed, read) = (0, 0);
        List<string> misread = [];
        for (var trial = 0; trial < 5000; trial++)
        {
            var (text, truth) = Draw(random);
            var values = Printed.Values(text, Enum.Parse<Origin>(origin));
            var wrong = values.Where(one => !truth.Exists(known => known.Value == one.Value && Names(known, one.Name)));

            // Nor may two values be averaged under one name.
            wrong = wrong.Concat(values.Where(one => values.Count(other => other.Name == one.Name) > 1));
            misread.AddRange(wrong.Take(1).Select(one => $"{one.Name}={one.Value} from:\n{text}"));
            (printed, read) = (printed + truth.Count, read + values.Count);
        }

        Assert.True(misread is [], $"{misread.Count} were misread, such as {string.Join("\n\n", misread.Take(8))}");

        // A reader that refused everything would never be wrong.
        Assert.InRange(read, 0.9 * printed, printed);
    }

    private static bool Names((string Heading, string Label, double Value) known, string name) =>
        name == known.Label || name == $"{known.Heading} / {known.Label}";

    private static (string Text, List<(string Heading, string Label, double Value)> Truth) Draw(Random random)
    {
        var labels = Labels.ToArray();
        random.Shuffle(labels);
        var (layout, format, style) = (random.Next(Layouts.Length), Pick(random, "F1", "F4", "E3", "R", "F0"), random.Next());
        var (count, marking) = (random.Next(2, 5), Pick(random, "{0}:", "=== {0} ===", "[{0}]", "{0}\n--------"));
        List<(string, string, double)> truth = [];
        List<string> lines = [.. random.GetItems(Chatter, random.Next(3))];
        foreach (var heading in random.Next(3) == 0 ? ["Ward east", "Ward west"] : (string[])[""])
        {
            var pairs = labels[..count].Select(label => (label, Value: ((random.NextDouble() - 0.2) * 5000).ToString(format, CultureInfo.InvariantCulture))).ToArray();
            truth.AddRange(pairs.Select(pair => (heading, pair.label, double.Parse(pair.Value, CultureInfo.InvariantCulture))));
            lines.AddRange(heading.Length > 0 ? [string.Format(CultureInfo.InvariantCulture, marking, heading)] : []);
            lines.Add(Layouts[layout](new(style), pairs));
        }

        lines.AddRange(random.GetItems(Chatter, random.Next(3)));
        return (string.Join('\n', lines).ReplaceLineEndings(Pick(random, "\n", "\r\n")) + Pick(random, "\n", ""), truth);
    }

    private static string Pick(Random random, params string[] choices) => choices[random.Next(choices.Length)];

    private static string Unit(Random random) => Pick(random, "", "", " min", "%", " Mbps", "ms");

    private static IEnumerable<string> Joined((string Label, string Value)[] pairs, string mark, string unit) =>
        pairs.Select(pair => pair.Label + mark + pair.Value + unit);

    private static string Lines((string Label, string Value)[] pairs, string mark, string unit, string prefix) =>
        string.Join('\n', Joined(pairs, mark, unit).Select(line => prefix + line));

    private static string Table((string Label, string Value)[] pairs, string separator, Func<string, int, string> pad, string corner, string index)
    {
        string Row(Func<(string Label, string Value), string> cell) =>
            string.Join(separator, pairs.Select(pair => pad(cell(pair), Math.Max(pair.Label.Length, pair.Value.Length))));

        return $"{corner}{Row(pair => pair.Label)}\n{index}{Row(pair => pair.Value)}";
    }
}
