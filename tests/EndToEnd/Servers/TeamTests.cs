using System.Formats.Tar;
using System.IO.Compression;
using System.Net;

namespace Halfwidth.Tests.EndToEnd;

public sealed class TeamServer : IDisposable
{
    public TeamServer() => Server = Service.Serve(Scratch, key: "root", settings: new()
    {
        ["Halfwidth__AllowUploads"] = "true",
        ["Halfwidth__UserKeys__ada"] = "ada's key",
        ["Halfwidth__UserKeys__bo"] = "bo's key",
        ["BROKER_PASSWORD"] = "secret",
    });

    internal Scratch Scratch { get; } = new();

    internal Service Server { get; }

    public void Dispose()
    {
        Server.Dispose();
        Scratch.Dispose();
    }
}

/// <summary>Uploads, owners and deletion.</summary>
public sealed class TeamTests(TeamServer team) : IClassFixture<TeamServer>, IDisposable
{
    private const string Listing = """
        import os, sys
        files = sorted(os.path.join(folder, name)[2:] for folder, _, names in os.walk(".") for name in names)
        sys.exit(" ".join(files) + " " + str([name for name in os.environ if "PASSWORD" in name or "Keys" in name]))
        """;

    private readonly Service server = team.Server;
    private readonly Scratch folder = new();

    [Fact]
    public void An_uploaded_program_gives_the_local_digits_is_stored_once_and_resumes()
    {
        File.Copy(Checkout.File("examples/python/shop.py"), folder["shop.py"]);
        string[] program = ["--seed", "1", "--json", "--", "python3", "shop.py", "--seed", "{seed}"];
        RunResult Local(string precision) =>
            new Command([Checkout.Tool, "run", "--precision", precision, .. program], folder: folder.Folder).Finish().Result;

        var first = As("ada", ["run", "--upload", ".", "--report", team.Scratch["result.json"], .. program]);
        var second = As("bo", ["run", "--upload", ".", .. program]);
        var tightened = As("ada", "resume", team.Scratch["result.json"], "--precision", "3%", "--json");

        Assert.Equal(Local("5%").Metrics, first.Result.Metrics);
        Assert.Equal((true, false, "bo"), (first.Errors.Contains("Uploading"), second.Errors.Contains("Uploading"), second.Result.Owner));
        Expect.Ended(tightened, 0, "Resuming after");
        Assert.Equal(Local("3%").Metrics, tightened.Result.Metrics);
    }

    [Fact]
    public void Python_sends_a_function_of_a_file_or_of_its_session()
    {
        folder.Write("models/shop.py", "import halfwidth, random\ndef day(seed, mean=1): return random.gauss(mean, 1)");
        const string Script = """
            import halfwidth, sys
            from models import shop
            offset = 5
            for model in (shop.day, lambda seed, mean: shop.day(seed, mean + offset)):
                remote, local = (halfwidth.run(model, {"mean": 9}, seed=1, server=server) for server in (sys.argv[1], None))
                assert remote.metrics == local.metrics, (remote, local)
            print(len(halfwidth.sweep(shop.day, {"mean": [4, 5]}, replications=10, server=sys.argv[1]).values()))
            """;
        var environment = new Dictionary<string, string>
        {
            ["HALFWIDTH_TOOL"] = Checkout.Tool,
            ["HALFWIDTH_API_KEY"] = "ada's key",
            ["PYTHONPATH"] = Checkout.File("sdk/python"),
        };

        Assert.Equal(
            "20\n", new Command(["/usr/bin/python3", "-c", Script, server.Url], environment, folder.Folder).Finish().Succeeded().Output);
    }

    [Fact]
    public void Ignore_files_are_read_as_Git_reads_them_and_no_secret_reaches_the_model()
    {
        string[] names =
        [
            "a.log", "keep.log", "build/x", "src/build", "src/top", "top", "src/b.tmp", "b.tmp", "doc/a/b/c.pdf", "doc/c.txt",
            "x+y (1).dat", "Case",
        ];
        Array.ForEach(names, name => folder.Write(name, ""));
        folder.Write("list.py", Listing);
        folder.Write(".gitignore", "# comment\r\n*.log\r\n!keep.log\r\nbuild/\r\n/top\r\ndoc/**/*.pdf\r\nx+y (1).dat\r\ncase\r\n");
        folder.Write("src/.gitignore", "*.tmp\n");
        File.CreateSymbolicLink(folder["link"], "doc/c.txt");
        new Command(["git", "init", "-q"], folder: folder.Folder).Finish().Succeeded();
        var ofGit = new Command(["git", "ls-files", "-o", "--exclude-standard"], folder: folder.Folder).Finish().Output.Replace('\n', ' ');

        Assert.Contains($"  {ofGit}[]", As("ada", "run", "--upload", ".", "--", "python3", "list.py").Errors);
    }

    [Fact]
    public void What_would_not_arrive_is_refused_before_it_is_sent()
    {
        folder.Write("model.py", "");
        folder.Write(".halfwidthignore", "*.py\nout\n");
        Expect.Ended(As("ada", "run", "--upload", ".", "--", "python3", "model.py"), 2, "!model.py");

        Directory.CreateSymbolicLink(folder["out"], team.Scratch.Folder);
        File.CreateSymbolicLink(folder["indirect"], "out/data/lock");
        Expect.Ended(As("ada", "run", "--upload", ".", "--", "true"), 2, "\"indirect\" leads outside");
    }

    [Theory]
    [InlineData(TarEntryType.RegularFile, "../outside", 1, "inside its folder")]
    [InlineData(TarEntryType.RegularFile, "/outside", 1, "inside its folder")]
    [InlineData(TarEntryType.RegularFile, @"a\..\..\outside", 1, "inside its folder")]
    [InlineData(TarEntryType.SymbolicLink, "link", 1, "is a link")]
    [InlineData(TarEntryType.RegularFile, "many", Limits.UploadFiles + 1, "20,000 files")]
    public async Task The_server_checks_an_archive_itself(TarEntryType type, string name, int copies, string said)
    {
        using var archive = new MemoryStream();
        using (var writer = new TarWriter(new GZipStream(archive, CompressionLevel.Fastest)))
        {
            var entry = type == TarEntryType.SymbolicLink ? new GnuTarEntry(type, name) { LinkName = ".." } : new(type, name);
            Enumerable.Repeat(entry, copies).ToList().ForEach(writer.WriteEntry);
        }

        using var http = new HttpClient(new SocketsHttpHandler { UseProxy = false })
        {
            DefaultRequestHeaders = { Authorization = new("Bearer", "root") },
        };
        var answer = await http.PostAsync(
            $"{server.Url}/api/v1/uploads", new ByteArrayContent(archive.ToArray()), TestContext.Current.CancellationToken);

        Assert.Equal(HttpStatusCode.BadRequest, answer.StatusCode);
        Assert.Contains(said, await answer.Content.ReadAsStringAsync(TestContext.Current.CancellationToken));
    }

    [Fact]
    public void Only_its_owner_or_an_administrator_may_stop_or_delete_a_run()
    {
        string Submit() => As("ada", "run", "mm1", "--engines", "absent", "--detach").Output.Trim();
        var (first, second) = (Submit(), Submit());

        Assert.All(["stop", "pause", "delete"], verb => Expect.Ended(As("bo", verb, first), 2, "belongs to ada"));
        As("ada", "stop", first).Succeeded();
        As("ada", "delete", first).Succeeded();
        server.Halfwidth($"delete {second}").Succeeded();

        Assert.All([first, second], id => Assert.Equal(HttpStatusCode.NotFound, server.Send($"GET /api/v1/runs/{id}").Status));
        Assert.DoesNotContain(second, server.Halfwidth("status").Output);
    }

    [Fact]
    public void Uploads_are_off_unless_allowed_and_need_a_key_and_old_runs_go()
    {
        folder.Write("model/model.py", "");
        Expect.Ended(Command.Halfwidth($"serve --allow-uploads --data {folder["refused"]}"), 2, "need a key");
        using var plain = Service.Serve(folder, settings: new() { ["Halfwidth__KeepFor"] = "2s" });

        Expect.Ended(plain.Halfwidth($"run --upload {folder["model"]} -- true"), 2, "--allow-uploads");
        plain.Send("POST /api/v1/sweeps", "{'model':'mm1','vary':{'load':[0.1,0.2]}}");
        var unfinished = plain.Submit("{'model':'mm1','engines':'absent'}");

        Command.WaitUntil(
            () => plain.Read<RunPage>("GET /api/v1/runs").Runs is [var only] && only.Id == unfinished, "only the unfinished run is left");
    }

    public void Dispose() => folder.Dispose();

    private Finished As(string user, params string[] arguments) => new Command(
        [Checkout.Tool, .. arguments],
        new Dictionary<string, string> { ["HALFWIDTH_SERVER"] = server.Url, ["HALFWIDTH_API_KEY"] = $"{user}'s key" },
        folder.Folder).Finish();
}
