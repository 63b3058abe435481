namespace Halfwidth.Benchmarks;

internal static class StartUp
{
    public static IEnumerable<Comparison> Measure(Bench bench)
    {
        bench.Scratch.Write("empty/Program.cs", "return 0;");
        var project = bench.Scratch.Write(
            "empty/empty.csproj",
            """<Project Sdk="Microsoft.NET.Sdk"><PropertyGroup><OutputType>Exe</OutputType><TargetFramework>net10.0</TargetFramework></PropertyGroup></Project>""");
        Command.Run("dotnet", "build", project, "-c", "Release", "-o", bench.Scratch["empty/out"]).Succeeded();

        var ours = bench.Time([bench.Tool, "run", "mm1", "--set", "load=0.9"], runs: 30);
        yield return new(
            "`run mm1` against an empty .NET program",
            1000 * ours.Wall,
            1000 * bench.Time([bench.Scratch["empty/out/empty"]], runs: 30).Wall,
            "ms",
            "≤ 3");
    }
}
