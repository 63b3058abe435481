namespace Halfwidth.Contracts;

/// <summary>A metric as the command line gives it: <c>wait</c>, <c>wait:2%</c> or <c>wait:absolute=0.1,confidence=99</c>.</summary>
internal static class MetricOption
{
    public static MetricRequest Read(string text)
    {
        // A name may hold a colon too, as OMNeT++'s do.
        var colon = text.LastIndexOf(':');
        var settings = text[(colon + 1)..];
        if (colon <= 0 || !(settings.Contains('=') || settings.EndsWith('%') || settings.StartsWith("0.", StringComparison.Ordinal)))
        {
            return new(text.Trim());
        }

        var metric = new MetricRequest(text[..colon].Trim());
        foreach (var part in settings.Split(','))
        {
            var (name, value) = part.Split('=', 2) is [var key, var given] ? (key, given) : ("precision", part);
            name = Spelling.Resolve(name, [.. Settings.OfMetric.Select(setting => setting.Name)], "setting of a metric", "metrics");
            metric = Settings.OfMetric.First(setting => setting.Name == name).Apply(metric, value.Replace(' ', ','));
        }

        return metric;
    }

    public static string Write(MetricRequest metric)
    {
        var own = Settings.OfMetric
            .Where(setting => setting.Get(metric) is not null)
            .Select(setting => $"{setting.Name}={Format.Exact(setting.Get(metric)!).Replace(',', ' ')}")
            .ToList();
        return own.Count > 0 ? $"{metric.Name}:{string.Join(',', own)}" : metric.Name;
    }
}
