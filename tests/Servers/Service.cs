using System.Net;
using System.Text;
using System.Text.Json;

namespace Halfwidth.Tests;

/// <summary>One of our own programs, and a client of its HTTP routes.</summary>
internal sealed class Service(string[] command, Dictionary<string, string> environment) : Part
{
    private readonly HttpClient http = new(new SocketsHttpHandler { UseProxy = false });
    private readonly StringBuilder earlierLog = new();

    public Command? Process { get; private set; }

    public string Url => $"http://127.0.0.1:{Port}";

    public string? Key => environment.GetValueOrDefault("Halfwidth__ApiKeys__0");

    public string Log => $"{earlierLog}{Process?.Output}{Process?.Errors}";

    public bool IsReady
    {
        get
        {
            try
            {
                return Send("GET /health/ready").Status == HttpStatusCode.OK;
            }
            catch (HttpRequestException)
            {
                return Process?.HasExited == true ? throw new InvalidOperationException(Log) : false;
            }
        }
    }

    /// <summary><c>halfwidth serve</c>, started and ready.</summary>
    public static Service Serve(
        Scratch scratch, string? models = null, string? key = null, string? tool = null, Dictionary<string, string>? settings = null)
    {
        var server = new Service(
            [tool ?? Checkout.Tool, "serve", "--data", scratch["data"], .. models is null ? [] : (string[])["--models", models]],
            new(settings ?? []) { ["Halfwidth__ApiKeys__0"] = key ?? "", ["HALFWIDTH_PYTHON"] = "/usr/bin/python3" });
        server.Start();
        server.WaitUntilReady();
        return server;
    }

    public override void Start() => Process = new(command, new Dictionary<string, string>(environment) { ["ASPNETCORE_URLS"] = Url });

    public void WaitUntilReady() => Command.WaitUntil(() => IsReady, $"{Path.GetFileName(command[1])} is ready");

    public override void Kill()
    {
        Process?.Kill();
        earlierLog.Append(Process?.Output);
        Process?.Dispose();
        Process = null;
    }

    /// <param name="line">The method and the path.</param>
    public (HttpStatusCode Status, string Body, HttpResponseMessage Response) Send(
        string line, string? body = null, params (string Name, string Value)[] headers)
    {
        using var request = new HttpRequestMessage(new(line.Split(' ')[0]), Url + line.Split(' ')[1]);
        request.Content = body is null ? null : new StringContent(body.Replace('\'', '"'), Encoding.UTF8, "application/json");
        foreach (var (name, value) in headers.Append(("Authorization", $"Bearer {Key}")).DistinctBy(header => header.Item1))
        {
            request.Headers.TryAddWithoutValidation(name, value);
        }

        var response = http.Send(request);
        return (response.StatusCode, new StreamReader(response.Content.ReadAsStream()).ReadToEnd(), response);
    }

    public T Read<T>(string line, string? body = null) => Send(line, body) is var answer && answer.Response.IsSuccessStatusCode
        ? JsonSerializer.Deserialize<T>(answer.Body, ResultJson.Options)!
        : throw new HttpRequestException(answer.Body);

    public string Submit(string request) => Read<RunResult>("POST /api/v1/runs", request).Id;

    public EngineStatus[] Engines() => Read<EngineStatus[]>("GET /api/v1/engines");

    public RunResult Finish(string id) => WaitFor(id, run => run.IsFinished);

    public RunResult Stop(string id) => Finish(Read<RunResult>($"POST /api/v1/runs/{id}/stop").Id);

    public RunResult WaitFor(string id, Func<RunResult, bool> condition)
    {
        RunResult? run = null;
        try
        {
            Command.WaitUntil(
                () => Send($"GET /api/v1/runs/{id}") is (HttpStatusCode.OK, var body, _)
                    && condition(run = ResultJson.Read(JsonElement.Parse(body))),
                $"run {id} gets there");
        }
        catch (TimeoutException error)
        {
            throw new TimeoutException(
                $"{error.Message} It is {run?.Status} after {run?.TotalObservations} observations. {run?.Waiting}{run?.Error}");
        }

        return run!;
    }

    /// <summary>Runs the tool against this server.</summary>
    public Finished Halfwidth(string line, params string[] more) => new Command(
        [Checkout.Tool, .. line.Split(' '), .. more],
        new Dictionary<string, string> { ["HALFWIDTH_SERVER"] = Url, ["HALFWIDTH_API_KEY"] = Key ?? "" }).Finish();

    public override void Dispose()
    {
        Kill();
        http.Dispose();
    }
}
