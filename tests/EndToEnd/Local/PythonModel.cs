namespace Halfwidth.Tests.EndToEnd;

/// <summary>A small program in a folder of its own, whose <c>wait</c> has the mean 10 and whose <c>cost</c> has the mean 60.</summary>
internal sealed class PythonModel : IDisposable
{
    private readonly Scratch counts = new();

    public Scratch Folder { get; } = new();

    /// <summary>The seed of each execution that has been started.</summary>
    public string[] Started => File.ReadAllLines(counts["started"]);

    public string Write(string code) => Folder.Write("model.py", $"""
        import json, os, random, sys, time
        seed = int(os.environ["HALFWIDTH_SEED"])
        print(seed, file=open("{counts.Write("started", "")}", "a"), flush=True)
        r = random.Random(seed)
        wait, cost = r.gauss(10, 1), r.gauss(60, 5)
        {code}

        """);

    public Finished Run(string code, params string[] options) => Halfwidth("run", code, ["--json", "--seed", "1", .. options]);

    public Finished Halfwidth(string verb, string code, params string[] options)
    {
        Write(code);
        return Tool([verb, .. options, "--", "/usr/bin/python3", "-S", "model.py", "{seed}"]);
    }

    /// <summary>Runs the tool in the folder. What it leaves in its temporary folder goes with this model.</summary>
    public Finished Tool(params string[] arguments) =>
        new Command([Checkout.Tool, .. arguments], new Dictionary<string, string> { ["TMPDIR"] = counts.Folder }, Folder.Folder).Finish();

    public void Dispose()
    {
        Folder.Dispose();
        counts.Dispose();
    }
}
