using System.Text.RegularExpressions;

namespace Halfwidth.Tests.EndToEnd;

public class ManualTests
{
    private static readonly string[] Pages =
    [
        Checkout.File("README.md"),
        .. Directory.GetFiles(Checkout.File("docs"), "*.md").Order(StringComparer.Ordinal),
    ];

    [Fact]
    public void Every_shell_example_succeeds_and_prints_what_is_shown()
    {
        using var scratch = new Scratch();
        using var server = Service.Serve(scratch);
        Directory.CreateSymbolicLink(scratch["examples"], Checkout.File("examples"));
        var examples = Pages
            .SelectMany(
                page => Regex.Matches(File.ReadAllText(page), "```sh\n(.*?)```(?:\n\n```text\n.*?\n(.*?)```)?", RegexOptions.Singleline),
                (page, block) =>
                    (IsOfServers: page.EndsWith("cluster.md", StringComparison.Ordinal), Script: block.Groups[1].Value, Shown: block.Groups[2].Value))
            .ToList();

        Assert.NotEmpty(examples);
        foreach (var (isOfServers, script, shown) in examples)
        {
            var environment = new Dictionary<string, string>
            {
                ["PATH"] = $"{Path.GetDirectoryName(Checkout.Tool)}:/usr/bin:{Environment.GetEnvironmentVariable("PATH")}",
                ["HALFWIDTH_SERVER"] = isOfServers ? server.Url : "",
                ["XDG_DATA_HOME"] = scratch["data"],
            };
            var printed = new Command(["bash", "-exc", script], environment, scratch[""]).Finish().Succeeded().Output;

            // The first line has the time that the run took, and so has one of a trial's.
            Assert.All(
                shown.Split('\n').Where(line => !line.StartsWith("An execution takes", StringComparison.Ordinal)),
                line => Assert.Contains(line, printed));
        }
    }

    [Fact]
    public void Every_Python_example_succeeds()
    {
        using var scratch = new Scratch();
        var environment = new Dictionary<string, string>
        {
            ["HALFWIDTH_TOOL"] = Checkout.Tool,
            ["PYTHONPATH"] = $"{Checkout.File("sdk/python")}:{Checkout.File("examples/python")}",
            ["XDG_DATA_HOME"] = scratch["data"],
        };
        var scripts = Pages.SelectMany(page => Blocks(page, "python")).ToList();

        Assert.NotEmpty(scripts);
        Assert.All(scripts, script => new Command(["/usr/bin/python3", "-c", script], environment, scratch[""]).Finish().Succeeded());
    }

    [Fact]
    public void The_NET_example_builds_and_runs()
    {
        using var scratch = new Scratch();
        scratch.Write("Program.cs", Assert.Single(Pages.SelectMany(page => Blocks(page, "csharp"))));
        var project = scratch.Write("Models.csproj", $"""
            <Project Sdk="Microsoft.NET.Sdk">
              <PropertyGroup><OutputType>Exe</OutputType><TargetFramework>net10.0</TargetFramework><ImplicitUsings>true</ImplicitUsings></PropertyGroup>
              <ItemGroup><Reference Include="{Checkout.Built("Halfwidth.Cli", "Halfwidth.*.dll")};{Checkout.Built("Halfwidth.Cli", "MathNet.Numerics.dll")}" /></ItemGroup>
            </Project>
            """);

        Command.Run("dotnet", "build", project, "-o", scratch["out"]).Succeeded();

        Assert.Contains(" ± ", Command.Run(scratch["out/Models"]).Succeeded().Output);
        // Erlang's formula gives the M/M/2 wait at load 0.8.
        Expect.Near(16.0 / 9, Command.Halfwidth($"run {scratch["out/Models.dll"]} --set tellers=2 --seed 1 -n 2 --json").Result["wait"]);
    }

    [Fact]
    public void Every_link_leads_somewhere() => Assert.All(
        Pages.SelectMany(page => Regex.Matches(File.ReadAllText(page), @"\]\((?!http)([^)#]+)#?([^)]*)\)"), (page, link) => (page, link.Groups)),
        link =>
        {
            var target = Path.GetFullPath(link.Groups[1].Value, Path.GetDirectoryName(link.page)!);
            Assert.True(Path.Exists(target), target);
            Assert.True(link.Groups[2].Length == 0 || Anchors(target).Contains(link.Groups[2].Value), link.Groups[0].Value);
        });

    // As GitHub makes them: in lower case, without punctuation.
    private static IEnumerable<string> Anchors(string page) => File.ReadLines(page)
        .Where(line => line.StartsWith('#'))
        .Select(heading => Regex.Replace(heading.ToLowerInvariant(), @"[^\w -]", "").Trim().Replace(' ', '-'));

    private static IEnumerable<string> Blocks(string page, string language) =>
        Regex.Matches(File.ReadAllText(page), $"```{language}\n(.*?)```", RegexOptions.Singleline).Select(block => block.Groups[1].Value);
}
