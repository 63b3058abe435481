using System.Text.Json;

namespace Halfwidth.Tests.EndToEnd;

internal static class Expect
{
    /// <summary>A sound interval misses by two half-widths, or four standard errors, once in 15,000 runs.</summary>
    public static void Near(double exact, MetricResult metric) =>
        Assert.InRange(exact, metric.Estimate!.Value - 2 * metric.HalfWidth!.Value, metric.Estimate.Value + 2 * metric.HalfWidth.Value);

    public static void Ended(Finished finished, int exitCode, params string[] said)
    {
        Assert.All(said, words => Assert.Contains(words, finished.Errors));
        Assert.Equal(exitCode, finished.ExitCode);
    }

    /// <summary>Each file in the folder is named for a process, and none of those is left.</summary>
    public static void ProcessesGone(string folder)
    {
        var ids = Directory.GetFiles(folder).Select(file => int.Parse(Path.GetFileName(file), provider: null)).ToArray();
        Assert.NotEmpty(ids);
        Command.WaitUntil(() => !ids.Any(Command.IsAlive), "the model's processes are gone", seconds: 20);
    }

    /// <summary>A later version may add fields, but must keep every one that there was.</summary>
    public static void Holds(JsonElement then, JsonElement now)
    {
        switch (then.ValueKind)
        {
            case JsonValueKind.Object:
                Assert.All(then.EnumerateObject(), field => Holds(field.Value, now.GetProperty(field.Name)));
                break;
            case JsonValueKind.Array:
                Assert.Equal(then.GetArrayLength(), now.GetArrayLength());
                Assert.All(then.EnumerateArray().Zip(now.EnumerateArray()), pair => Holds(pair.First, pair.Second));
                break;
            default:
                Assert.True(JsonElement.DeepEquals(then, now), $"{then} has become {now}");
                break;
        }
    }
}
