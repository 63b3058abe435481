using System.Diagnostics;
using System.Globalization;

namespace Halfwidth.Benchmarks;

/// <summary>Two figures from the same run of the benchmarks.</summary>
internal sealed record Comparison(string Measure, double Ours, double? Theirs, string Unit, string Target = "")
{
    public string[] ToRow() => [Measure, Show(Ours), Show(Theirs), Theirs is { } theirs ? Format.Rounded(Ours / theirs, 3) : "", Target];

    private string Show(double? figure) => figure is { } value ? $"{Format.Rounded(value, 3)} {Unit}" : "";
}

/// <param name="Cpu">Seconds of processor time, those of the process's children included.</param>
internal sealed record Timing(double Wall, double Cpu, double PeakMegabytes, Finished Finished)
{
    public double MillionsPerCpuSecond => Finished.Result.TotalObservations / Cpu / 1e6;
}

/// <summary>Builds what is measured, and times it.</summary>
internal sealed class Bench : IDisposable
{
    private string? tool;

    public Scratch Scratch { get; } = new();

    /// <summary>The tool as users get it: packed, then installed outside the checkout.</summary>
    public string Tool => tool ??= Packages.InstallTool(Scratch, "cli", Scratch["artifacts"]);

    /// <summary>That of a new virtual environment, with the wheel in it.</summary>
    public string Python => field ??= Packages.InstallWheel(Scratch);

    /// <summary>The fastest of a few runs, since other work on the machine only ever adds time.</summary>
    public Timing Time(IEnumerable<string> command, int runs = 3) => Enumerable.Range(0, runs).Select(_ =>
    {
        var clock = Stopwatch.StartNew();
        var finished = Command.Run(["/usr/bin/time", "-q", "-o", Scratch["time"], "-f", "%U %S %M", .. command]);
        var wall = clock.Elapsed.TotalSeconds;
        var used = Array.ConvertAll(File.ReadAllText(Scratch["time"]).Split(' '), word => double.Parse(word, CultureInfo.InvariantCulture));
        return new Timing(wall, used[0] + used[1], used[2] / 1024, finished.ExitCode == 3 ? finished : finished.Succeeded());
    }).MinBy(timing => timing.Wall)!;

    /// <summary>Times a run that is held to a fixed length by asking for a precision that it cannot reach.</summary>
    public Timing Run(double observations, string line, int runs = 3) =>
        Time(
            [
                Tool,
                "run",
                "--json",
                "--seed",
                "1",
                "--precision",
                "1e-7",
                "--max-observations",
                Format.Exact(observations),
                .. line.Split(' '),
            ],
            runs);

    public string Compile(string source, params string[] flags)
    {
        var program = Scratch[Path.GetFileNameWithoutExtension(source)];
        Command
            .Run([
                source.EndsWith(".c", StringComparison.Ordinal) ? "cc" : "c++",
                "-O2",
                Checkout.File(source),
                "-o",
                program,
                "-lm",
                .. flags,
            ])
            .Succeeded();
        return program;
    }

    public void Dispose() => Scratch.Dispose();
}
