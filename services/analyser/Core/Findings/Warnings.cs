using Halfwidth.Contracts;

namespace Halfwidth.Analyser;

internal static class Warnings
{
    private const int MostOfAKind = 2;
    private const int MostNames = 12;

    /// <summary>Makes one warning of those of a kind that are about many metrics. It quotes the first, unless all say the same.</summary>
    public static List<Warning> Merge(IEnumerable<Warning> warnings)
    {
        List<Warning> merged = [];
        foreach (var kind in warnings.Index().GroupBy(one => one.Item.Metric is null ? $"{one.Index}" : one.Item.Code, one => one.Item))
        {
            string[] metrics = [.. kind.Select(warning => warning.Metric).OfType<string>().Distinct()];
            if (metrics.Length <= MostOfAKind)
            {
                merged.AddRange(kind);
                continue;
            }

            var names = Format.List(metrics.Take(MostNames).Concat(metrics.Length > MostNames ? [$"{metrics.Length - MostNames} more"] : []), "and");
            var message = kind.Select(WithoutName).Distinct().ToList() is [var same]
                ? $"Each of {names}: {same}"
                : $"{kind.First().Message} Much the same holds for all {metrics.Length} of {names}.";
            merged.Add(new(kind.Key, message) { Metrics = metrics });
        }

        return merged;
    }

    private static string WithoutName(Warning warning) =>
        warning.Message.StartsWith($"{warning.Metric}: ", StringComparison.Ordinal)
            ? warning.Message[(warning.Metric!.Length + 2)..]
            : warning.Message;
}
