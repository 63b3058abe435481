namespace Halfwidth.Tests.EndToEnd;

public sealed class TryTests : IDisposable
{
    private readonly PythonModel model = new();

    [Fact]
    public void It_shows_each_line_beside_what_was_read_and_its_next_command_runs()
    {
        var shown = model.Halfwidth("try", "print('Clinic'); print('Beds: 12 beds')\nfor left in range(5, -1, -1): print('wait', wait + left)").Succeeded().Output;

        Assert.Matches(@"1 +Clinic +-\n2 +Beds: 12 beds +Beds = 12 beds\n", shown);
        Assert.Contains("The seed has an effect", shown);
        Assert.Contains("An execution takes about", shown);
        Assert.Equal(2, model.Started.Length);
        Expect.Near(10, model.Tool(["run", "--json", "--seed", "1", .. shown.Split("Next: halfwidth run ")[1].TrimEnd().Split(' ')]).Result["wait"]);
    }

    [Theory]
    [InlineData("print('wait 3.5')", 0, false, true, "halfwidth run -- ")]
    [InlineData("while True: print('wait', r.random())", 0, true, false, "halfwidth run -- ")]
    [InlineData("for _ in range(500): print('wait', r.random())", 0, true, false, "--method independent")]
    [InlineData("time.sleep(0.1); open('r.csv', 'w').write('wait\\n1')", 1, null, true, "--output r.csv")]
    public void Its_JSON_says_what_kind_of_program_it_is(string code, int exitCode, bool? seedHasEffect, bool areExperiments, string command)
    {
        var finished = model.Halfwidth("try", code, "--json");
        var trial = System.Text.Json.JsonSerializer.Deserialize<TrialResult>(finished.Output, ResultJson.Options)!;

        Assert.Equal((exitCode, seedHasEffect, areExperiments), (finished.ExitCode, trial.SeedHasEffect, trial.AreExperiments));
        Assert.Contains(command, trial.Command);
    }

    [Fact]
    public void It_takes_the_reading_options_of_run() => Assert.Matches(
        @"r\.txt with the seed \d+ +Read as\n1 +Ann left at 4 +out = 4\n",
        model.Halfwidth("try", "open('r.txt', 'w').write('Ann left at 4')", "--output", "r.txt", "--pattern", @"out=at (\d+)").Output);

    public void Dispose() => model.Dispose();
}
