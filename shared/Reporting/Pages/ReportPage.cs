using System.Security.Cryptography;
using System.Text;

namespace Halfwidth.Reporting;

/// <summary>A report as HTML: one file that needs nothing else, or the body of a page of the dashboard.</summary>
internal static class ReportPage
{
    // A longer one would push the plots out of sight.
    private const int LongTable = 8;

    public static string Style { get; } =
        new StreamReader(typeof(ReportPage).Assembly.GetManifestResourceStream("report.css")!).ReadToEnd().ReplaceLineEndings("\n");

    public static string Whole(Report report) => Html.Of($"""
        <!doctype html>
        <html lang="en">
        <meta charset="utf-8">
        <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'sha256-{Hash(Style)}'; base-uri 'none'; form-action 'none'">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <title>{report.Title} · Halfwidth</title>
        <style>{Html.Trusted(Style)}</style>
        <main>
        <h1>{report.Title}</h1>
        {Body(report, report.Table, isFinal: true)}
        </main>
        </html>

        """).ToString();

    /// <summary>A report for a notebook, whose style must not reach the page round it.</summary>
    public static string Fragment(Report report)
    {
        var nested = Style.Replace(":root {", "& {").Replace("body {", "& {").Replace("color-scheme: light dark;", "color-scheme: light;");
        return Html.Of($$"""
            <div class="halfwidth"><style>.halfwidth { {{Html.Trusted(nested)}} & { padding: 1rem; } }</style>
            <h1>{{report.Title}}</h1>
            {{Body(report, report.Table, isFinal: true)}}
            </div>
            """).ToString();
    }

    /// <summary>The body of a page. Each child has an id, so that a live page replaces only those that have changed.</summary>
    public static Html Body(Report report, Table table, bool isFinal) => $"""
        <p id="headline" class="quiet">{Subtitle(report)}</p>
        <div id="messages">{Html.Each(report.Messages, message => $"""<p class="notice">{Html.Each(message.Split('\n'), line => $"{line}<br>")}</p>""")}</div>
        {(table.Rows.Count > LongTable ? Html.Of($"{Plots(report, isFinal)}{Results(report, table)}") : $"{Results(report, table)}{Plots(report, isFinal)}")}
        <div id="methods">{Html.If(isFinal, $"""<h2>Methods</h2><p class="prose">{report.Methods}</p>""")}</div>
        <div id="command"><h2>To reproduce</h2><pre>{report.Command}</pre></div>
        """;

    public static Html Of(Table table) => Of(table.Header, table.Rows.Select(row => row.Select(cell => Html.Of($"{cell}"))));

    public static Html Of(IEnumerable<string> header, IEnumerable<IEnumerable<Html>> rows) => $"""
        <div class="scroll"><table>
        <thead><tr>{Html.Each(header, name => $"""<th scope="col">{name}</th>""")}</tr></thead>
        <tbody>{Html.Each(rows, row => $"<tr>{Html.Each(row, cell => $"<td>{cell}</td>")}</tr>")}</tbody>
        </table></div>
        """;

    private static Html Results(Report report, Table table) =>
        $"""<div id="results">{Html.Each(new[] { table, report.Curves }.Where(one => one.Rows.Count > 0), Of)}{Html.Each(report.Conclusions, sentence => $"<p>{sentence}</p>")}</div>""";

    private static Html Plots(Report report, bool isFinal) => $"""
        <div id="plots">{Html.Each(report.Plots, group => $"""
            <h2>{group.Key}</h2>
            <div class="plots">{Html.Each(group, plot => Figure(plot, isFinal))}</div>
            """)}</div>
        """;

    private static string Subtitle(Report report) =>
        report.Headline.Split(": ", 2) is [var subject, var rest] && report.Title.EndsWith(subject, StringComparison.Ordinal)
            ? char.ToUpperInvariant(rest[0]) + rest[1..]
            : report.Headline;

    private static Html Figure(Plot plot, bool isSaveable)
    {
        var svg = Svg.Draw(plot);
        var name = string.Concat(plot.Title.ToLowerInvariant().Select(letter => char.IsAsciiLetterOrDigit(letter) ? letter : '-'));
        var link = isSaveable
            ? Html.Of($"""<a download="{name}.svg" href="data:image/svg+xml;base64,{Convert.ToBase64String(Encoding.UTF8.GetBytes(svg))}">Save SVG</a>""")
            : default;
        return $"<figure><figcaption><span>{plot.Title}</span>{link}</figcaption>{Html.Trusted(svg)}</figure>";
    }

    private static string Hash(string text) => Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes(text)));
}
