using Halfwidth.Contracts;

namespace Halfwidth.Reporting;

public enum ReportFormat
{
    Txt,
    Csv,
    Json,
}

public static class Reports
{
    public static string Write(RunResult result, ReportFormat format) => format switch
    {
        ReportFormat.Txt => TextReport.Write(result, withWarnings: true),
        ReportFormat.Csv => CsvReport.Write(result),
        _ => ResultJson.Write(result) + "\n",
    };
}
