namespace Halfwidth.Validation;

internal static class AutoGrid
{
    private const int Count = 1000;
    private const string Heavy = "'model':'mm1','inputs':{'load':0.9}";

    public static string Grid()
    {
        (string Name, string Fields)[] processes =
        [
            .. from model in (string[])["mm1", "md1", "mh21"]
               from load in (string[])["0.5", "0.9"]
               select ($"`{model}`, load {load}", $"'model':'{model}','inputs':{{'load':{load}}}"),
            ("`mm1`, load 0.9, 113 at the start", "'model':'mm1','inputs':{'load':0.9,'initial':113}"),
            ("`mm1k`, load 0.8, capacity 20", "'model':'mm1k','inputs':{'load':0.8,'capacity':20}"),
            ("`ar1`", "'model':'ar1'"),
        ];
        var rows = (
            from process in processes
            from precision in process.Name == "`ar1`" ? (string[])["3%", "1%"] : ["15%", "5%"]
            select (process.Name, precision, Cells: Array.ConvertAll(
                [1, 4, 64], parallel => Cover($"{process.Fields},'precision':'{precision}','parallel':{parallel}", Fewer(Count, parallel))))).ToList();
        var coverages = rows.SelectMany(row => row.Cells, (_, cell) => cell.Coverage).ToList();
        return Markdown(
                ["Process", "Precision", "1 replication", "4", "64"],
                rows.Select(row => (string[])[row.Name, row.precision, .. row.Cells.Select(Cell)]))
            + $"\nThe lowest of the {coverages.Count} cells is {Fixed(coverages.Min())}, and their mean is {Fixed(coverages.Average())}.\n";
    }

    public static string Extremes()
    {
        (string Name, string Fields, CoverageSchedule Schedule)[] cases =
        [
            ("512 replications", $"{Heavy},'parallel':512", default),
            ("512 replications, 15%", $"{Heavy},'parallel':512,'precision':0.15", default),
            ("90% confidence, 1 replication", $"{Heavy},'parallel':1,'confidence':0.9", default),
            ("90% confidence, 4", $"{Heavy},'parallel':4,'confidence':0.9", default),
            ("99% confidence, 1 replication", $"{Heavy},'parallel':1,'confidence':0.99", default),
            ("99% confidence, 4", $"{Heavy},'parallel':4,'confidence':0.99", default),
            ("Elastic, 4 engines", $"{Heavy},'parallel':4", CoverageSchedule.Elastic),
            ("Elastic, 4 engines, 15%", $"{Heavy},'parallel':4,'precision':0.15", CoverageSchedule.Elastic),
            ("Elastic, 32 engines", $"{Heavy},'parallel':32", CoverageSchedule.Elastic),
            (
                "Not in the grid: `mmc`, 4 servers, load 0.8, 1 replication",
                "'model':'mmc','inputs':{'servers':4,'load':0.8},'parallel':1",
                default),
            ("The same, 16 replications", "'model':'mmc','inputs':{'servers':4,'load':0.8},'parallel':16", default),
        ];
        return Markdown(
            ["Case", "Coverage"],
            cases.Select(one =>
                (string[])[one.Name, Cell(Cover(one.Fields, new CoverageOptions { Experiments = 2 * Count, Schedule = one.Schedule }))]));
    }
}
