namespace Halfwidth.Tests.EndToEnd;

public class RunTests
{
    [Fact]
    public void The_printed_command_reproduces_the_run()
    {
        var first = Command.Halfwidth("run mmc --set servers=3 --metric wait:4% --metric response -c 90 --generator mrg32k3a").Succeeded();
        var second = Command.Run("sh", "-c", first.Output.Split("To reproduce: ")[1].Replace("halfwidth", Checkout.Tool)).Succeeded();

        Assert.Equal(first.Output.Split('\n')[1..], second.Output.Split('\n')[1..]);
    }

    [Theory]
    [InlineData("mm1", "DOTNET_PROCESSOR_COUNT", "1")]
    [InlineData("mm1", "DOTNET_EnableHWIntrinsic", "0")]
    [InlineData("ar1", "DOTNET_EnableHWIntrinsic", "0")]
    [InlineData("mh21", "DOTNET_EnableAVX2", "0")]
    [InlineData("mm1", "DOTNET_EnableAVX512", "0")]
    public void The_digits_do_not_depend_on_the_machine(string model, string variable, string value)
    {
        string[] arguments = [Checkout.Tool, "run", model, "-n", "3", "--seed", "5", "--precision", "10%", "--json"];

        Assert.Equal(
            Command.Run(arguments).Result.Metrics,
            new Command(arguments, new Dictionary<string, string> { [variable] = value }).Finish().Result.Metrics);
    }

    [Fact]
    public void Reports_are_saved_and_a_changed_one_does_not_replay()
    {
        using var scratch = new Scratch();
        Command.Halfwidth($"run --file examples/requests/mm1.yaml --seed 9 --report {scratch["r.json"]} --report {scratch["r.csv"]} --report {scratch["r.txt"]}").Succeeded();

        Assert.StartsWith("wait,mean,converged,", File.ReadAllLines(scratch["r.csv"])[1]);
        Assert.Contains("--seed 9", File.ReadAllText(scratch["r.txt"]));
        Expect.Ended(Command.Halfwidth("replay", scratch["r.json"]), 0, "matches");

        scratch.Write("r.json", File.ReadAllText(scratch["r.json"]).Replace("\"seed\": 9", "\"seed\": 8"));
        Expect.Ended(Command.Halfwidth("replay", scratch["r.json"]), 1, "differs");
    }

    [Theory]
    [InlineData("run mm1 --precison 1%", 2, "Did you mean --precision?")]
    [InlineData("rnu mm1", 2, "Did you mean run?")]
    [InlineData("run mm1 load=0.5", 2, "--set load=0.5")]
    [InlineData("run mm1 --report out.pdf", 2, "txt, csv")]
    [InlineData("run -- no-such-program", 2, "was not found")]
    [InlineData("run mm1 --set load=0.5 --precision 0.01% --max-observations 1e6", 3, "raise --max-observations")]
    [InlineData("run mm1 --set load=1.05 --max-observations 1e15 --max-time 3s", 3, "So far: wait: no steady state")]
    public void The_exit_code_and_the_message_name_the_cause(string line, int exitCode, string said) =>
        Expect.Ended(Command.Halfwidth(line), exitCode, said);

    [Fact]
    public void A_terminal_shows_live_progress()
    {
        var line = $"stty cols 120 rows 30; TERM=xterm {Checkout.Tool} run mm1 --precision 0.001% --max-observations 1e15 --max-time 2s";

        Assert.Contains("Time left", Command.Run("script", "-qc", line, "/dev/null").Output);
    }
}
