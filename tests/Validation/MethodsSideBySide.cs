using Halfwidth.Statistics;

namespace Halfwidth.Validation;

internal static class MethodsSideBySide
{
    private const int Count = 500;
    private static readonly double[] Loads = [0.1, 0.3, 0.5, 0.7, 0.8, 0.9, 0.95];

    public static string OnMM1()
    {
        var rows = Method.All.Select(method => (method.Name, Cells: Array.ConvertAll(Loads, load => OnMM1(method.Name, load)))).ToList();

        // Classical falls so far that the others could not be told apart.
        var curves = rows.FindAll(row => row.Name != "classical").ConvertAll(row => new Series(
            row.Name,
            [.. Loads.Zip(row.Cells, (load, cell) => new Point(load, cell.Coverage))]));
        var plot = new Plot("Coverage of each method on M/M/1", "Load", "Coverage", curves) { Rule = (0.95, "") };
        File.WriteAllText(Checkout.File("docs/images/methods.svg"), Svg.Draw(plot, 760, 460).Replace("currentColor", "gray"));
        return Markdown(
            ["Method", .. Loads.Select(load => Format.Exact(load))],
            rows.Select(row => (string[])[$"`{row.Name}`", .. row.Cells.Select(Cell)]));
    }

    public static string Elsewhere()
    {
        (string Name, string Fields)[] cases =
        [
            (
                "`polarised`, `mm1k` at load 0.8, capacity 20, 15%",
                "'method':'polarised','model':'mm1k','inputs':{'load':0.8},'precision':0.15"),
            .. from method in (string[])["aic", "bic"]
            from horizon in (int[])[1000, 2000, 4000]
            select (
                $"`{method}`, `ar1`, 512 replications, horizon {horizon}",
                $"'method':'{method}','model':'ar1','parallel':512,'horizon':{horizon}"),
        ];
        return Markdown(
            ["Case", "Coverage", "Not converged"],
            from one in cases
            let result = Cover(one.Fields, 1000)
            select (string[])[one.Name, Fixed(result.Coverage), Format.Percent((double)result.Unconverged / result.Experiments)]);
    }

    private static CoverageResult OnMM1(string method, double load)
    {
        var at = Format.Exact(load);

        // M/M/1 cannot start full, so polarised is given a waiting room that is full about one time in twenty.
        var room = Math.Max(1, (int)Math.Round(Math.Log(0.05 / (1 - load + 0.05 * load)) / Math.Log(load)));
        var model =
            method == "polarised" ? $"'mm1k','inputs':{{'load':{at},'capacity':{room}}}" : $"'mm1','inputs':{{'load':{at}}},'parallel':1";

        // Twenty relaxation times, since these methods use only a few observations of each replication.
        var horizon = method is "aic" or "bic" ? $",'horizon':{Math.Max(20, (int)(20 * load / Math.Pow(1 - Math.Sqrt(load), 2)))}" : "";
        return Cover($"'method':'{method}','precision':0.1,'model':{model}{horizon}", Count);
    }
}
