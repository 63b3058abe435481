namespace Halfwidth.Tests.EndToEnd;

[Collection(Packages.SharedArtifacts)]
public class WheelTests
{
    [Fact]
    public void The_wheel_alone_runs_a_SimPy_model_to_its_known_answer()
    {
        using var scratch = new Scratch();
        var python = Packages.InstallWheel(scratch, "-p:PublishReadyToRun=false");
        File.Copy(Checkout.File("examples/python/tellers.py"), scratch["tellers.py"]);
        string[] bare = ["env", "-i", $"HOME={scratch.Folder}", $"PATH={Path.GetDirectoryName(python)}"];
        const string Script = "import halfwidth, json, tellers; print(json.dumps(halfwidth.run(tellers.waits, seed=1, parallel=2).json))";

        var fromPython = new Command([.. bare, "python", "-c", Script], folder: scratch.Folder).Finish().Succeeded().Result;
        var fromShell =
            new Command([.. bare, "halfwidth", "run", "tellers.py:waits", "--seed=1", "-n=2", "--json"], folder: scratch.Folder).Finish();

        // Erlang's formula for two servers at load 0.8.
        Expect.Near(16.0 / 9, fromPython["wait"]);
        Assert.Equal(fromPython.Metrics, fromShell.Result.Metrics);
    }
}
