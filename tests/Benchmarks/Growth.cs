using System.Diagnostics;

namespace Halfwidth.Benchmarks;

/// <summary>Each job at a large size against a tenth of it. Nothing may grow faster than the job.</summary>
internal static class Growth
{
    private const string InProportion = "≤ 10";

    public static IEnumerable<Comparison> Measure(Bench bench)
    {
        var sender = bench.Scratch.Write("metrics.awk", "BEGIN { srand(seed); while (1) print \"m\" i++ % count, rand() }");
        (string Name, int Size, Func<int, Timing> Time)[] jobs =
        [
            ("10,000 replications against 1,000", 1000, count => bench.Run(count * 1e5, $"mm1 -n {count}", runs: 1)),
            ("250 metrics against 25", 25, count =>
                bench.Run(count * 1e5, $"-n 2 -- awk -v seed={{seed}} -v count={count} -f {sender}", runs: 1)),
            ("10^10 observations against 10^9", 1, count => bench.Run(count * 1e9, "mm1 -n 2", runs: 1)),
        ];
        foreach (var comparison in jobs.SelectMany(job => Compare(job.Name, job.Size, job.Time)))
        {
            yield return comparison;
        }

        using var server = Service.Serve(bench.Scratch, tool: bench.Tool);
        var few = Store(server, 500);
        var many = Store(server, 4500);
        yield return new("A page of 5,000 stored runs against one of 500", many.Page, few.Page, "ms", "≈ 1");
        yield return new("A search that matches none of them", many.Search, few.Search, "ms", InProportion);
        yield return new("The server's memory", many.Megabytes, few.Megabytes, "MB", "≈ 1");
    }

    public static IEnumerable<Comparison> OfQuestions(Bench bench)
    {
        var model = bench.Scratch.Write("sizes.py", """
            import random
            def day(seed): return random.gauss(10, 1)
            def curve(seed, points): return [random.gauss(10, 1) for _ in range(points)]
            """);
        Timing Tool(string line) => bench.Time([bench.Tool, .. line.Split(' '), "--seed", "1"], runs: 1);
        (string Name, int Size, Func<int, Timing> Time)[] jobs =
        [
            ("200,000 executions of a Python function against 20,000", 20_000, count => Tool($"run {model}:day --replications {count}")),
            ("`best` of 10,000 scenarios against 1,000", 1000, count =>
                Tool($"best mishap --set chance=0.5 --vary size=1:{count} --independent-streams --minimise value --indifference 0.5")),
            ("200 executions of a curve of 10,000 points against 1,000", 1000, count => Tool($"run {model}:curve --set points={count} "
                + "--replications 200")),
            ("Resuming a journal of 100,000 executions against 10,000", 10_000, count =>
            {
                // The last execution fails, which leaves the journal, and fails again as soon as that has been read.
                var failing = bench.Scratch.Write(
                    $"fails{count}.py",
                    $"import halfwidth, random\ndef day(seed): return random.random() / (halfwidth.replication() != {count})");
                string[] command = ["sh", "-c", $"{bench.Tool} run {failing}:day --replications {count + 1} --seed 1 || true"];
                Command.Run(command);
                return bench.Time(command, runs: 1);
            }),
            ("An upload of 20,000 files and 200 MB against a tenth, with the server's memory", 2000, count => Upload(bench, count)),
        ];
        return jobs.SelectMany(job => Compare(job.Name, job.Size, job.Time));
    }

    private static IEnumerable<Comparison> Compare(string name, int size, Func<int, Timing> time)
    {
        var (small, large) = (time(size), time(10 * size));
        yield return new(name, large.Wall, small.Wall, "s", InProportion);
        yield return new("Their peak memory", large.PeakMegabytes, small.PeakMegabytes, "MB", InProportion);
    }

    /// <summary>The time is from the command to the result, and the memory is the server's.</summary>
    private static Timing Upload(Bench bench, int files)
    {
        using var folder = new Scratch();
        using var data = new Scratch();
        var (random, noise) = (new Random(1), new byte[10_000]);
        for (var i = 1; i < files; i++)
        {
            random.NextBytes(noise);
            folder.Write($"data/{i}.bin", noise);
        }

        folder.Write("model.py", "import random\ndef day(seed): return random.gauss(10, 1)");
        using var server = Service.Serve(data, tool: bench.Tool, key: "key", settings: new() { ["Halfwidth__AllowUploads"] = "true" });
        var timing = bench.Time(
            ["env", "HALFWIDTH_API_KEY=key", bench.Tool, "run", "model.py:day", "--upload", folder.Folder, "--server", server.Url],
            runs: 1);
        return timing with { PeakMegabytes = Process.GetProcessById(server.Process!.Id).PeakWorkingSet64 / 1048576.0 };
    }

    private static (double Page, double Search, double Megabytes) Store(Service server, int runs)
    {
        foreach (var some in Enumerable.Range(0, runs).Chunk(100))
        {
            Array.ForEach(Array.ConvertAll(some, _ => server.Submit("{'model':'ar1','precision':0.1,'parallel':1}")), id =>
                server.Finish(id));
        }

        return (
            Time("GET /api/v1/runs"),
            Time("GET /api/v1/runs?search=absent"),
            Process.GetProcessById(server.Process!.Id).WorkingSet64 / 1048576.0);

        double Time(string line) => Enumerable.Range(0, 100).Min(_ =>
        {
            var clock = Stopwatch.StartNew();
            server.Send(line);
            return clock.Elapsed.TotalMilliseconds;
        });
    }
}
