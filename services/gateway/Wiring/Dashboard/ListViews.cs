using Halfwidth.Planning;
using Halfwidth.Reporting;

namespace Halfwidth.Gateway;

internal static class ListViews
{
    public const int PageLength = 25;

    public static Html Runs(RunPage page, string search, bool isFirstPage)
    {
        var link = $"runs?search={Uri.EscapeDataString(search)}";
        var list = page.Runs.Count > 0 ? ReportPage.Of(
            ["Run", "Status", "Metric", "Estimate", "Observations", "Time", "Owner"], page.Runs.Select(Row))
            : search.Length > 0 ? Empty($"No run matches “{search}”.")
            : Empty($"""No runs yet. <a href="#/new">Start one</a>, or submit one with <code>halfwidth run mm1 --server</code> and this address.""");
        return $"""
            <div id="heading" class="heading" data-live data-keep>
            <h1>Runs</h1>
            <div class="actions"><input id="search" type="search" aria-label="Search the runs" placeholder="Name, model, input or status" value="{search}"></div>
            </div>
            <div id="list">{list}</div>
            {Pages(isFirstPage ? null : link, page.Next is { } next ? $"{link}&before={next}" : null)}
            """;
    }

    /// <param name="sweeps">One more than a page, if there are more.</param>
    public static Html Sweeps(List<(string Id, RunRequest Request, long Submitted, long Points, long Finished)> sweeps)
    {
        var rows = sweeps.Take(PageLength).Select(sweep => (Html[])
        [
            Link($"sweeps/{sweep.Id}", sweep.Request.Name ?? RunReport.Subject(sweep.Request)),
            $"{Format.List(sweep.Request.Vary.Select(variation => variation.Input), "and")}",
            $"{Format.Count(sweep.Finished)} of {Format.Count(sweep.Points)}",
        ]);
        return $"""
            <div id="heading" class="heading" data-live><h1>Sweeps</h1></div>
            <div id="list">{(sweeps.Count > 0
                ? ReportPage.Of(["Sweep", "Varies", "Points finished"], rows)
                : Empty($"""No sweeps yet. <a href="#/new">Start one</a> to see a metric as a curve over an input."""))}</div>
            {Pages(null, sweeps.Count > PageLength ? $"sweeps?before={sweeps[PageLength - 1].Submitted}" : null)}
            """;
    }

    public static Html Engines(IReadOnlyList<EngineStatus> engines) => $"""
        <div id="heading" class="heading" data-live><h1>Engines</h1></div>
        <div id="list">{(engines.Count > 0
            ? ReportPage.Of(EngineReport.Of(engines))
            : Empty($"No engine is alive. Runs wait until one is started, and it shows here within seconds."))}</div>
        <div id="skipped">{Html.Each(EngineReport.Problems(engines), problem => $"""<p class="notice">{problem}</p>""")}</div>
        """;

    private static Html[] Row(RunResult run) =>
    [
        Link($"runs/{run.Id}", RunReport.Of(run).Title),
        ResultViews.Badge(run.Status),
        $"{run.Metrics.Select(Figures.Label).Concat(run.Curves.Select(curve => curve.Name)).FirstOrDefault()}",
        $"{Outcome(run)}",
        $"{Format.Count(run.TotalObservations)}",
        $"{Format.Duration(run.ElapsedSeconds)}",
        $"{run.Owner}",
    ];

    private static string? Outcome(RunResult run) => run switch
    {
        { Best: { Guarantee: not null } best } => $"best with {Scenarios.Label(best.Inputs)}",
        { Metrics: [var first, ..] } => Figures.Estimate(first),
        { Curves: [var first, ..] } => CurvePlots.Sparkline(first, [first]),
        _ => null,
    };

    private static Html Link(string path, string text) => $"""<a id="{path}" href="#/{path}">{text}</a>""";

    private static Html Empty(Html advice) => $"""<p class="empty">{advice}</p>""";

    private static Html Pages(string? newest, string? older) =>
        $"""<nav id="pages" aria-label="Pages">{(newest is null ? default : Link(newest, "Newest"))}{(older is null ? default : Link(older, "Older"))}</nav>""";
}
