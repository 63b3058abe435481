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
        foreach (var (name, size, time) in jobs)
        {
            var (small, large) = (time(size), time(10 * size));
            yield return new(name, large.Wall, small.Wall, "s", InProportion);
            yield return new("Their peak memory", large.PeakMegabytes, small.PeakMegabytes, "MB", InProportion);
        }

        using var server = Service.Serve(bench.Scratch, tool: bench.Tool);
        var few = Store(server, 500);
        var many = Store(server, 4500);
        yield return new("A page of 5,000 stored runs against one of 500", many.Page, few.Page, "ms", "≈ 1");
        yield return new("A search that matches none of them", many.Search, few.Search, "ms", InProportion);
        yield return new("The server's memory", many.Megabytes, few.Megabytes, "MB", "≈ 1");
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
