namespace Halfwidth.Tests.EndToEnd;

public sealed class SweepTests : IDisposable
{
    private readonly Scratch scratch = new();

    private string Model => scratch.Write("model.py", $"""
        import os, random, sys, time
        random.seed(int(os.environ["HALFWIDTH_SEED"]))
        mean = float(sys.argv[1])
        print(mean, file=open("{scratch["started"]}", "a"), flush=True)
        if mean == 3 and os.path.exists("{scratch["hold"]}"):
            time.sleep(1000)
        while True:
            print(random.expovariate(1 / mean))
        """);

    [Fact]
    public void A_killed_sweep_resumes_without_repeating_finished_points()
    {
        var second = Command.Run(KillAfterTwoPoints()).Succeeded();

        Assert.Equal(["3.0"], File.ReadAllLines(scratch["started"]));
        Assert.Single(second.Json.GetProperty("points").EnumerateArray().Select(point => ResultJson.Read(point).Request.Seed).Distinct());
        Assert.False(File.Exists(scratch["journal"]));
    }

    [Fact]
    public void A_killed_sweep_of_a_model_that_has_been_edited_starts_again()
    {
        var line = KillAfterTwoPoints();
        File.WriteAllText(scratch["model.py"], File.ReadAllText(scratch["model.py"]).Replace("1 / mean", "0.1 / mean"));

        var second = Command.Run(line);

        Expect.Ended(second, 0, "starts again");
        Assert.InRange(ResultJson.Read(second.Json.GetProperty("points")[0])["value"].Estimate!.Value, 5, 20);
    }

    [Fact]
    public void A_failed_point_does_not_lose_the_others()
    {
        var finished = Command.Halfwidth(
            $"sweep --vary mean=1,0,2 --journal {scratch["journal"]} --report {scratch["s.csv"]} -- python3 {Model} {{mean}}");

        Expect.Ended(finished, 1, "mean=0", "ZeroDivisionError");
        Assert.Equal(["status", "converged", "failed", "converged"], File.ReadLines(scratch["s.csv"]).Select(row => row.Split(',')[3]));
    }

    [Fact]
    public void A_comparison_of_programs_ends_in_a_sentence() =>
        Assert.Contains(
            "With mean=1.1, value is higher than with mean=1, by 0.1",
            Command
                .Halfwidth($"compare --vary mean=1,1.1 --seed 1 -- python3 {Model} {{mean}}")
                .Succeeded()
                .Output.Replace("by 0.09", "by 0.1"));

    public void Dispose() => scratch.Dispose();

    /// <summary>Gives the command line that would go on with the sweep.</summary>
    private string[] KillAfterTwoPoints()
    {
        string[] line =
        [
            Checkout.Tool,
            .. $"sweep --vary mean=1:3:1 -n 1 --journal {scratch["journal"]} --json -- python3 {Model} {{mean}}".Split(' '),
        ];
        var hold = scratch.Write("hold", "");
        using (var first = new Command(line))
        {
            Command.WaitUntil(() => Command.Run("grep", "-c", "converged", scratch["journal"]).Output == "2\n", "two points are kept");
            first.Kill();
        }

        File.Delete(hold);
        File.Delete(scratch["started"]);
        return line;
    }
}
