using System.Text.Json;
using Halfwidth.Engine;
using Halfwidth.Planning;

namespace Halfwidth.Tests.EndToEnd;

/// <summary>Files that version 0.2.0 wrote. They must never be edited.</summary>
public sealed class Release02Tests : IDisposable
{
    private static readonly string Folder = Checkout.File("tests/EndToEnd/Promises/Release0.2");

    private readonly Scratch scratch = new();

    [Theory]
    [InlineData("best.json")]
    [InlineData("executions.json")]
    public void Its_results_open_whole_and_replay(string file)
    {
        var saved = JsonElement.Parse(File.ReadAllText($"{Folder}/{file}"));

        Assert.Contains("matches the saved result", Tool("replay", file).Errors);
        Expect.Holds(saved, JsonElement.Parse(ResultJson.Write(ResultJson.Read(saved))));
    }

    [Fact]
    public void Its_saved_executions_are_resumed_with_their_draws()
    {
        var resumed = Tool("resume", "executions.json", "--replications", "20", "--json");

        Assert.Contains("Resuming after 20 finished executions", resumed.Errors);
        Assert.Equal(ResultJson.Read(JsonElement.Parse(File.ReadAllText($"{Folder}/executions.json"))).Metrics, resumed.Result.Metrics);
    }

    [Fact]
    public void Its_journal_gives_its_executions()
    {
        File.Copy($"{Folder}/journal", scratch["journal"]);
        var model = ModelAssembly.Named($"{Folder}/../Version1/Examples.dll:Workshop")!;
        var local = new LocalRuns(new([CatalogueEntry.Of(model)]));
        using var journal = new ExecutionJournal(scratch["journal"], local.Catalogue, _ => { });

        var executions = journal.Begin(new("run", local.Resolve(new() { Model = model.Info.Name, Seed = journal.Seed })));

        Assert.NotEmpty(executions);
        Assert.All(executions, execution => Assert.Equal(5, execution.SummaryOf("sojourn").Tail.Mean, 0.2));
    }

    [Fact]
    public void Its_database_opens_whole_with_its_upload_and_its_paused_race_finishes()
    {
        File.Copy($"{Folder}/halfwidth.db", scratch.Write("data/halfwidth.db", ""), overwrite: true);
        using var server = Service.Serve(scratch, key: "admin", settings: new() { ["Halfwidth__AllowUploads"] = "true" });
        var answers = JsonElement.Parse(File.ReadAllText($"{Folder}/answers.json")).EnumerateObject().ToList();
        var curved = ResultJson.Read(answers[0].Value);

        Assert.All(answers, answer => Expect.Holds(answer.Value, server.Read<JsonElement>($"GET {answer.Name}")));
        var again = server.Finish(
            server.Submit(
                $"{{'model':'model.py:day','upload':'{curved.Request.Upload}','seed':1,'replications':{curved.Curves[0].Replications}}}"));
        Assert.Equal(curved.Curves[0].Estimate, again.Curves[0].Estimate);
        Assert.Equal(
            again.Curves[0].Replications,
            curved.SavedExecutions!.Unpack()
                .Take(curved.Curves[0].Replications)
                .Count(execution => execution.CurveOf("level") is not null));

        var paused = Assert.Single(server.Read<RunPage>("GET /api/v1/runs").Runs, run => run.Status == RunStatus.Paused);
        server.Send($"POST /api/v1/runs/{paused.Id}/resume");
        Expect.Near(9, server.Finish(paused.Id)["wait"]);
    }

    public void Dispose() => scratch.Dispose();

    private static Finished Tool(params string[] arguments) => new Command([Checkout.Tool, .. arguments], folder: Folder).Finish();
}
