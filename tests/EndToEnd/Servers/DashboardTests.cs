using System.Xml.Linq;

namespace Halfwidth.Tests.EndToEnd;

public class DashboardTests(RunningServer running) : IClassFixture<RunningServer>
{
    private const string Markup = "<img src=x onerror=alert(1)>";

    private readonly Service server = running.Server;
    private readonly Scratch scratch = running.Scratch;

    [Fact]
    public async Task A_run_is_corrected_submitted_and_watched_until_it_converges()
    {
        await using var browser = await Browser.Open($"{server.Url}/#/new");
        await browser.Fill("load", "high");
        await browser.Fill("Precision", "0.5%");
        await browser.Press("Start");
        await browser.Sees("[id='inputs.load-error']", "must be a number");

        await browser.Page.Keyboard.PressAsync("Control+A");
        await browser.Page.Keyboard.TypeAsync("0.8\n");

        await browser.Sees(".badge", "converged");
        await browser.Sees("h1", "load=0.8");
        await browser.Sees("#command", "halfwidth replay");
        await browser.Counts("figure svg", 5);
        Assert.StartsWith("metric,statistic", await browser.Download(() => browser.Press("CSV"), scratch["run.csv"]));
    }

    [Fact]
    public async Task A_run_is_paused_resumed_and_stopped()
    {
        var id = server.Submit("{'model':'mm1','precision':1e-6,'parallel':1,'maxObservations':1e15}");
        await using var browser = await Browser.Open($"{server.Url}/#/runs/{id}");
        await browser.Sees("#results", "Time left");

        foreach (var (button, status) in ((string, string)[])[("Pause", "paused"), ("Resume", "running"), ("Stop", "stopped")])
        {
            await browser.Press(button);
            await browser.Sees(".badge", status);
        }

        await browser.Sees("#results", "provisional");
    }

    [Theory]
    [InlineData("A sweep over an input", "wait against load")]
    [InlineData("A comparison with the first value", "Change in wait")]
    [InlineData("The best value", "Each scenario until it was dropped")]
    public async Task Varying_an_input_gives_its_plot_on_a_phone(string kind, string plot)
    {
        await using var browser = await Browser.Open($"{server.Url}/#/new");
        await browser.Page.SetViewportSizeAsync(360, 700);
        await browser.Page.GetByLabel(kind).CheckAsync();
        await browser.Fill("Values", "0.3:0.7:0.2");
        await browser.Press("Start");

        await browser.Sees(".badge", "converged");
        await browser.Sees("figcaption", plot);
        Assert.Equal(360, await browser.Page.EvaluateAsync<int>("document.documentElement.scrollWidth"));
    }

    [Fact]
    public async Task A_curve_is_drawn_in_its_band()
    {
        await using var browser = await Browser.Open($"{server.Url}/#/runs/{server.Submit("{'model':'rising'}")}");

        await browser.Sees(".badge", "converged");
        await browser.Sees("figcaption", "level, with a 95% band for the whole curve");
    }

    [Fact]
    public async Task Runs_are_searched_and_paged_and_their_names_stay_text()
    {
        string[] ids =
        [
            .. Enumerable
                .Range(0, 27)
                .Select(i => server.Submit($"{{'model':'mm1','inputs':{{'load':0.2}},'parallel':1,'name':'{Markup} {i}'}}")),
        ];
        await using var browser = await Browser.Open(server.Url);

        await browser.Fill("Search the runs", "onerror");
        await browser.Sees("#pages", "Older");
        await browser.Page.Locator("#pages a[href*=onerror]").ClickAsync();
        await browser.Counts("tbody tr", 2);
        await browser.Page.Locator($"a[href$='{ids[0]}']").ClickAsync();

        await browser.Sees("h1", $"{Markup} 0");
        await browser.Counts("main img", 0);
    }

    [Fact]
    public async Task It_asks_for_the_key_and_carries_on_after_a_restart()
    {
        using var own = new Scratch();
        using var locked = Service.Serve(own, key: "sesame");
        await using var browser = await Browser.Open(locked.Url);
        foreach (var (key, outcome) in ((string, string)[])[("wrong", "does not know that key"), ("sesame", "No runs yet")])
        {
            await browser.Fill("API key", key);
            await browser.Press("Sign in");
            await browser.Sees("main", outcome);
        }

        locked.Kill();
        await browser.Sees("#banner", "not answering");
        locked.Start();
        locked.WaitUntilReady();
        locked.Submit("{'model':'mm1','name':'afterwards'}");

        await browser.Sees("tbody", "afterwards");
        await browser.Counts("#banner:empty", 1);
    }

    [Fact]
    public async Task A_report_opens_from_disk_and_metrics_names_stay_text_in_every_format()
    {
        var random = new Random(1);
        var data = scratch.Write(
            "odd.csv",
            $"{Markup},=1+1,\x1b[2J\n"
                + string.Concat(Enumerable.Range(0, 3000).Select(_ => $"{random.Next(99)},{random.Next(99)},{random.Next(99)}\n")));
        var finished = Command.Halfwidth($"analyse {data} --report {scratch["odd.html"]} --report {scratch["odd.csv.csv"]}").Succeeded();
        await using var browser = await Browser.Open(new Uri(scratch["odd.html"]).AbsoluteUri);

        await browser.Sees("td", Markup);
        await browser.Counts("img, script", 0);
        var saved = await browser.Download(() => browser.Page.GetByText("Save SVG").First.ClickAsync(), scratch["plot.svg"]);
        Assert.Equal("{http://www.w3.org/2000/svg}svg", XElement.Parse(saved).Name);
        Assert.Contains("\n'=1+1,", File.ReadAllText(scratch["odd.csv.csv"]));
        Assert.DoesNotContain('\x1b', finished.Output);
    }

    [Theory]
    [InlineData("run mm1 --seed 7 -n 3", "Log periodogram")]
    [InlineData("run mm1 --seed 7 --server SERVER", "Batch means")]
    [InlineData("sweep mmc --seed 7 --vary servers=1,2 --vary load=0.2,0.4,0.6", "servers=2")]
    [InlineData("compare mmc --seed 7 --vary servers=1,2", "no change")]
    [InlineData("coverage mm1 --seed 7 --set load=0.5 --experiments 200", "nominal")]
    public void Each_command_writes_a_report_with_its_plots_and_methods(string line, string plotted)
    {
        var path = scratch[$"{Guid.NewGuid()}.html"];

        Command.Halfwidth($"{line.Replace("SERVER", server.Url)} --report {path}").Succeeded();

        Assert.Matches(
            $"(?s)<figure>.*{plotted}.*</figure>.*Methods.*Halfwidth [0-9.]+.*95% confidence.*xoshiro256.*the seed 7",
            File.ReadAllText(path));
    }
}
