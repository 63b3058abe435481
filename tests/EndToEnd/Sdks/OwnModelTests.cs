namespace Halfwidth.Tests.EndToEnd;

/// <summary>Models written outside the checkout, against what a user would get from it.</summary>
[Collection(Packages.SharedArtifacts)]
public sealed class OwnModelTests : IDisposable
{
    private readonly Scratch scratch = new();

    [Fact]
    public void A_NET_model_runs_from_its_own_program_from_the_installed_tool_and_on_a_server()
    {
        // Compiling ahead of time takes minutes on a slow machine. The benchmarks install the tool with it.
        var tool = Packages.InstallTool(scratch, "Services.sln", Checkout.File(Packages.SharedArtifacts), "-p:PublishReadyToRun=false");
        File.Copy(Checkout.File("examples/dotnet/Workshop.cs"), scratch.Write("own/Workshop.cs", ""), overwrite: true);
        scratch.Write("own/Program.cs", """
            var result = Halfwidth.Simulate.Run(new Examples.Workshop(), new() { Seed = 1, Parallel = 2 });
            System.Console.Write(Halfwidth.Contracts.ResultJson.Write(result));
            """);
        var project = scratch.Write("own/Own.csproj", $"""
            <Project Sdk="Microsoft.NET.Sdk">
              <PropertyGroup>
                <OutputType>Exe</OutputType>
                <TargetFramework>net10.0</TargetFramework>
                <RestoreAdditionalProjectSources>{scratch["feed"]}</RestoreAdditionalProjectSources>
                <RestorePackagesPath>{scratch["packages"]}</RestorePackagesPath>
              </PropertyGroup>
              <ItemGroup><PackageReference Include="Halfwidth" Version="*" /></ItemGroup>
            </Project>
            """);
        Command.Run("dotnet", "build", project, "-o", scratch["models"]).Succeeded();

        var own = Command.Run(scratch["models/Own"]).Result;
        Expect.Near(5, own["sojourn"]);
        Assert.Equal(own.Metrics, Command.Run(tool, "run", scratch["models/Own.dll"], "--seed=1", "-n=2", "--json").Result.Metrics);
        Assert.Equal(own.Metrics, OnServer("Workshop", tool).Metrics);
        Assert.Equal(["MathNet.Numerics.dll"], Directory.GetFiles(scratch["models"], "M*.dll").Select(Path.GetFileName));
    }

    [Fact]
    public void A_C_model_draws_the_numbers_of_NET_and_runs_locally_alone_and_on_a_server()
    {
        var program = Compile("cc", Checkout.File("examples/c/queue.c"), "-std=c99");
        scratch.Write("models/queue.yaml", $"program: [{program}, '0.8']");

        var local = Command.Halfwidth($"run --seed 1 -n 2 --json -- {program} 0.8").Result;

        Assert.Empty(local.Warnings);
        Assert.Equal(
            Command.Halfwidth("run mm1 --set load=0.8 --seed 1 -n 2 --json").Result["wait"].Estimate!.Value,
            local["wait"].Estimate!.Value,
            1e-9);
        Assert.Equal(local.Metrics, OnServer("queue").Metrics);
        Expect.Ended(Command.Run(program), 0, "wait: plain mean");
    }

    [Fact]
    public void A_Python_model_runs_locally_alone_and_on_a_server()
    {
        Command.Run("cp", "-r", Checkout.File("sdk/python"), scratch["source"]).Succeeded();
        Command
            .Run(
                "/usr/bin/python3",
                "-m",
                "pip",
                "install",
                "--no-index",
                "--no-build-isolation",
                "--target",
                scratch["models"],
                scratch["source"])
            .Succeeded();
        File.Copy(Checkout.File("examples/python/bank.py"), scratch["models/bank.py"]);
        scratch.Write("models/bank.yaml", "program: [/usr/bin/python3, bank.py]");

        var local = Command.Halfwidth($"run --seed 1 -n 2 --json -- /usr/bin/python3 {scratch["models/bank.py"]}").Result;

        Expect.Near(16.0 / 9, local["wait"]);
        Assert.Equal(local.Metrics, OnServer("bank").Metrics);
        Expect.Ended(Command.Run("/usr/bin/python3", scratch["models/bank.py"]), 0, "wait: plain mean");
    }

    [Fact]
    public void Python_sends_arrays_and_weights_while_its_output_goes_elsewhere()
    {
        Command.Halfwidth("sdk python", scratch.Folder).Succeeded();
        var model = scratch.Write("bulk.py", """
            import array, halfwidth, random
            random.seed(halfwidth.seed())
            while True:
                print("size 1000")
                halfwidth.observe_many("size", array.array("d", (random.random() for _ in range(9))))
                halfwidth.observe_many("size", [random.random()])
                held = random.random()
                halfwidth.observe("level", held, weight=held)
            """);

        var result = Command.Halfwidth("run --json --seed 1 -- sh -c", $"python3 {model} >/dev/null").Result;

        Expect.Near(0.5, result["size"]);
        Expect.Near(2.0 / 3, result["level"]);
    }

    [Fact]
    public void An_Akaroa_program_compiles_unchanged_and_its_settings_are_honoured()
    {
        var program = Compile("c++", scratch.Write("old.cc", """
            #include <akaroa.H>
            #include <akaroa/distributions.H>
            #include <akaroa/ak_message.H>
            Spectralanalysis sa(0.01, 0.95, 2);
            int main() {
                AkDeclareParameters(8);
                while (!AkSimulationOver()) {
                    AkObservation(Exponential(2));
                    AkObservation(2, Normal(2, 1) + AkRandomReal() - Uniform(0, 1));
                    AkParamObservation(3, Erlang(2, 1));
                    AkParamObservation(4, HyperExponential(2, 3));
                    AkParamObservation(5, LogNormal(2, 1));
                    AkParamObservation(6, Poisson(1) + Binomial(4, 0.25));
                    AkParamObservation(7, Geometric1(3) - Geometric0(1));
                    if (sa.processnewobs(UniformInt(0, 2) + Weibull(1, 1), 8) == STOP) break;
                }
                printf("%f %f\n", sa.getmean(8), sa.getstderr(8));
            }
            """));
        scratch.Write("Akaroa", "# Settings\r\nRelError = 0.02\r\nConfidence = 0.9\r\nKillSignal = 15\r\nAnalysisMethod = Spectral\r\n");

        var finished = new Command(
            [Checkout.Tool, "run", "-D", "Confidence=0.99", "--seed=1", "--json", "--", program],
            folder: scratch.Folder
        ).Finish();

        Expect.Ended(finished, 0, "KillSignal", "--precision 0.01");
        Assert.Equal(
            (0.02, 0.99, "spectral"),
            (finished.Result.Request.Precision, finished.Result.Request.Confidence, finished.Result.Request.Method));
        Assert.Equal(8, finished.Result.Metrics.Count);
        Assert.All(finished.Result.Metrics, metric => Expect.Near(2, metric));
    }

    [Theory]
    [InlineData("#define CONST 7\n#define STOP 9\n#include <akaroa.H>")]
    [InlineData("#include <akaroa.H>\n#define CONST 7")]
    [InlineData("#define HALFWIDTH_NO_CONSTANTS\n#include <akaroa.H>\nenum { CONST = 7 };")]
    public void An_Akaroa_program_keeps_its_own_constants_and_draws_whole_numbers(string start)
    {
        var program = Compile("c++", scratch.Write("own.cc", start + """

            int main() {
                for (unsigned long drawn; (drawn = AkRandom()) >= 1 && drawn <= 2147483647;) AkObservation(CONST * (double)drawn / 2147483648.0);
                return 1;
            }
            """));

        Expect.Near(3.5, Command.Halfwidth("run --seed 1 --precision 0.5% --json --", program).Succeeded().Result["parameter1"]);
    }

    public void Dispose() => scratch.Dispose();

    private string Compile(string compiler, string source, params string[] flags)
    {
        Command.Halfwidth("sdk c", scratch["include"]).Succeeded();
        Command
            .Run([
                compiler,
                "-O2",
                "-Wall",
                "-Wextra",
                "-Werror",
                "-pedantic",
                "-I",
                scratch["include"],
                source,
                "-o",
                scratch["model"],
                "-lm",
                .. flags,
            ])
            .Succeeded();
        return scratch["model"];
    }

    private RunResult OnServer(string model, string? tool = null)
    {
        using var server = Service.Serve(scratch, scratch["models"], tool: tool);
        return server.Halfwidth($"run {model} --seed 1 -n 2 --json").Result;
    }
}
