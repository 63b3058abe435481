namespace Halfwidth.Tests.EndToEnd;

public sealed class ProgramTests : IDisposable
{
    private const string Preamble = """
        import os, random, signal, subprocess, sys, time
        random.seed(int(os.environ["HALFWIDTH_SEED"]))
        replication = int(os.environ["HALFWIDTH_REPLICATION"])
        def flow(form="{}\n"):
            while True: sys.stdout.write(form.format(random.random()))

        """;

    private readonly Scratch scratch = new();

    [Fact]
    public void The_clinic_gives_Cobhams_waits()
    {
        var result = Command.Halfwidth("run --seed 1 -n 2 --json -- python3 examples/python/clinic.py --seed {seed}").Succeeded().Result;

        // Three servers at load 2/3 delay 4/9 of arrivals; the mean residual work is then (4/9)·15/3 minutes.
        Expect.Near(20.0 / 9 / 0.8, result["urgent_wait"]);
        Expect.Near(20.0 / 9 / 0.8 * 3, result["routine_wait"]);
    }

    [Fact]
    public void An_ns3_link_gives_the_delay_of_MD1()
    {
        string[] libraries = ["core", "network", "internet", "point-to-point", "traffic-control"];
        Command
            .Run(["g++", "-std=c++17", "examples/ns3/link.cc", "-o", scratch["link"], .. libraries.Select(name => $"-lns3-{name}")])
            .Succeeded();

        Expect.Near(5, Command.Halfwidth("run -n 2 --json --", scratch["link"], "--RngRun={replication}").Succeeded().Result["delay"]);
    }

    [Fact]
    public void Random_delays_change_no_digit()
    {
        const string Delayed = "while True:\n print(random.random(), flush=True)\n if os.urandom(1)[0] < 2: time.sleep(0.01)";

        Assert.Equal(Python("flow()").Succeeded().Result.Metrics, Python(Delayed).Result.Metrics);
    }

    [Theory]
    [InlineData("random.seed(1); flow()", 1, "{seed}")]
    [InlineData("for _ in range(300): print(random.random())", 3, "--method independent")]
    [InlineData("while True: sys.stdout.write('1' * 9999)", 1, "a line of more than 1,048,576 bytes")]
    [InlineData("while True: print('1,5')", 1, "--decimal-mark")]
    [InlineData("print('wait 1'); print('wait NA'); flow()", 1, "wait was NaN at its observation 2")]
    [InlineData("print('Model v2 starting'); flow()", 0, "Model v2 starting")]
    public void A_wayward_program_is_explained(string code, int exitCode, string said) => Expect.Ended(Python(code), exitCode, said);

    [Theory]
    [InlineData("sys.stderr.write('x' * 10**7); flow()")]
    [InlineData("sys.stdout.buffer.write(b'\\xef\\xbb\\xbf'); flow('value {}\\r\\n')")]
    [InlineData("while True: print('value', str(random.random()).replace('.', ','))")]
    public void An_untidy_program_gives_the_result_of_a_tidy_one(string code) =>
        Assert.Equal(Python("flow()").Succeeded().Result.Metrics, Python(code).Result.Metrics);

    [Theory]
    [InlineData("auto", "flow()")]
    [InlineData("independent", "print(random.random())")]
    public void One_crash_fails_the_run_and_survivors_are_not_averaged(string method, string otherwise)
    {
        var finished = Python(
            $"if replication == 2: print('broke on', os.environ['HALFWIDTH_SEED'], file=sys.stderr); sys.exit(7)\n{otherwise}",
            "--method",
            method);

        Assert.Equal(1, finished.ExitCode);
        Assert.Matches(@"(?s)seed (\d+)\).*exit code 7.*broke on \1", finished.Errors);
        Assert.Empty(finished.Result.Metrics);
    }

    [Fact]
    public void Short_executions_that_finish_first_bring_no_bias()
    {
        string[] options = ["--method", "independent", "--precision", "20%"];
        var slow = Python("x = random.random(); time.sleep(x / 5); print(x)", options).Succeeded().Result;

        Assert.Equal(Python("print(random.random())", options).Result.Metrics, slow.Metrics);
        Assert.Equal(Enumerable.Range(0, slow.Replications.Count), slow.Replications.Select(replication => replication.Substream));
    }

    [Fact]
    public void A_number_cut_short_is_dropped() =>
        Assert.Equal(125, Python("sys.stdout.write('125\\n125\\n12')").Result["value"].Estimate);

    [Fact]
    public void A_program_that_does_not_flush_gets_a_hint() =>
        Expect.Ended(Python("while True: sys.stdout.buffer.write(b'1\\n'); time.sleep(0.1)", "--max-time", "6s"), 3, "buffer");

    [Theory]
    [InlineData("INT")]
    [InlineData("KILL")]
    public void No_process_outlives_the_tool(string signal)
    {
        var ids = Directory.CreateDirectory(scratch["ids"]).FullName;
        var code = $"""
            signal.signal(signal.SIGTERM, signal.SIG_IGN)
            child = subprocess.Popen(["sleep", "600"])
            for i in range(100000): print(random.random())
            for id in (os.getpid(), child.pid): open("{ids}/" + str(id), "w").close()
            flow()
            """;
        var tool = new Command(["env", "--default-signal=INT", .. Arguments(code, "--precision", "0.0001%")]);
        Command.WaitUntil(() => Directory.GetFiles(ids).Length == 6, "the replications have started");

        Command.Signal(tool.Id, signal);
        var finished = tool.Finish();

        Expect.ProcessesGone(ids);
        Assert.True(signal == "KILL" || finished is { ExitCode: 3, Result: { Status: RunStatus.Stopped, Metrics: [{ HalfWidth: > 0 }] } });
    }

    /// <summary>Where SIGCHLD is ignored, the tool starts programs as it does on macOS: in its own process group.</summary>
    [Theory]
    [InlineData("pass")]
    [InlineData("signal.pthread_sigmask(signal.SIG_SETMASK, [])")]
    public void Ctrl_C_for_the_whole_group_keeps_the_result(string unmasking)
    {
        var ids = Directory.CreateDirectory(scratch["ids"]).FullName;
        var code = $"""
            {unmasking}
            for i in range(100000): print(random.random())
            open("{ids}/" + str(os.getpid()), "w").close()
            flow()
            """;
        var tool =
            new Command(["setsid", "env", "--default-signal=INT", "--ignore-signal=CHLD", .. Arguments(code, "--precision", "0.0001%")]);
        Command.WaitUntil(() => Directory.GetFiles(ids).Length == 3, "the replications have started");

        Command.Run("kill", "-s", "INT", "--", $"-{tool.Id}").Succeeded();

        Assert.True(tool.Finish() is { ExitCode: 3, Result: { Status: RunStatus.Stopped, Metrics: [{ HalfWidth: > 0 }] } });
        Expect.ProcessesGone(ids);
    }

    [Fact]
    public void A_placeholder_that_PowerShell_took_for_code_is_explained() => Expect.Ended(
        Command.Halfwidth("run -- echo --seed -encodedCommand cwBlAGUAZAA= -inputFormat xml -outputFormat text"), 2, "\"{seed}\"");

    public void Dispose() => scratch.Dispose();

    private Finished Python(string code, params string[] options) => Command.Run(Arguments(code, options));

    private string[] Arguments(string code, params string[] options) =>
    [
        Checkout.Tool, "run", "--json", "--seed", "1", "-n", "3", .. options,
        "--", "env", "-u", "PYTHONUNBUFFERED", "/usr/bin/python3", "-S", scratch.Write("model.py", Preamble + code),
    ];
}
