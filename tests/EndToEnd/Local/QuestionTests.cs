namespace Halfwidth.Tests.EndToEnd;

public sealed class QuestionTests : IDisposable
{
    private const string Staffed = "staff = int(sys.argv[1]); print('cost', abs(staff - 3) + random.Random(seed + staff).gauss(10, 1))";

    private readonly PythonModel model = new();

    [Fact]
    public void Best_gives_the_same_digits_at_any_width_and_wastes_only_what_is_in_flight()
    {
        model.Write(Staffed);
        var narrow = Best("--parallel", "1", "--values", model.Folder["values.csv"]);
        var started = model.Started.Length;
        var wide = Best("--parallel", "2");

        Assert.Equal("3", narrow.Best!.Inputs["staff"]);
        Assert.Equal(ResultJson.Write(narrow.Scenarios), ResultJson.Write(wide.Scenarios));
        Assert.InRange(started - narrow.TotalReplications!.Value, 0, 6);
        Assert.Equal(narrow.TotalReplications + 1, File.ReadAllLines(model.Folder["values.csv"]).Length);
    }

    [Fact]
    public void A_race_is_resumed_with_a_smaller_indifference_and_no_execution_repeated()
    {
        model.Write(Staffed);
        var coarse = Best("--report", "best.json");
        model.Write(Staffed);

        var fine = model.Tool("resume", "best.json", "--indifference", "0.1", "--json").Succeeded().Result;

        Assert.InRange(model.Started.Length - (fine.TotalReplications - coarse.TotalReplications)!.Value, -6, 6);
        Assert.Equal(ResultJson.Write(Best("--indifference", "0.1").Scenarios), ResultJson.Write(fine.Scenarios));
    }

    [Fact]
    public void Best_finds_that_a_program_runs_on_and_races_its_steady_states()
    {
        model.Write("while True: print('cost', abs(int(sys.argv[1]) - 3) + r.expovariate(1))");

        var result = Best();

        Assert.Equal(("auto", "3"), (result.Request.Method, result.Best!.Inputs["staff"]));
    }

    [Fact]
    public void A_sweep_draws_a_band_for_each_scenario_and_try_calls_it_a_curve()
    {
        model.Write("for day in range(9): print(f'stock@{day}', wait + day * int(sys.argv[1]))");
        string[] program = ["--", "/usr/bin/python3", "-S", "model.py", "{rate}"];

        var printed = model.Tool(["sweep", "--vary", "rate=1,2", "--report", "sweep.html", .. program]).Succeeded().Output;

        Assert.Matches(@"1 +stock +[▁▂].*\n2 +stock +[▁▂].*[▇█] +0 to 8", printed);
        Assert.Matches("(?s)band for the whole curve.*rate=1.*rate=2", File.ReadAllText(model.Folder["sweep.html"]));
        Assert.Matches("stock +9 .*a curve", model.Tool(["try", "--set", "rate=1", .. program]).Succeeded().Output);
    }

    public void Dispose() => model.Dispose();

    private RunResult Best(params string[] options) => model
        .Tool(
            ["best", "--vary", "staff=1:5", "--minimise", "cost", "--seed", "1", "--json", .. options, "--", "/usr/bin/python3", "-S", "model.py", "{staff}"])
        .Succeeded().Result;
}
