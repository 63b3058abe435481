using System.Globalization;
using System.Text.RegularExpressions;

namespace Halfwidth.Tests.EndToEnd;

/// <summary>Programs that end by themselves.</summary>
public sealed class ExecutionTests : IDisposable
{
    private const string Plain = "print('wait', wait)";
    private const string Falling = "for left in range(5, -1, -1): print('latency', wait + 20 * left)";

    private readonly PythonModel model = new();

    [Fact]
    public void One_value_each_goes_on_as_executions_and_none_is_run_twice()
    {
        var inferred = model.Run(Plain, "-n", "2");
        var started = model.Started;

        Expect.Ended(inferred, 0, "whole experiment");
        Expect.Near(10, inferred.Result["wait"]);
        Assert.Equal("independent", inferred.Result.Request.Method);
        Assert.Equal(started.Distinct(), started);
        Assert.Equal(model.Run(Plain, "--method", "independent", "-n", "1").Result.Metrics, inferred.Result.Metrics);
    }

    [Theory]
    [InlineData("print(f\"{{'scenario': 'base', 'mean_wait': np.float64({wait})}}\")", "mean_wait")]
    [InlineData("print('starting'); print(json.dumps({'results': {'wait': {'mean': wait}}}, indent=2))", "results.wait.mean")]
    [InlineData("print(f'Packet latency average = {wait:.3f} (1 samples)')", "Packet latency average")]
    [InlineData("print(f'[summary] served=400 wait={wait:.3f}')", "wait")]
    [InlineData("print(f'wait,cost\\n{wait},{cost}')", "wait")]
    [InlineData("print(f'Flow 1\\n  delay: {wait}\\nFlow 2\\n  delay: {cost}')", "Flow 1 / delay")]
    [InlineData("for i in range(200): print('step', 10 * i)\nprint(f'Mean wait: {wait} min')", "Mean wait")]
    [InlineData("for i in range(5): print('Queue length:', r.random())\nprint('wait', wait)", "wait")]
    [InlineData("print('seed', -seed); print(f'Wall time: {time.time() % 1} s'); print('wait', wait, end='')", "wait")]
    public void A_report_gives_its_right_answer_with_no_option(string code, string name) =>
        Expect.Near(10, model.Run(code).Succeeded().Result[name]);

    [Fact]
    public void A_log_with_a_clock_is_a_curve_whose_cost_is_told_and_can_be_avoided()
    {
        const string Code = "for i in range(200): print(f't={i + r.random()} queue={r.randrange(9)}')\nprint(f'Mean wait: {wait}')";

        var whole = model.Run(Code, "--precision", "20%").Succeeded().Result;
        var chosen = model.Run(Code, "--precision", "20%", "--metric", "Mean wait").Succeeded().Result;

        Expect.Near(10, whole["Mean wait"]);
        Assert.Equal("queue", Assert.Single(whole.Warnings, warning => warning.Code == "costly-curve").Metric);
        Assert.Equal(whole["Mean wait"].Observations, chosen.Replications.Count);
        Assert.DoesNotContain(chosen.Warnings, warning => warning.Code == "costly-curve");
    }

    [Theory]
    [InlineData("for day in [*range(1, 31)] * 2: print('infected', day, round(20 * wait))", "", "counts up like a day")]
    [InlineData("for day in range(1, 31): print('infected', day, round(20 * wait))", "--take mean", "--pattern")]
    [InlineData("for i in range(999): print('load', i % 24, 200 + r.random())", "", "counts up like a day")]
    [InlineData("t = 0\nwhile True: t += r.random(); print('queue', t, r.randrange(9))", "", "or a clock")]
    [InlineData(Falling, "", "comes 6 times in an execution and falls steadily")]
    [InlineData(Falling, "--method independent", "--take last")]
    [InlineData("for i in range(1, 9): print(f'Served so far: {i * wait + r.random()}')", "", "rises steadily")]
    [InlineData("for x in r.sample([wait, cost], 2): print('Mean delay:', x)", "", "comes 2 times")]
    [InlineData("print(f'Mean wait: {wait}', 'ms' if seed % 2 else 's')", "", "different units")]
    [InlineData("print(f'Total cost: {round(cost)},500')", "", "--decimal-mark")]
    public void What_has_two_readings_gets_no_estimate(string code, string options, string said)
    {
        var finished = model.Run(code, options.Split(' ', StringSplitOptions.RemoveEmptyEntries));

        Expect.Ended(finished, 3, said);
        Assert.Null(Assert.Single(finished.Result.Metrics).Estimate);
    }

    [Fact]
    public void The_pattern_that_a_message_offers_reads_the_third_number()
    {
        const string ByDay = "for day in range(1, 31): print('infected', day, 20 * wait)";
        var pattern = Regex.Match(model.Run(ByDay, "--take", "mean").Errors, "--pattern '([^']+)'").Groups[1].Value;

        Expect.Near(200, model.Run(ByDay, "--pattern", pattern, "--take", "last").Succeeded().Result["infected"]);
    }

    [Theory]
    [InlineData("last", 10)]
    [InlineData("first", 110)]
    [InlineData("mean", 60)]
    [InlineData("sum", 360)]
    [InlineData("min", 10)]
    [InlineData("max", 110)]
    public void Take_says_which_value_counts(string take, double mean) =>
        Expect.Near(mean, model.Run(Falling, "--take", take).Succeeded().Result["latency"]);

    [Fact]
    public void Another_exit_code_is_accepted_only_when_named()
    {
        Expect.Ended(model.Run(Plain + "; sys.exit(255)"), 1, "--ok-exit 255");
        Expect.Near(10, model.Run(Plain + "; sys.exit(255)", "--ok-exit", "1,255").Succeeded().Result["wait"]);
    }

    [Fact]
    public void A_fixed_number_of_executions_gives_Students_interval_of_the_saved_values()
    {
        var result = model.Run(Plain + "; print('=cost,\"x\":', cost)", "--replications", "10", "--values", "v.csv").Result;
        var rows = File.ReadLines(model.Folder["v.csv"]).Skip(1).Select(row => row.Split(',')).ToList();
        var waits = rows.ConvertAll(row => double.Parse(row[2], CultureInfo.InvariantCulture));
        var error = Math.Sqrt(waits.Sum(wait => Math.Pow(wait - waits.Average(), 2)) / 9 / 10);

        Assert.StartsWith("replication,seed,wait,", File.ReadAllText(model.Folder["v.csv"]));
        Assert.Equal(model.Started.Order(), rows.Select(row => row[1]).Order());
        Assert.Equal(waits.Average(), result["wait"].Estimate!.Value, 1e-12);

        // The tables give 2.262157 for 9 degrees of freedom.
        Assert.Equal(2.262157 * error, result["wait"].HalfWidth!.Value, 1e-6);
    }

    [Theory]
    [InlineData("print('first', cost if r.random() < 0.3 else 'nan')")]
    [InlineData("if r.random() < 0.7: print('first', cost)")]
    [InlineData("print({'first': cost if r.random() < 0.5 else None})")]
    public void A_missing_value_affects_its_own_metric_alone(string code)
    {
        var finished = model.Run($"{Plain}\n{code}");
        var (wait, first) = (finished.Result["wait"], finished.Result["first"]);

        Expect.Ended(finished, 3, $"first: was missing or not a finite number in {first.Missing} of", "no fair sample");
        Assert.Equal((MetricStatus.Converged, MetricStatus.Inconclusive), (wait.Status, first.Status));
        Assert.Equal(first.Replications, first.Missing + first.Observations);
    }

    [Fact]
    public void A_program_that_gives_no_number_fails_within_8_executions_with_its_output()
    {
        Expect.Ended(model.Run("time.sleep(0.2); print('Simulation complete.')", "-n", "2"), 1, "Simulation complete.", "--output");
        Assert.InRange(model.Started.Length, 1, 8);
    }

    [Fact]
    public void Constants_beside_a_metric_that_varies_say_nothing_of_the_seed()
    {
        var result = model.Run("print('beds 12'); print('Load: 0.9'); print('refused', int(r.random() < 0.3))", "--precision", "40%")
            .Succeeded().Result;

        Expect.Near(0.3, result["refused"]);
        Assert.Equal(MetricStatus.Constant, result["beds"].Status);
        Assert.Equal(["executions"], result.Warnings.Select(warning => warning.Code));
    }

    [Theory]
    [InlineData("print('Mean wait: 10.2817')", 1, "ignores its seed")]
    [InlineData("print('served 400')", 3, "may be ignoring its seed")]
    [InlineData("print('wait', random.Random(int(os.environ['HALFWIDTH_REPLICATION']) // 10).gauss(10, 2))", 1, "from the clock")]
    public void A_program_that_ignores_its_seed_is_found_out(string code, int exitCode, string said) =>
        Expect.Ended(model.Run(code), exitCode, said);

    [Fact]
    public void Warnings_of_one_kind_about_many_metrics_become_one()
    {
        var result = model.Run("for name in 'abcdef': print(name, r.random())", "--replications", "5").Result;

        Assert.Equal(["a", "b", "c", "d", "e", "f"], Assert.Single(result.Warnings).Metrics);
    }

    [Fact]
    public void A_busy_program_is_not_called_silent_without_its_lines() =>
        Expect.Ended(model.Run("while True: print('still thinking', flush=True); time.sleep(0.1)", "--max-time", "5s"), 3, "  still thinking");

    [Fact]
    public void A_comparison_and_an_SDK_go_on_as_executions_too()
    {
        model.Tool("sdk", "python", ".").Succeeded();
        model.Write("import halfwidth; halfwidth.observe('wait', wait + float(sys.argv[1]) * r.random())");
        var result = model.Tool("compare", "--vary", "extra=0,8", "--json", "--seed", "1", "--", "/usr/bin/python3", "model.py", "{extra}")
            .Succeeded().Result;

        Expect.Near(4, result["wait"]);
        Assert.Equal("independent", result.Request.Method);
    }

    [Fact]
    public void A_result_replays_and_its_fingerprint_follows_the_sources_beside_the_script()
    {
        var first = model.Run(Plain, "--report", "result.json").Result.Fingerprint;
        Expect.Ended(model.Tool("replay", "result.json"), 0, "matches the saved result");
        model.Folder.Write("notes.txt", "No code.");
        Assert.Equal(first, model.Run(Plain).Result.Fingerprint);

        model.Folder.Write("helper.py", "RATE = 2");
        Assert.NotEqual(first, model.Run(Plain).Result.Fingerprint);
        Expect.Ended(model.Tool("replay", "result.json"), 0, "files have changed");
    }

    public void Dispose() => model.Dispose();
}
