using System.Text.Json;
using Halfwidth.Contracts;
using Halfwidth.Reporting;

namespace Halfwidth.Cli;

/// <summary>
/// The Python module, when it is the one that runs the tool. It starts the arguments with <c>--driver=text</c> or
/// <c>--driver=html</c>, is sent a line of JSON for each event, and stops the run by writing to standard input or closing it.
/// </summary>
internal sealed class Driver
{
    private const string Flag = "--driver=";
    private static readonly JsonSerializerOptions OneLine = new(ResultJson.Options) { WriteIndented = false };

    /// <summary>Null when a person runs the tool.</summary>
    public static Driver? Current { get; private set; }

    public bool WantsHtml { get; private init; }

    /// <summary>Gives the arguments without the driver's own.</summary>
    public static string[] Attach(string[] args, CancellationTokenSource interrupted)
    {
        if (args is not [var first, ..] || !first.StartsWith(Flag, StringComparison.Ordinal))
        {
            return args;
        }

        void AwaitStop()
        {
            Console.OpenStandardInput().ReadByte();
            interrupted.Cancel();
        }

        Current = new() { WantsHtml = first == Flag + "html" };
        new Thread(AwaitStop) { IsBackground = true }.Start();

        // Preparing to write a result takes as long as starting up, during which the other cores are idle.
        Task.Run(() => OneLine.GetTypeInfo(typeof(RunResult)));
        return args[1..];
    }

    /// <param name="kind"><c>progress</c>, <c>note</c> or <c>error</c>.</param>
    public static void Tell(string kind, string text) => Terminal.Print($"{{\"{kind}\":\"{JsonEncodedText.Encode(text)}\"}}\n");

    public void Deliver(Report report)
    {
        var answer =
            new Answer(report.Json, report.Text(report.Messages), [.. report.Messages], WantsHtml ? ReportPage.Fragment(report) : null);
        Terminal.Print(JsonSerializer.Serialize(answer, OneLine) + "\n");
    }

    private sealed record Answer(object Result, string Text, string[] Messages, string? Html);
}
