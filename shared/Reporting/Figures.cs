using System.Globalization;
using Halfwidth.Contracts;

namespace Halfwidth.Reporting;

/// <summary>Numbers for people, rounded to what their interval supports.</summary>
internal static class Figures
{
    public const string Unknown = "-";

    /// <summary>To the place of the half-width's second significant digit, or to four digits if there is no interval.</summary>
    public static string Within(double? value, double? halfWidth)
    {
        if (value is not { } number)
        {
            return Unknown;
        }

        if (halfWidth is not > 0)
        {
            return double.IsInteger(number) ? Format.Exact(number) : Format.Rounded(number, 4);
        }

        var place = (int)Math.Floor(Math.Log10(halfWidth.Value)) - 1;
        if (place is < -9 or > 9)
        {
            var digits = number == 0 ? 1 : (int)Math.Floor(Math.Log10(Math.Abs(number))) - place + 1;
            return digits < 1 ? "0" : Format.Rounded(number, Math.Min(digits, 17));
        }

        var unit = Math.Pow(10, place);
        return (Math.Round(number / unit) * unit + 0.0).ToString($"F{Math.Max(0, -place)}", CultureInfo.InvariantCulture);
    }

    public static string Estimate(MetricResult metric)
    {
        var unit = metric is { Unit: not null, Estimate: not null } ? $" {Format.Printable(metric.Unit)}" : "";
        return metric.HalfWidth is { } half
            ? $"{Within(metric.Estimate, half)} ± {Within(half, half)}{unit}"
            : Within(metric.Estimate, null) + unit;
    }

    public static string Interval(MetricResult metric) => metric.HalfWidth is { } half
        ? $"{Within(metric.Lower, half)} to {Within(metric.Upper, half)}"
        : Unknown;

    /// <summary>The half-width reached, in the terms in which it was asked for.</summary>
    public static string Precision(MetricResult metric)
    {
        var isRelative = IsRelative(metric);
        var asked = isRelative
            ? Format.Percent(metric.Precision!.Value, 6)
            : Format.Rounded(metric.Absolute ?? 0, metric.Comparison is null ? 15 : 3);
        if (metric.HalfWidth is not { } half || (isRelative && metric.Estimate == 0))
        {
            return Unknown;
        }

        var reached = isRelative ? Format.Percent(half / Math.Abs(metric.Estimate!.Value)) : Format.Rounded(half);
        return $"±{reached} of ±{asked}";
    }

    /// <summary>Whether the relative half-width is the one that binds.</summary>
    public static bool IsRelative(MetricResult metric) => metric.Precision * Math.Abs(metric.Estimate ?? 0) >= (metric.Absolute ?? 0);

    public static string Label(MetricResult metric) =>
        Format.Printable(Statistic.Of(metric).Label + (metric.Comparison is { } comparison ? $", change with {comparison.Scenario}" : ""));

    public static string Status(MetricResult metric) => metric switch
    {
        { Status: MetricStatus.Inconclusive } => "provisional",
        { Comparison.Verdict: not Verdict.Undecided } => Word(metric.Comparison.Verdict),
        _ => Word(metric.Status),
    };

    public static string Fixed(double number, int decimals = 3) => number.ToString($"F{decimals}", CultureInfo.InvariantCulture);

    public static string Word<T>(T status)
        where T : struct, Enum => status.ToString().ToLowerInvariant();

    /// <summary>A guess from the pace so far.</summary>
    public static string TimeLeft(MetricResult metric, RunResult run) => metric switch
    {
        { Status: not MetricStatus.Running } => Word(metric.Status),
        _ when run.SecondsLeft is { } left => Format.Duration(left),
        { Shortfall: { } shortfall } => Format.Duration(Math.Max(1, Math.Round((shortfall - 1) * run.ElapsedSeconds))),
        _ => Unknown,
    };
}
