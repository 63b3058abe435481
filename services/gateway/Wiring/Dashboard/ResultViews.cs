using Halfwidth.Reporting;

namespace Halfwidth.Gateway;

/// <summary>The page of a run or of a sweep: its report, under the buttons that act on it.</summary>
internal static class ResultViews
{
    public static Html Run(RunResult run)
    {
        var (report, path) = (RunReport.Of(run), $"runs/{run.Id}");
        var table = report.Table;
        if (!run.IsFinished && run.Request.Objective is null)
        {
            var rows = table.Rows.Zip(run.Metrics, (row, metric) => (Cells: row.SkipLast(1), Left: Figures.TimeLeft(metric, run)));
            table = Table.Of([.. table.Header.SkipLast(1), "Time left"], rows, row => [.. row.Cells, row.Left]);
        }

        var (label, verb) = run.Status == RunStatus.Paused ? ("Resume", "resume") : ("Pause", "pause");
        var waiting = run is { Waiting: null, Metrics: [], Curves: [] } ? "Waiting for the first observations." : null;
        return $"""
            {Heading(report, run.Status, path, Html.If(!run.IsFinished, $"""<button id="pause" data-post="{path}/{verb}">{label}</button>"""))}
            <div id="waiting">{Html.If(!run.IsFinished && waiting is not null, $"""<p class="notice">{waiting}</p>""")}</div>
            {ReportPage.Body(report, table, run.IsFinished)}
            """;
    }

    public static Html Sweep(SweepResult sweep)
    {
        var (report, isFinished) = (new SweepReport(sweep), sweep.Points.All(point => point.IsFinished));
        var status = isFinished || sweep.Status == RunStatus.Queued ? sweep.Status : RunStatus.Running;
        return $"{Heading(report, status, $"sweeps/{sweep.Id}", default)}{ReportPage.Body(report, report.Table, isFinished)}";
    }

    public static Html Badge(RunStatus status) => $"""<span class="badge {Figures.Word(status)}">{Figures.Word(status)}</span>""";

    private static Html Heading(Report report, RunStatus status, string path, Html pause) => $"""
        <div id="heading" class="heading" {Html.If(status < RunStatus.Converged, $"data-live")}>
        <h1>{report.Title}</h1>{Badge(status)}
        <div class="actions">
        {pause}{Html.If(status < RunStatus.Converged, $"""<button id="stop" data-post="{path}/stop">Stop</button>""")}
        {Html.If(status >= RunStatus.Converged, $"""<button id="delete" data-delete="{path}">Delete</button>""")}
        <span class="quiet">Download</span>
        {Html.Each(["html", "csv", "json"], format => $"""
            <button id="save-{format}" data-download="{path}/report?format={format}">{format.ToUpperInvariant()}</button>
            """)}
        </div>
        </div>
        """;
}
