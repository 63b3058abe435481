using Halfwidth.Contracts;
using Halfwidth.Reporting;

namespace Halfwidth.Cli;

/// <summary>
/// Shows a run as it goes: live on a terminal, and elsewhere its lasting warnings, each once, and now and then the time left.
/// </summary>
internal sealed class RunProgress : IDisposable
{
    // Most runs pass through a doubt or two at the start.
    private const double LastingSeconds = 1;
    private const double LongestSilenceSeconds = 600;

    private readonly LiveText live = new();
    private readonly HashSet<(string, string?)> said = [];
    private Dictionary<(string, string?), double> since = [];
    private double nextReportSeconds = 5;

    /// <summary>Says what a run is waiting for, unless that is only its turn.</summary>
    public static void SayIfStuck(RunResult run)
    {
        if (run.Waiting?.Contains("free slot") == false)
        {
            Terminal.Say(run.Waiting);
        }
    }

    public void Show(RunResult run)
    {
        since = run.Warnings.Select(Key).Distinct().ToDictionary(key => key, key => since.GetValueOrDefault(key, run.ElapsedSeconds));
        var lasting = run.Warnings.Where(warning => run.ElapsedSeconds - since[Key(warning)] >= LastingSeconds);
        if (LiveText.IsAvailable)
        {
            var report = RunReport.Of(run);
            live.Show(
                $"{report.Headline}\n{report.Progress.ToText()}",
                lasting.Select(warning => warning.Message).Append(run.Waiting).OfType<string>());
            return;
        }

        if (said.Add(("waiting", run.Waiting)))
        {
            SayIfStuck(run);
        }

        if ((run.SecondsLeft is not null || run.Best is not null) && run.ElapsedSeconds >= nextReportSeconds)
        {
            nextReportSeconds = run.ElapsedSeconds + Math.Min(run.ElapsedSeconds, LongestSilenceSeconds);
            Terminal.Say(RunReport.Of(run).Headline);
        }

        foreach (var warning in lasting.Where(warning => warning.Code is not ("skipped-lines" or "stray-names" or "executions")))
        {
            if (said.Add(Key(warning)))
            {
                Terminal.Say($"So far: {warning.Message}");
            }
        }
    }

    public void Dispose() => live.Dispose();

    private static (string, string?) Key(Warning warning) => (warning.Code, warning.Metric);
}
