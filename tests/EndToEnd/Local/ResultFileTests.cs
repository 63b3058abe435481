using System.Text.RegularExpressions;

namespace Halfwidth.Tests.EndToEnd;

/// <summary>Programs that read their settings from a file, or write their results to one.</summary>
public sealed class ResultFileTests : IDisposable
{
    private const string ToFile = "open('results.csv', 'w').write(f'wait\\n{wait}\\n'); time.sleep(0.02)";

    private readonly PythonModel model = new();

    [Fact]
    public void A_result_file_gives_the_same_digits_at_any_parallel()
    {
        var alone = model.Run(ToFile, "--output", "results.csv", "-n", "1").Succeeded().Result;

        Expect.Near(10, alone["wait"]);
        Assert.Equal(alone.Metrics, model.Run(ToFile, "--output", "results.csv", "-n", "4").Result.Metrics);
    }

    [Fact]
    public void The_users_files_are_found_and_never_changed()
    {
        (string Name, string Text)[] own = [("in/offset.txt", "5"), ("log.txt", "mine"), ("out/old.csv", "wait\n999\n"), ("r.csv", "wait\n999\n")];
        Array.ForEach(own, file => model.Folder.Write(file.Name, file.Text));
        var code = $$"""
            assert open("log.txt").read() == "mine" and open("../{{Path.GetFileName(model.Folder.Folder)}}/log.txt").read() == "mine"
            open("log.txt", "a").write("more")
            offset = float(open("in/offset.txt").read())
            os.remove("in/offset.txt")
            open(f"out/{seed}.csv", "w").write(f"wait\n{wait + offset}\n")
            open("r.csv", "a").write(f"wait,cost\n{wait},{cost}\n")
            """;

        var result = model.Run(code, "--output", "out/*.csv", "--output", "r.csv").Succeeded().Result;

        Expect.Near(15, result["out/{seed}.csv / wait"]);
        Expect.Near(10, result["r.csv / wait"]);
        Expect.Near(60, result["cost"]);
        Assert.All(own, file => Assert.Equal(file.Text, File.ReadAllText(model.Folder[file.Name])));
        Assert.Equal(own.Length + 1, Directory.GetFiles(model.Folder.Folder, "*", SearchOption.AllDirectories).Length);
    }

    [Fact]
    public void A_template_carries_the_seed_and_the_inputs()
    {
        const string Template = "{\"seed\": {seed}, \"mean\": {mean}}\r\n";
        model.Folder.Write("in.json", Template);
        const string Code = "given = json.load(open('in.json')); print('x', random.Random(given['seed']).gauss(given['mean'], 1))";

        Expect.Near(30, model.Run(Code, "--template", "in.json", "--set", "mean=30").Succeeded().Result["x"]);
        Expect.Near(30, model.Run(Code.Replace("open('in.json')", "sys.stdin"), "--template", "in.json", "--set", "mean=30").Result["x"]);
        Assert.Equal(Template, File.ReadAllText(model.Folder["in.json"]));
        Expect.Ended(model.Run(Code, "--template", "in.json", "--set", "man=30"), 2, "would not reach the program");
    }

    [Theory]
    [InlineData("sys.exit('broke')", "broke")]
    [InlineData("pass", "The new files are clue.txt")]
    public void A_failed_executions_folder_is_kept_and_named(string code, string said)
    {
        var finished = model.Run($"open('clue.txt', 'w').write('here'); {code}", "--output", "results.csv");

        Expect.Ended(finished, 1, said);
        Assert.Equal("here", File.ReadAllText(Path.Combine(Regex.Match(finished.Errors, "Its folder is kept: (.+)").Groups[1].Value, "clue.txt")));
    }

    [Fact]
    public void Results_that_executions_would_share_are_refused()
    {
        model.Folder.Write("old.csv", "wait\n999\n");

        Expect.Ended(model.Run("open('old.csv', 'a').write(f'{wait}\\n')", "--output", "*.csv"), 1, "holds older results");
        Expect.Ended(model.Run(ToFile, "--output", "/elsewhere/results.csv"), 2, "outside its private folder");
    }

    [Fact]
    public void A_manifest_has_every_option_and_a_request_to_a_server_names_no_file()
    {
        model.Folder.Write("in.txt", "{offset}");
        model.Write("open('r.txt', 'w').write(f'took 99 then\\ntook {wait + float(open(\"in.txt\").read())} then'.replace('.', ',')); sys.exit(3)");
        model.Folder.Write("report.yaml", """
            program: [/usr/bin/python3, -S, model.py]
            inputs: {offset: {default: 5}}
            template: in.txt
            output: [r.txt]
            pattern: {wait: 'took (\S+) then'}
            take: last
            ok-exit: 3
            decimal-mark: comma
            replications: 30
            """);
        model.Folder.Write("plain.yaml", "program: [echo, 'Mean wait: 1.{seed}']");
        using var data = new Scratch();
        using var server = Service.Serve(data, model.Folder.Folder);

        var served = server.Halfwidth($"run report --seed 1 --json --values {data["v.csv"]}").Result;

        Expect.Near(15, served["wait"]);
        Assert.Equal(31, File.ReadAllLines(data["v.csv"]).Length);
        var local = model.Tool("run", "report", "--models", ".", "--seed", "1", "--json").Result;
        Assert.Equal(local.Metrics, served.Metrics);
        Assert.Equal(local.Fingerprint, served.Fingerprint);
        Assert.Equal("independent", server.Halfwidth("run plain --precision 20% --json").Succeeded().Result.Request.Method);
        Expect.Ended(server.Halfwidth("run report --output other.txt"), 2, "manifest");
    }

    public void Dispose() => model.Dispose();
}
