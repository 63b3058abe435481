using System.Globalization;
using System.Text;
using Halfwidth.Contracts;
using Halfwidth.Reading;
using Halfwidth.Simulation;

namespace Halfwidth.Engine;

internal readonly record struct WorkerValue(string Name, double Value, double? Weight);

/// <summary>A process that runs one replication after another. It speaks the protocol of docs/workers.md.</summary>
internal sealed class Worker : IDisposable
{
    private readonly ChildProcess child;
    private readonly LineReader lines;
    private readonly OutputTail printed = new();
    private int requests;

    public Worker(ProcessStart start)
    {
        child = ChildProcess.Start(start with { TakesRequests = true });
        lines = new(new Output(child), isLive: true);
    }

    /// <summary>The version of the model's code that it has loaded.</summary>
    public string? Fingerprint { get; init; }

    /// <summary>It has run nothing before its present request.</summary>
    public bool IsNew => requests <= 1;

    /// <summary>Null while it lives.</summary>
    public int? ExitCode { get; private set; }

    /// <summary>The end of what it wrote besides its answers.</summary>
    public string LastWords => child.Errors.ToString() is { Length: > 0 } errors ? errors : printed.ToString();

    private static ReadOnlySpan<byte> Marker => "@halfwidth\t"u8;

    public static byte[] Request(int seed, int replication, IEnumerable<KeyValuePair<string, string>> inputs)
    {
        var fields = inputs.Select(input => $"\t{Escape(input.Key)}={Escape(input.Value)}");
        return Encoding.UTF8.GetBytes($"{Format.Exact(seed)}\t{Format.Exact(replication)}{string.Concat(fields)}\n");
    }

    public void Ask(byte[] request)
    {
        requests++;
        child.Write(request);
    }

    /// <summary>The next value of its answer. Null at the end of the answer, or of the process.</summary>
    /// <exception cref="ModelException">The model failed.</exception>
    public WorkerValue? Next()
    {
        while (lines.Next())
        {
            // The model may have printed something with no line end.
            var start = lines.Line.IndexOf(Marker);
            if (start >= 0 && !lines.IsUnended)
            {
                return Read(Encoding.UTF8.GetString(lines.Line[(start + Marker.Length)..]));
            }

            printed.Add(lines.Line);
            printed.Add("\n"u8);
        }

        ExitCode = child.WaitForExit();
        return null;
    }

    public void Dispose() => child.Dispose();

    private static WorkerValue? Read(string line) => line.Split('\t') switch
    {
        ["value", var name, var value] => new(Unescape(name), Number(value), null),
        ["value", var name, var value, var weight] => new(Unescape(name), Number(value), Number(weight)),
        ["done"] => null,
        ["error", .. var text] => throw new ModelException(
            string.Join('\n', Unescape(string.Join(' ', text)).Split('\n').Select(Format.Printable)).TrimEnd()),
        _ => throw new ModelException($"the worker answered {Format.Quote(line)}, which is not value, done or error with their fields."),
    };

    private static double Number(string text)
    {
        if (double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number))
        {
            return number;
        }

        return text.Trim().TrimStart('-', '+').ToUpperInvariant() is "INF" or "NA" or "NAN"
            ? double.NaN
            : throw new ModelException($"the worker gave {Format.Quote(text)} for a number.");
    }

    private static string Escape(string text) => text.Replace("%", "%25").Replace("\t", "%09").Replace("\n", "%0A").Replace("\r", "%0D");

    private static string Unescape(string text) => text.Replace("%0D", "\r").Replace("%0A", "\n").Replace("%09", "\t").Replace("%25", "%");

    private sealed class Output(ChildProcess child) : ReadOnlyStream
    {
        public override int Read(Span<byte> buffer) => child.Read(buffer, null);
    }
}
