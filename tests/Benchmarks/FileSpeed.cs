using System.Globalization;

namespace Halfwidth.Benchmarks;

/// <summary><c>analyse</c> against the plain means of <c>awk</c>.</summary>
internal static class FileSpeed
{
    private const int Million = 1_000_000;

    public static IEnumerable<Comparison> Measure(Bench bench)
    {
        var numbers = Write(bench, columns: 1, millions: 10);
        var ours = bench.Time([bench.Tool, "analyse", numbers]);
        yield return new(
            "10^7 numbers against `awk`",
            ours.Wall,
            bench.Time(["awk", "{ a += $1 } END { print a / NR }", numbers]).Wall,
            "s",
            "≤ 1");

        var table = Write(bench, columns: 3, millions: 10);
        var awk = bench.Time(["awk", "-F,", "{ a += $1; b += $2; c += $3 } END { print a / NR, b / NR, c / NR }", table]);
        yield return new(
            "10^7 rows of three columns against `awk`",
            bench.Time([bench.Tool, "analyse", table, "--separator", "comma"]).Wall,
            awk.Wall,
            "s",
            "≤ 1");

        var longer = bench.Time([bench.Tool, "analyse", Write(bench, columns: 1, millions: 100)]);
        yield return new("10^8 numbers against 10^7", longer.Wall, ours.Wall, "s", "≤ 10");
        yield return new("Their peak memory", longer.PeakMegabytes, ours.PeakMegabytes, "MB", "≈ 1");
    }

    /// <summary>Each layout of text at ten times the size.</summary>
    public static IEnumerable<Comparison> Formats(Bench bench)
    {
        foreach (var sample in SampleFile.All)
        {
            var (small, large) = (Time(bench, sample, Million / 10), Time(bench, sample, Million));
            yield return new($"{sample.Name}: time", large.Wall, small.Wall, "s", "≤ 10");
            yield return new($"{sample.Name}: memory", large.PeakMegabytes, small.PeakMegabytes, "MB", "≈ 1");
        }
    }

    private static Timing Time(Bench bench, SampleFile sample, int rows)
    {
        using (var file = new StreamWriter(bench.Scratch["sample"]))
        {
            foreach (var piece in sample.Pieces(rows))
            {
                file.Write(piece);
            }
        }

        return bench.Time([bench.Tool, "analyse", bench.Scratch["sample"]], runs: 1);
    }

    private static string Write(Bench bench, int columns, int millions)
    {
        var random = new Random(1);
        string Number() => (-9 * Math.Log(1 - random.NextDouble())).ToString("F6", CultureInfo.InvariantCulture);
        var rows = string.Concat(
            Enumerable.Range(0, Million).Select(_ => string.Join(',', Enumerable.Range(0, columns).Select(_ => Number())) + "\n"));
        using var file = new StreamWriter(bench.Scratch["rows.csv"]);
        for (var i = 0; i < millions; i++)
        {
            file.Write(rows);
        }

        return bench.Scratch["rows.csv"];
    }
}
