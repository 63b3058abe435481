using System.Text.Json;

namespace Halfwidth.Tests.EndToEnd;

/// <summary>Files that version 0.1.0 wrote. They must never be edited.</summary>
public class Version1Tests
{
    private static readonly string Folder = Checkout.File("tests/EndToEnd/Promises/Version1");

    [Fact]
    public void Its_result_file_opens_whole_and_replays()
    {
        var saved = File.ReadAllText($"{Folder}/result.json");

        var replayed = Command.Halfwidth($"replay {Folder}/result.json --json");

        Expect.Ended(replayed, 0, "matches the saved result");
        Expect.Holds(JsonElement.Parse(saved), replayed.Json);
    }

    /// <summary>The assembly is examples/dotnet, built against that version's toolkit.</summary>
    [Fact]
    public void A_model_that_was_compiled_against_it_still_runs() =>
        Expect.Near(5, Command.Halfwidth($"run {Folder}/Examples.dll:Workshop --seed 1 -n 2 --json").Result["sojourn"]);

    [Fact]
    public void Its_database_opens_whole_and_its_paused_run_finishes()
    {
        using var scratch = new Scratch();
        File.Copy($"{Folder}/halfwidth.db", scratch.Write("data/halfwidth.db", ""), overwrite: true);
        using var server = Service.Serve(scratch);

        AssertOpens(server, "answers.json");
    }

    [Fact]
    public void So_does_its_PostgreSQL_database()
    {
        using var cluster = new Cluster(Checkout.File("examples/python"), engines: 1, dump: $"{Folder}/postgres.sql");

        AssertOpens(cluster.Gateway, "postgres-answers.json");
    }

    /// <param name="answersFile">What that version answered to some requests.</param>
    private static void AssertOpens(Service server, string answersFile)
    {
        var answers = JsonElement.Parse(File.ReadAllText($"{Folder}/{answersFile}"));

        Assert.All(answers.EnumerateObject(), answer => Expect.Holds(answer.Value, server.Read<JsonElement>($"GET {answer.Name}")));

        var paused = Assert.Single(server.Read<RunPage>("GET /api/v1/runs").Runs, run => run.Status == RunStatus.Paused);
        server.Send($"POST /api/v1/runs/{paused.Id}/resume");
        Expect.Near(9, server.Finish(paused.Id)["wait"]);
    }
}
