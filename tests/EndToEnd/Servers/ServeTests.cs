using System.Net;
using System.Text.Json;

namespace Halfwidth.Tests.EndToEnd;

public sealed class RunningServer : IDisposable
{
    public RunningServer() => Server = Service.Serve(Scratch, TestCatalogue.Write(Scratch));

    internal Scratch Scratch { get; } = new();

    internal Service Server { get; }

    public void Dispose()
    {
        Server.Dispose();
        Scratch.Dispose();
    }
}

public class ServeTests(RunningServer running) : IClassFixture<RunningServer>
{
    private readonly Service server = running.Server;
    private readonly Scratch scratch = running.Scratch;

    public static TheoryData<string> Requests =>
    [
        "run mm1 -n 5 --seed 1 --metric wait:2% --metric response --json",
        "run mm1 -n 3 --seed 2 --method spectral --json",
        "run steady -n 2 --seed 3 --json",
        "run mm1 -n 3 --seed 8 --quantile 0.9 --exceeds 20 --variance --joint --threshold response<=20 --precision 10% --json",
        "run mm1-events -n 2 --seed 3 --set load=0.7 --metric queue --quantile 0.9 --precision 20% --json",
        "compare mmc -n 2 --seed 9 --vary servers=1,2,3 --json",
        "best mm1 --seed 10 --vary load=0.3:0.6:0.1 --maximise wait --subject-to response<=2.2 --json",
        "best mishap --seed 11 --vary size=0:3 --set chance=0.5 --minimise value --json",
        "run mm1 -n 2 --seed 12 --controls auto --json",
        "run mm1 -n 2 --seed 4 --method overlapping-batch-means --json",
        "run mm1 -n 2 --seed 5 --method independent --json",
        "run mm1k --seed 6 --method polarised --json",
        "run ar1 -n 200 --seed 7 --method aic --horizon 4000 --times 5 --json",
    ];

    [Theory]
    [MemberData(nameof(Requests))]
    public void A_server_gives_the_digits_of_a_local_run(string line) =>
        Assert.Equal(Command.Halfwidth($"{line} --models {scratch["models"]}").Result.Metrics, server.Halfwidth(line).Result.Metrics);

    [Fact]
    public void It_survives_SIGKILL_with_its_runs()
    {
        var local = Command.Halfwidth($"run steady -n 2 --seed 7 --precision 1% --json --models {scratch["models"]}").Result;
        var hold = scratch.Write("models/hold", "");
        var id = server.Submit("{'model':'steady','parallel':2,'seed':7,'precision':0.01}");
        server.WaitFor(id, run => run.TotalObservations > 3000);

        server.Kill();
        Expect.ProcessesGone(scratch["models/running"]);
        File.Delete(hold);
        server.Start();
        server.WaitUntilReady();

        Assert.Equal(local.Metrics, server.Finish(id).Metrics);
    }

    [Fact]
    public void A_run_is_paused_resumed_and_stopped_from_the_command_line()
    {
        var id = server.Halfwidth("run mm1 --precision 1e-6 --max-observations 1e15 --name long --detach").Succeeded().Output.Trim();
        server.WaitFor(id, run => run.Metrics is [{ HalfWidth: not null }]);

        Assert.Contains("paused", server.Halfwidth($"pause {id}").Output);
        Command.WaitUntil(() => server.Engines() is [{ ObservationsPerSecond: 0, FreeSlots: > 0 }], "the engine rests");
        Assert.Contains(id, server.Halfwidth("status").Output);
        Assert.Contains("running", server.Halfwidth($"resume {id}").Output);
        Assert.Contains("Slots in use", server.Halfwidth("engines").Output);
        Assert.Contains("stopped", server.Halfwidth($"stop {id}").Output);

        Assert.Equal(HttpStatusCode.Conflict, server.Send($"POST /api/v1/runs/{id}/pause").Status);
        Assert.Contains("event: result", server.Send($"GET /api/v1/runs/{id}/events").Body);
        Assert.Contains("wait,mean,inconclusive", server.Send($"GET /api/v1/runs/{id}/report?format=csv").Body);
        Assert.Equal(id, server.Read<RunPage>("GET /api/v1/runs?search=LONG").Runs.Single().Id);
    }

    [Fact]
    public void A_sweep_gives_the_rows_of_a_local_one()
    {
        var line = $"sweep mm1 -n 2 --seed 1 --vary load=0.2:0.6:0.2 --json --journal {scratch["journal"]}";

        Assert.Equal(
            Command.Halfwidth(line).Json.GetProperty("rows").ToString(),
            server.Halfwidth(line).Json.GetProperty("rows").ToString());
    }

    [Fact]
    public void An_idempotency_key_gives_one_run()
    {
        var first = server.Send("POST /api/v1/runs", "{'model':'mm1'}", ("Idempotency-Key", "once"));
        var again = server.Send("POST /api/v1/runs", "{'model':'mm1'}", ("Idempotency-Key", "once"));
        var other = server.Send("POST /api/v1/runs", "{'model':'md1'}", ("Idempotency-Key", "once"));

        Assert.Equal(HttpStatusCode.Accepted, first.Status);
        Assert.Equal(first.Response.Headers.Location!, again.Response.Headers.Location);
        Assert.Equal(HttpStatusCode.UnprocessableEntity, other.Status);
    }

    [Theory]
    [InlineData("; rm x")]
    [InlineData("--help")]
    [InlineData("$(id) {seed}")]
    public void An_input_stays_one_value_and_no_setting_reaches_the_model(string text) => Assert.Contains(
        $"got ['--text={text}'] and []", server.Finish(server.Submit($"{{'model':'crash','inputs':{{'text':'{text}'}}}}")).Error);

    [Theory]
    [InlineData("{'program':['true']}", "catalogue")]
    [InlineData("{'model':'../steady.yaml'}", "is not a model")]
    [InlineData("{'model':'./Models.dll'}", "is not a model")]
    [InlineData("{'model':'mm1','paralel':2}", "Did you mean parallel?")]
    [InlineData("{'model':'mm1','parallel':10001}", "10000")]
    [InlineData("{'model':", "not valid JSON")]
    public void A_bad_request_is_refused_as_a_problem(string request, string said)
    {
        var (status, body, response) = server.Send("POST /api/v1/runs", request);

        Assert.Equal((HttpStatusCode.BadRequest, "application/problem+json"), (status, response.Content.Headers.ContentType?.MediaType));
        Assert.Contains(said, JsonElement.Parse(body).GetProperty("detail").GetString());
    }

    [Fact]
    public void Limits_are_refused_with_a_4xx()
    {
        using var own = new Scratch();
        using var full = Service.Serve(own);
        var metrics = string.Join(',', Enumerable.Range(0, Limits.Metrics + 1).Select(i => $"'m{i}'"));
        HttpStatusCode Submit(string body) => full.Send("POST /api/v1/runs", body, ("Expect", "100-continue")).Status;

        Assert.Equal(HttpStatusCode.RequestEntityTooLarge, Submit(new string(' ', 2 << 20)));
        Assert.Equal(HttpStatusCode.BadRequest, Submit($"{{'model':'mm1','metrics':[{metrics}]}}"));
        Assert.All(Enumerable.Range(0, 1000), _ => full.Submit("{'model':'mm1','engines':'absent'}"));
        Assert.Equal(HttpStatusCode.TooManyRequests, Submit("{'model':'mm1'}"));
    }

    [Theory]
    [InlineData("Host", "elsewhere.example")]
    [InlineData("Origin", "http://elsewhere.example")]
    public void Without_a_key_a_foreign_page_is_refused(string header, string value) =>
        Assert.Equal(HttpStatusCode.Forbidden, server.Send("GET /api/v1/runs", null, (header, value)).Status);

    [Fact]
    public void Without_a_key_it_refuses_to_listen_beyond_loopback() =>
        Expect.Ended(
            Command.Halfwidth($"serve --urls http://0.0.0.0:{Part.FreePort()} --data {scratch["other"]}"),
            2,
            "without an API key");
}
