namespace Halfwidth.Validation;

internal static class OtherStatistics
{
    private const int Count = 1000;

    public static string Tails() => Coverage(
    [
        .. ((string[])["0.5", "0.9", "0.99"]).Select(q => ($"{q} quantile of the wait", $"'model':'mm1','quantiles':{q}")),
        ("Chance that the wait exceeds 10", "'model':'mm1','exceeds':10"),
    ]);

    public static string Averages() => Coverage(
    [
        ("Variance of the wait, to 10%", "'model':'mm1','variance':true,'precision':0.1"),
        ("Queue length, to 10%", "'model':'mm1-events','metrics':'queue','precision':0.1"),
        ("Utilisation, to 1%", "'model':'mm1-events','metrics':'utilisation','precision':0.01"),
    ]);

    public static string WrongVerdicts()
    {
        const string Queue = "'model':'mm1','inputs':{'load':0.8},'precision':0.02";
        (string Name, string Fields)[] cases =
        [
            ("Two identical scenarios on independent streams", $"{Queue},'vary':{{'load':[0.8,0.8]}},'independentStreams':true"),
            ("Four of them", $"{Queue},'vary':{{'load':[0.8,0.8,0.8,0.8]}},'independentStreams':true,'indifference':0.2"),
            ("`wait<=4` at load 0.8, to 2%", $"{Queue},'thresholds':'wait<=4'"),
            ("`wait>=4`", $"{Queue},'thresholds':'wait>=4'"),
        ];
        return Markdown(
            ["Case", "1 replication", "4"],
            cases.Select(one =>
                (string[])
                    [
                        one.Name,
                        .. ((int[])[1, 4]).Select(parallel =>
                            Fixed(Repeat($"{one.Fields},'parallel':{parallel}", Count, Run).Average(run => HasVerdict(run) ? 1 : 0))),
                    ]));
    }

    public static string CommonNumbers() => Markdown(
        ["Scenarios of `mm1`", "Common", "Independent", "Saved"],
        from loads in (string[])["0.8,0.81", "0.8,0.82", "0.5,0.51"]
        let lengths = Array.ConvertAll(["false", "true"], independent => Repeat(
            $"'model':'mm1','vary':{{'load':'{loads}'}},'parallel':4,'indifference':0.001,'independentStreams':{independent}",
            200,
            request => Run(request).TotalObservations).Average())
        select (string[])[$"`load={loads}`", Format.Count(lengths[0]), Format.Count(lengths[1]), Format.Percent(1 - lengths[0] / lengths[1])]);

    private static string Coverage((string Name, string Fields)[] statistics) => Markdown(
        ["Statistic", "Load", "1 replication", "4", "64"],
        from statistic in statistics
        from load in (string[])["0.7", "0.9"]
        let fields = $"{statistic.Fields},'inputs':{{'load':{load}}}"
        select (string[])[statistic.Name, load, .. ((int[])[1, 4, 64]).Select(n => Cell(Cover($"{fields},'parallel':{n}", Count)))]);

    private static bool HasVerdict(RunResult run) =>
        run.Metrics.Any(metric => metric.Threshold?.IsMet is not null || metric.Comparison?.Verdict is Verdict.Lower or Verdict.Higher);
}
