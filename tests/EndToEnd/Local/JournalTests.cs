namespace Halfwidth.Tests.EndToEnd;

public sealed class JournalTests : IDisposable
{
    private const int Slots = 2;

    private readonly Scratch scratch = new();

    public JournalTests() => TestCatalogue.Write(scratch);

    private string[] Started => File.ReadAllLines(scratch["models/started"]);

    private string[] Journals => Directory.GetFiles(scratch["data/halfwidth/journals"]);

    [Theory]
    [InlineData("run")]
    [InlineData("sweep --vary mean=1")]
    public void A_killed_command_repeats_only_what_was_in_flight_and_keeps_its_digits(string verb)
    {
        var line = KillWhileHeld(verb);

        // A power cut may leave half a record.
        File.AppendAllBytes(Assert.Single(Journals), [200, 0, 0, 0, 1, 2, 3, 4, 5]);
        var resumed = Start(line).Finish();

        Expect.Ended(resumed, 0, $"Resuming after {TestCatalogue.LastHeld + 1 - Slots} finished executions");
        Assert.Equal(Slots, Started.Length - Started.Distinct().Count());
        Assert.Empty(Journals);
        var result = verb == "run" ? resumed.Result : ResultJson.Read(resumed.Json.GetProperty("points")[0]);
        Assert.Equal(Start(Line("run", "--seed", $"{result.Request.Seed}")).Finish().Result.Metrics, result.Metrics);
    }

    [Theory]
    [InlineData("--fresh")]
    [InlineData("an edit")]
    public void It_starts_again_after(string change)
    {
        var line = KillWhileHeld("run");
        File.AppendAllText(scratch["models/day.py"], change == "an edit" ? "\n# edited" : "");
        File.Delete(scratch["models/started"]);

        var again = Start(change == "--fresh" ? [line[0], "--fresh", .. line[1..]] : line).Finish();

        Assert.Equal(change == "an edit", again.Errors.Contains("has changed"));
        Assert.Superset(again.Result.Replications.Select(one => $"{one.Substream}").ToHashSet(), Started.ToHashSet());
    }

    [Theory]
    [InlineData("run")]
    [InlineData("run --quantile 0.5")]
    [InlineData("sweep --vary mean=1")]
    public void Resume_tightens_a_result_with_no_execution_repeated(string verb)
    {
        static RunResult Only(Finished finished) =>
            finished.Json.TryGetProperty("points", out var points) ? ResultJson.Read(points[0]) : finished.Result;
        var loose = Only(Start(Line(verb, "--seed", "1", "--precision", "8%", "--report", scratch["result.json"])).Finish());
        var before = Started.Length;

        var tight = Only(Start(["resume", scratch["result.json"], "--precision", "2.5%", "--json"]).Finish().Succeeded());

        Assert.Empty(Started.Skip(before).Intersect(loose.Replications.Select(one => $"{one.Substream}")));
        Assert.True(tight.Replications.Count > loose.Replications.Count);
        Assert.Equal(Only(Start(Line(verb, "--seed", "1", "--precision", "2.5%")).Finish()).Metrics, tight.Metrics);
        File.AppendAllText(scratch["models/day.py"], "\n# edited");
        Expect.Ended(Start(["resume", scratch["result.json"], "--precision", "1%"]).Finish(), 2, "have changed");
    }

    [Fact]
    public void Resume_says_that_a_steady_state_is_computed_again()
    {
        Command.Halfwidth($"run mm1 --seed 1 -n 2 --report {scratch["result.json"]}").Succeeded();

        var resumed = Command.Halfwidth($"resume {scratch["result.json"]} --precision 2% --json");

        Expect.Ended(resumed, 0, "computed again");
        Assert.Equal(Command.Halfwidth("run mm1 --seed 1 -n 2 --precision 2% --json").Result.Metrics, resumed.Result.Metrics);
    }

    [Fact]
    public void Progress_gives_the_time_left_and_old_journals_are_cleared()
    {
        var old = scratch.Write("data/halfwidth/journals/old", "");
        File.SetLastWriteTimeUtc(old, DateTime.UtcNow.AddDays(-31));

        using var tool = Start(["run", "--replications", "100000", "-n", "1", "--", "sh", "-c", "sleep 0.1; echo {seed}"]);

        Command.WaitUntil(() => tool.Errors.Contains(" h left"), "it has guessed at hours");
        Assert.False(File.Exists(old));
    }

    public void Dispose() => scratch.Dispose();

    /// <summary>The command names the file in which the model notes its executions, and that must not pass for a change.</summary>
    private static string[] Line(string verb, params string[] options) =>
        [.. verb.Split(' '), "-n", $"{Slots}", "--json", .. options, "--", "/usr/bin/python3", "-S", "day.py", "started", verb.Contains("mean") ? "{mean}" : "1"];

    private Command Start(string[] line) =>
        new([Checkout.Tool, .. line], new Dictionary<string, string> { ["XDG_DATA_HOME"] = scratch["data"] }, scratch["models"]);

    private string[] KillWhileHeld(string verb)
    {
        Assert.SkipWhen(Environment.ProcessorCount < Slots, "It needs two slots.");
        var (line, hold) = (Line(verb), scratch.Write("models/hold", ""));
        scratch.Write("models/started", "");
        using (var first = Start(line))
        {
            Command.WaitUntil(() => Started.Length == TestCatalogue.LastHeld + 1, "both slots are held");
            first.Kill();
        }

        File.Delete(hold);
        return line;
    }
}
