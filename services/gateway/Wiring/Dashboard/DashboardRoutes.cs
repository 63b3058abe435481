using Halfwidth.Reporting;
using Microsoft.AspNetCore.Routing;

namespace Halfwidth.Gateway;

/// <summary>
/// The dashboard: a shell that anyone may load, and views, which need the key. The views are drawn here, by the code
/// that draws the reports, so the script in the browser only fetches them.
/// </summary>
internal static class DashboardRoutes
{
    public const string Views = "/views";

    public static void Map(IEndpointRouteBuilder app)
    {
        var shell = app.MapGroup("").ExcludeFromDescription();
        shell.MapGet("/", () => Asset("index.html", "text/html"));
        shell.MapGet("/dashboard.js", () => Asset("dashboard.js", "text/javascript"));
        shell.MapGet("/dashboard.css", () => Asset("dashboard.css", "text/css"));
        shell.MapGet("/icon.svg", () => Asset("icon.svg", "image/svg+xml"));
        shell.MapGet("/report.css", () => Results.Text(ReportPage.Style, "text/css"));

        var views = shell.MapGroup(Views);
        views.MapGet("/runs", async (RunStore store, string? before, string? search) =>
            View(
                ListViews.Runs(
                    await RunRoutes.List(store, Format.Exact(ListViews.PageLength), before, search),
                    search ?? "",
                    isFirstPage: before is null)));
        views.MapGet("/runs/{id}", async (string id, RunStore store, ClusterView cluster) =>
            View(ResultViews.Run(await cluster.Explain(await store.GetWithTraces(id)))));
        views.MapGet("/sweeps", async (SweepStore store, string? before) =>
            View(ListViews.Sweeps(await store.Page(ListViews.PageLength + 1, RunRoutes.Before(before)))));
        views.MapGet("/sweeps/{id}", async (string id, SweepStore store) => View(ResultViews.Sweep(await store.Get(id))));
        views.MapGet("/engines", async (ClusterView cluster) => View(ListViews.Engines(await cluster.Engines())));
        views.MapGet("/new", async (ClusterView cluster, string? model) => View(FormView.Of(await cluster.Models(), model)));
    }

    private static IResult View(Html html) => Results.Text(html.ToString(), "text/html; charset=utf-8");

    private static IResult Asset(string name, string type) =>
        Results.Stream(typeof(DashboardRoutes).Assembly.GetManifestResourceStream(name)!, $"{type}; charset=utf-8");
}
