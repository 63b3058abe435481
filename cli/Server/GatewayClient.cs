using System.Net;
using System.Net.ServerSentEvents;
using System.Text;
using System.Text.Json;
using Halfwidth.Contracts;

namespace Halfwidth.Cli;

/// <summary>
/// A gateway's HTTP API. A refusal is a <see cref="RequestException"/>, and any other failure an
/// <see cref="IOException"/>.
/// </summary>
internal sealed class GatewayClient : IDisposable
{
    private const int OpenPoints = 200;
    private static readonly TimeSpan LongestOutage = TimeSpan.FromMinutes(5);
    private static readonly TimeSpan LongestSilence = TimeSpan.FromSeconds(45);
    private static readonly TimeSpan LongestUpload = TimeSpan.FromHours(1);

    private readonly HttpClient http;

    public GatewayClient(string address, string? key)
    {
        var url = (address.Contains("://") ? address : $"http://{address}").TrimEnd('/') + "/api/v1/";
        if (!Uri.TryCreate(url, UriKind.Absolute, out var root) || root.Scheme is not ("http" or "https"))
        {
            throw new RequestException($"{Format.Quote(address)} is not a server's address, such as http://localhost:8080.");
        }

        http = new(new SocketsHttpHandler { UseProxy = !root.IsLoopback, AllowAutoRedirect = false })
        {
            BaseAddress = root,
            Timeout = Timeout.InfiniteTimeSpan,
        };
        if (!string.IsNullOrWhiteSpace(key))
        {
            http.DefaultRequestHeaders.TryAddWithoutValidation("Authorization", $"Bearer {Format.Printable(key.Trim())}");
        }
    }

    public T Get<T>(string path) => Read<T>(Send(new(HttpMethod.Get, path)));

    public RunResult Get(string id) => Get<RunResult>($"runs/{Uri.EscapeDataString(id)}");

    public RunResult WithTraces(RunResult run) => run with { Traces = Get<Trace[]>($"runs/{run.Id}/traces") };

    public RunResult Control(string id, string verb) =>
        Read<RunResult>(Send(new(HttpMethod.Post, $"runs/{Uri.EscapeDataString(id)}/{verb}")));

    public RunResult Submit(RunRequest request, string key) => Read<RunResult>(Send(new(HttpMethod.Post, "runs")
    {
        Content = new StringContent(ResultJson.Write(request), Encoding.UTF8, "application/json"),
        Headers = { { "Idempotency-Key", key } },
    }));

    public bool HasUpload(string id) => Succeeds(new(HttpMethod.Get, $"uploads/{id}"));

    // Asking first lets the server refuse before the bytes are sent.
    public void Upload(Stream archive) =>
        Send(new(HttpMethod.Post, "uploads") { Content = new StreamContent(archive), Headers = { ExpectContinue = true } }).Dispose();

    /// <summary>Deletes the run, the sweep or the upload that has this id.</summary>
    public void Delete(string id)
    {
        string[] kinds = ["runs", "sweeps", "uploads"];
        if (!RunIds.IsWellFormed(id) || !kinds.Any(kind => Succeeds(new(HttpMethod.Delete, $"{kind}/{id}"))))
        {
            throw new RequestException($"There is no run, sweep or upload {Format.Quote(id)}.");
        }
    }

    /// <summary>Runs a sweep's points, with enough submitted at a time to keep a cluster busy.</summary>
    public IEnumerable<KeyValuePair<int, RunResult>> Run(
        IEnumerable<(int Index, RunRequest Item)> points, Action<RunResult> onProgress, CancellationToken stop)
    {
        var (waiting, open) = (new Queue<(int Index, RunRequest Item)>(points), new Queue<(int Index, RunResult Run)>());
        while (true)
        {
            while (open.Count < OpenPoints && !stop.IsCancellationRequested && waiting.TryDequeue(out var point))
            {
                open.Enqueue((point.Index, Submit(point.Item, RunIds.Next())));
            }

            if (!open.TryDequeue(out var oldest))
            {
                yield break;
            }

            yield return new(oldest.Index, Follow(oldest.Run, onProgress, stop));
        }
    }

    /// <summary>Follows a run to its end, through restarts of the gateway. A cancellation stops the run.</summary>
    public RunResult Follow(RunResult run, Action<RunResult>? onProgress, CancellationToken stop)
    {
        var (lastHeard, isStopping) = (DateTime.UtcNow, false);
        while (!run.IsFinished)
        {
            try
            {
                if (stop.IsCancellationRequested && !isStopping)
                {
                    (run, isStopping) = (Control(run.Id, "stop"), true);
                }

                using var listening = CancellationTokenSource.CreateLinkedTokenSource(isStopping ? default : stop);
                using var response = Send(new(HttpMethod.Get, $"runs/{run.Id}/events"));
                listening.CancelAfter(LongestSilence);
                var events = SseParser.Create(response.Content.ReadAsStream(CancellationToken.None)).EnumerateAsync(listening.Token);
                foreach (var item in events.ToBlockingEnumerable(CancellationToken.None))
                {
                    (run, lastHeard) = (ResultJson.Read(JsonElement.Parse(item.Data)), DateTime.UtcNow);
                    listening.CancelAfter(LongestSilence);
                    onProgress?.Invoke(run);
                }
            }
            catch (Exception error) when (error is IOException or OperationCanceledException)
            {
                if (DateTime.UtcNow - lastHeard > LongestOutage)
                {
                    throw new IOException($"Lost the server. The run goes on there: halfwidth status {run.Id}", error);
                }

                stop.WaitHandle.WaitOne(TimeSpan.FromMilliseconds(500));
                Thread.Sleep(TimeSpan.FromMilliseconds(50));
            }
        }

        return run;
    }

    public void Dispose() => http.Dispose();

    private static T Read<T>(HttpResponseMessage response)
    {
        using (response)
        {
            try
            {
                return JsonSerializer.Deserialize<T>(response.Content.ReadAsStream(), ResultJson.Options)!;
            }
            catch (JsonException error)
            {
                throw new IOException($"The server answered {(int)response.StatusCode}, but not as a Halfwidth gateway does.", error);
            }
        }
    }

    private bool Succeeds(HttpRequestMessage request)
    {
        using var response = Send(request, mayBeAbsent: true);
        return response.IsSuccessStatusCode;
    }

    /// <param name="mayBeAbsent">A 404 is an answer, and no error.</param>
    private HttpResponseMessage Send(HttpRequestMessage request, bool mayBeAbsent = false)
    {
        HttpResponseMessage response;
        try
        {
            using var timeout = new CancellationTokenSource(request.Content is StreamContent ? LongestUpload : LongestSilence);
            response = http.Send(request, HttpCompletionOption.ResponseHeadersRead, timeout.Token);
        }
        catch (Exception error) when (error is HttpRequestException or OperationCanceledException)
        {
            throw new IOException($"Cannot reach the server at {http.BaseAddress!.Authority}: {error.Message}", error);
        }

        if (response.IsSuccessStatusCode || (mayBeAbsent && response.StatusCode == HttpStatusCode.NotFound))
        {
            return response;
        }

        var problem = Read<Problem>(response);
        var detail = Format.Printable(problem.Detail ?? $"The server answered {(int)response.StatusCode} {problem.Title}.");
        throw response.StatusCode < HttpStatusCode.InternalServerError ? new RequestException(detail) : new IOException(detail);
    }

    private sealed record Problem(string? Title, string? Detail);
}
