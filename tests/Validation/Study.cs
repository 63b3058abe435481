using System.Security.Cryptography;
using System.Text;
using System.Text.Json;

namespace Halfwidth.Validation;

internal static class Study
{
    public static Catalogue Models { get; } = Catalogue.With(BatteryModels.All, []);

    public static uint SeedOf(string text) => BitConverter.ToUInt32(SHA256.HashData(Encoding.UTF8.GetBytes(text)));

    /// <summary>A request from its fields. Its seed is a hash of them, so each cell has its own and none is chosen.</summary>
    public static RunRequest Request(string fields) => RequestReader.Read(JsonElement.Parse($"{{{fields.Replace('\'', '"')}}}")) with
    {
        Seed = SeedOf(fields),
    };

    /// <summary>A fifth as many experiments for a cell of many replications, whose runs are far longer.</summary>
    public static int Fewer(int experiments, int replications) => replications >= 64 ? experiments / 5 : experiments;

    public static CoverageResult Cover(string fields, int experiments) => Cover(fields, new CoverageOptions { Experiments = experiments });

    public static CoverageResult Cover(string fields, CoverageOptions options)
    {
        var result = new CoverageStudy(Models, Request(fields), options).Run(CancellationToken.None);
        Console.Error.WriteLine($"{fields}: {Fixed(result.Coverage)} in {Format.Duration(result.ElapsedSeconds)}");
        return result;
    }

    public static List<T> Repeat<T>(string fields, int experiments, Func<RunRequest, T> run, Catalogue? models = null)
    {
        var request = new LocalRuns(models ?? Models).Resolve(Request(fields));
        return
        [
            .. Experiments.InOrder(experiments, (i, _) => run(request with { Seed = Experiments.Seed(request.Seed!.Value, i) }), default),
        ];
    }

    public static RunResult Run(RunRequest resolved) => Run(resolved, Models);

    public static RunResult Run(RunRequest resolved, Catalogue models) =>
        new DirectWiring(models, 1).RunHere(new("validation", resolved), default);

    /// <summary>The coverage, and in brackets the run length over the ideal where that is known.</summary>
    public static string Cell(CoverageResult result) =>
        Fixed(result.Coverage) + (result.MeanObservations / result.IdealObservations is { } cost ? $" ({Format.Rounded(cost, 3)})" : "");

    public static string Markdown(string[] header, IEnumerable<string[]> rows) => new Table(header, [.. rows]).ToMarkdown();
}
