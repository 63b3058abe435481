using Halfwidth.Statistics;

namespace Halfwidth.Validation;

/// <summary>The best scenario, curves and controls.</summary>
internal static class Questions
{
    private const double Indifference = 0.25;

    public static string Best()
    {
        (string Name, Func<int, int, double> Mean)[] spacings =
        [
            ("All rivals one indifference behind", (i, _) => i == 0 ? 0 : Indifference),
            ("Evenly spaced, one indifference apart", (i, _) => i * Indifference),
            ("Evenly spaced over two indifferences", (i, count) => 2 * Indifference * i / (count - 1)),
        ];
        return Markdown(
            ["Means", "Scenarios", "Runs", "Right", "Executions", "Plain Kim-Nelson"],
            (from spacing in spacings
             from size in ((int Count, int Runs)[])[(10, 2000), (100, 400), (1000, 60)]
             select Race(spacing.Name, size.Count, size.Runs, Indifference, i => spacing.Mean(i, size.Count)))
            .Append(Race("0.5 apart, with an indifference of 0.4", 20, 1000, 0.4, i => 0.5 * i)));
    }

    public static string HarderRaces()
    {
        const string Ten = "'model':'known','generator':'philox','vary':{'i':'0:9'},'minimise':'cost'";
        const string Queues = "'model':'mm1','minimise':'wait'";
        (string Name, string Fields, Catalogue Models, Func<int, bool> IsRight)[] cases =
        [
            ("Exponential costs, nine rivals one indifference behind", $"{Ten},'indifference':0.25",
                KnownModels.Rivals((i, _, unit) => (unit + (i == 4 ? 0 : 0.25), 0)), i => i == 4),
            ("The same, where the best alone is skewed", $"{Ten},'indifference':0.25",
                KnownModels.Rivals((i, normal, unit) => (i == 4 ? 2 - 2 * unit : normal + 0.25, 0)), i => i == 4),
            ("Costs of 0 or 1, with chances of 0.02 and 0.04", $"{Ten},'indifference':0.02",
                KnownModels.Rivals((i, _, unit) => (Math.Exp(-unit) < (i == 4 ? 0.02 : 0.04) ? 1 : 0, 0)), i => i == 4),
            ("Four cheaper ones just break `wait<=5`, and five just meet it and cost more", $"{Ten},'indifference':0.25,'subjectTo':'wait<=5'",
                KnownModels.Rivals((i, normal, unit) => (normal + Math.Sign(i - 4) * 0.25, unit - 1 + (i < 4 ? 5.25 : 4.75))), i => i == 4),
            ("`mm1` with waits of 4 and four times 4.2, on independent streams",
                $"{Queues},'indifference':0.2,'independentStreams':true,'vary':{{'load':[0.807693,0.807693,0.8,0.807693,0.807693]}}",
                Catalogue.BuiltIn, i => i == 2),
            ("The same on common random numbers", $"{Queues},'indifference':0.2,'vary':{{'load':[0.807693,0.807693,0.8,0.807693,0.807693]}}", Catalogue.BuiltIn, i => i == 2),
        ];
        return Markdown(
            ["Case", "Right", "Observations"],
            from one in cases
            let runs = Repeat(one.Fields, 500, request => Brief(Run(request, one.Models)), one.Models)
            select (string[])[one.Name, Fixed(runs.Average(run => run.Pick is { } pick && one.IsRight(pick) ? 1 : 0)), Format.Count(runs.Average(run => run.Observations))]);
    }

    public static string Bands() => Markdown(
        ["Curve", "Points", "Precision", "Whole curve held", "Executions", "With Bonferroni's inequality"],
        from curve in KnownModels.Curves
        from precision in (double[])[0.2, 0.05]
        let models = KnownModels.Curve(curve.Key)
        let bands = Repeat(
            $"'model':'known','name':'{curve.Key}','precision':{Format.Exact(precision)}", 1000, request => Run(request, models).Curves[0],
            models)
        select (string[])
        [
            curve.Key,
            Format.Count(curve.Value.Mean.Length),
            Format.Percent(precision),
            Fixed(bands.Average(band => band.Holds(curve.Value.Mean) ? 1 : 0)),
            Format.Count(bands.Average(band => band.Replications)),
            Format.Count(Enumerable.Range(0, 200).Average(seed => NeededByBonferroni(curve.Value.Draw, precision, seed))),
        ]);

    public static string Controls()
    {
        const string Queue = "'model':'mm1','inputs':{'load':0.9},'precision':0.02";
        (string Name, string Fields, int Runs)[] cases =
        [
            ("`mm1` at load 0.9, to 2%, on 4 replications", $"{Queue},'parallel':4", 4000),
            ("On 1 replication", $"{Queue},'parallel':1", 1000),
            ("On 64", $"{Queue},'parallel':64", 500),
            ("To 5%, on 4", "'model':'mm1','inputs':{'load':0.9},'parallel':4", 2000),
            ("`mh21` at load 0.7, to 5%", "'model':'mh21','inputs':{'load':0.7},'parallel':4", 1000),
            ("The queue length of `mm1-events` at load 0.8, to 3%", "'model':'mm1-events','inputs':{'load':0.8},'metrics':'queue','precision':0.03,'parallel':4", 1000),
            ("Executions of 500 customers at load 0.5, to 3%", "'model':'mm1','inputs':{'load':0.5},'method':'independent','horizon':500,'warmup':50,'precision':0.03", 2000),
        ];
        return Markdown(
            ["Case", "Runs", "With `--controls auto`", "Observations, as a share of those without"],
            from one in cases
            let controlled = Cover($"{one.Fields},'controls':'auto'", one.Runs)
            select (string[])[one.Name, Format.Count(one.Runs), Cell(controlled), Fixed(controlled.MeanObservations / Cover(one.Fields, 300).MeanObservations, 2)]);
    }

    private static (int? Pick, int Executions, long Observations) Brief(RunResult run) =>
        (run.Status == RunStatus.Converged ? run.Best!.Index : null, run.TotalReplications!.Value, run.TotalObservations);

    /// <summary>
    /// A pick that is exactly one indifference behind counts as wrong. The best is put in the middle, where ties do not favour it.
    /// </summary>
    private static string[] Race(string name, int count, int runs, double indifference, Func<int, double> meanOfRank)
    {
        double Mean(int i) => meanOfRank((i + count / 2) % count);
        var models = KnownModels.Rivals((i, normal, _) => (Mean(i) + normal, 0));
        var fields = $"'model':'known','generator':'philox','name':'{name}','vary':{{'i':'0:{count - 1}'}},'minimise':'cost','indifference':{Format.Exact(indifference)}";
        var results = Repeat(fields, runs, request => Brief(Run(request, models)), models);
        var right = results.Average(run => run.Pick is { } pick && Mean(pick) < indifference * (1 - 1e-9) ? 1 : 0);
        var plain = Enumerable.Range(0, count >= 1000 ? 5 : 100)
            .Average(seed => PlainKimNelson([.. Enumerable.Range(0, count).Select(Mean)], indifference, new(seed)));
        Console.Error.WriteLine($"{fields}: {right}");
        return
        [
            name, Format.Count(count), Format.Count(runs), Fixed(right), Format.Count(results.Average(run => run.Executions)),
            Format.Count(plain),
        ];
    }

    /// <summary>The executions of the procedure as it was published, with its variances from a first stage of 20.</summary>
    private static long PlainKimNelson(double[] means, double indifference, Random random)
    {
        const int FirstStage = 20;
        double Draw(int i) => MathNet.Numerics.Distributions.Normal.Sample(random, means[i], 1);
        var first = means.Select((_, i) => Enumerable.Range(0, FirstStage).Select(_ => Draw(i)).ToArray()).ToArray();
        var squaredCritical = (FirstStage - 1) * (Math.Pow(2 * 0.05 / (means.Length - 1), -2.0 / (FirstStage - 1)) - 1);
        var variances = Array.ConvertAll(
            first,
            one => Array.ConvertAll(first, other => MathNet.Numerics.Statistics.Statistics.Variance(one.Zip(other, (a, b) => a - b))));
        var (sums, racing, executions) =
            (Array.ConvertAll(first, values => values.Sum()), Enumerable.Range(0, means.Length).ToList(), (long)FirstStage * means.Length);
        for (var stage = FirstStage; ; stage++)
        {
            double Margin(int i, int j) => Math.Max(0, squaredCritical * variances[i][j] / (2 * indifference) - indifference * stage / 2);
            racing = racing.FindAll(i => racing.TrueForAll(j => sums[i] - sums[j] <= Margin(i, j)));
            if (racing.Count == 1)
            {
                return executions;
            }

            racing.ForEach(i => sums[i] += Draw(i));
            executions += racing.Count;
        }
    }

    /// <summary>The executions after which Student's intervals, each with its share of the risk, are all narrow enough.</summary>
    private static int NeededByBonferroni(Func<RandomStream, IEnumerable<double>> draw, double precision, int seed)
    {
        var stream = new Recorder(default, seed, 0, _ => null).Stream("noise");
        Batch[] totals = [.. draw(stream).Select(value => new Batch(1, value, 0))];
        for (var count = 2; ; count++)
        {
            totals = [.. totals.Zip(draw(stream), (total, value) => total.Merge(new(1, value, 0)))];
            var error = Math.Sqrt(totals.Max(total => total.Squares) / (count - 1) / count);
            if (count >= 20 && Quantiles.StudentT(1 - 0.05 / totals.Length, count - 1) * error <= precision * totals.Max(total => total.Mean))
            {
                return count;
            }
        }
    }
}
