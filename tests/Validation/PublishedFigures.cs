using Halfwidth.Statistics;

namespace Halfwidth.Validation;

/// <summary>The figures of the papers that the manual's validation page cites, beside ours.</summary>
internal static class PublishedFigures
{
    private const string Response = "'inputs':{'load':0.9},'metrics':'response','method':'spectral'";

    public static string Akaroa()
    {
        (string Spacing, double[] Coverage)[] tables =
        [
            ("geometric", [0.870, 0.945, 0.965, 0.940]),
            ("constant", [0.870, 0.940, 0.930, 0.920]),
        ];
        return Markdown(
            ["Checkpoints", "Replications", "Published (±0.04)", "Ours", "Speed-up", "Amdahl bound"],
            from table in tables
            from cell in table.Coverage.Zip([1, 2, 4, 6])
            let ours = Cover(
                $"'model':'mm1',{Response},'checkpoints':'{table.Spacing}','parallel':{cell.Second}",
                new CoverageOptions { Experiments = 2000, MeasuresSpeedUp = true })
            select (string[])
            [
                table.Spacing, Format.Exact(cell.Second), Fixed(cell.First), Fixed(ours.Coverage), Fixed(ours.SpeedUp ?? 0, 2),
                Fixed(ours.AmdahlBound ?? 0, 2),
            ]);
    }

    public static string Sequential()
    {
        (string Model, int[] Counts)[] table = [("mm1", [2191, 2545, 3732]), ("md1", [1893, 2604, 3638]), ("mh21", [1802, 2149, 3671])];
        return Markdown(
            ["Model", "Replications", "Published experiments", "Ours", "Ours, with those dropped", "Our coverage"],
            from row in table
            from cell in row.Counts.Zip([1, 2, 4])
            let ours = Cover(
                $"'model':'{row.Model}',{Response},'parallel':{cell.Second}",
                new CoverageOptions { DropsShortRuns = true, HalfWidth = 1 })
            select (string[])
                [
                    $"`{row.Model}`",
                    Format.Exact(cell.Second),
                    Format.Count(cell.First),
                    Format.Count(ours.Experiments),
                    Format.Count(ours.Experiments + ours.Dropped),
                    Fixed(ours.Coverage),
                ]);
    }

    /// <summary>The case that is furthest from the paper, with one reading of its procedure changed at a time.</summary>
    public static string OtherReadings()
    {
        const string Usual = "'model':'md1','inputs':{'load':0.9},'method':'spectral'";
        (string Name, string Fields, bool Drops)[] readings =
        [
            ("Misses are counted before short runs are dropped", "'metrics':'response'", false),
            ("Geometric checkpoints", "'metrics':'response','checkpoints':'geometric'", true),
            ("No warm-up", "'metrics':'response','warmup':'none'", true),
            ("50 points of the periodogram", "'metrics':'response','points':50", true),
            ("A straight line for the fit", "'metrics':'response','degree':1", true),
            ("The wait, not the response", "'metrics':'wait'", true),
        ];
        return Markdown(
            ["Reading, on `md1` with 1 replication", "Experiments"],
            readings.Select(one => (string[])[one.Name, Experiments(one.Fields, one.Drops)]));

        static string Experiments(string fields, bool drops) => Format.Count(
            Cover($"{Usual},{fields},'parallel':1", new CoverageOptions { DropsShortRuns = drops, HalfWidth = 1 }).Experiments);
    }

    public static string Slope() =>
        Markdown(
            ["Load", "Stops on a rising fit", "Coverage, `off`", "`always`", "`conditional`"],
            from load in (string[])["0.5", "0.9"]
            let fields = $"'model':'mm1','inputs':{{'load':{load}}},'method':'spectral','parallel':1"
            select (string[])
                [
                    load,
                    Format.Percent(Repeat(fields, 1000, StopsOnRisingFit).Average(rises => rises ? 1 : 0)),
                    .. ((string[])["off", "always", "conditional"]).Select(kind =>
                        Fixed(Cover($"{fields},'slopeProtection':'{kind}'", 2000).Coverage)),
                ]);

    public static string Criteria()
    {
        // The errors of AIC and BIC, then their mean chosen lengths.
        (int Replications, int Horizon, int Times, double[] Published)[] table =
        [
            (512, 1000, 5, [0.0070, 0.0087, 4.77, 4.41]), (512, 1000, 10, [0.0084, 0.0109, 9.15, 8.33]),
            (2048, 1000, 5, [0.0065, 0.0067, 5, 4.94]), (2048, 1000, 10, [0.0069, 0.0081, 9.78, 9.18]),
            (8192, 1000, 5, [0.0067, 0.0067, 5, 5]), (8192, 1000, 10, [0.0068, 0.0070, 10, 9.86]),
            (512, 2000, 5, [0.0030, 0.0030, 3.34, 2.82]), (512, 2000, 10, [0.0024, 0.0026, 5.97, 4.82]),
            (2048, 2000, 5, [0.0015, 0.0015, 3.50, 3.05]), (2048, 2000, 10, [0.0012, 0.0016, 6.57, 5.31]),
            (8192, 2000, 5, [0.0008, 0.0009, 3.80, 3.08]), (8192, 2000, 10, [0.0007, 0.0008, 7.14, 6.02]),
            (512, 4000, 5, [0.0020, 0.0017, 2.33, 1.90]), (512, 4000, 10, [0.0019, 0.0018, 3.87, 2.87]),
            (2048, 4000, 5, [0.0011, 0.0009, 2.42, 2.03]), (2048, 4000, 10, [0.0009, 0.0008, 3.89, 3.01]),
            (8192, 4000, 5, [0.0006, 0.0005, 2.55, 2.01]), (8192, 4000, 10, [0.0005, 0.0005, 4.37, 3.25]),
        ];
        return Markdown(
            ["P", "T", "m", "Method", "Published length", "Ours", "Published error", "Our mean absolute", "Our root mean square"],
            from row in table
            from method in ((string[])["aic", "bic"]).Index()
            let fields = $"'model':'ar1','method':'{method.Item}','parallel':{row.Replications},'horizon':{row.Horizon},'times':{row.Times}"
            let ours = Repeat(fields, 100, request => Run(request).Metrics[0])
            let errors = ours.ConvertAll(metric => metric.Estimate!.Value / 100 - 1)
            select (string[])
                [
                    Format.Exact(row.Replications),
                    Format.Exact(row.Horizon),
                    Format.Exact(row.Times),
                    $"`{method.Item}`",
                    Fixed(row.Published[2 + method.Index], 2),
                    Fixed(ours.Average(metric => metric.Transient!.Value) * row.Times / row.Horizon, 2),
                    Fixed(row.Published[method.Index], 4),
                    Fixed(errors.Average(Math.Abs), 4),
                    Fixed(Math.Sqrt(errors.Average(e => e * e)), 4),
                ]);
    }

    // Protection changes the interval on the same data exactly when the fit rises.
    private static bool StopsOnRisingFit(RunRequest request)
    {
        var run = Run(request);
        var guarded = request with { Options = request.Options with { SlopeProtection = SlopeProtection.Always } };
        return Replay.Recompute(run with { Request = guarded }, Catalogue.BuiltIn, default).Metrics[0].HalfWidth
            != run.Metrics[0].HalfWidth;
    }
}
