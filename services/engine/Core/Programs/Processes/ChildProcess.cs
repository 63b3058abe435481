using System.Collections;

namespace Halfwidth.Engine;

/// <summary>What to start, and where.</summary>
/// <param name="Environment">Added to this process's own, from which the secrets are taken out.</param>
internal sealed record ProcessStart(IReadOnlyList<string> Command, IReadOnlyDictionary<string, string> Environment, string? Folder)
{
    private static readonly string[] Secrets =
    [
        "Halfwidth__", "Halfwidth:", "HALFWIDTH_API_KEY", "HALFWIDTH_BROKER", "ConnectionStrings", "OTEL_EXPORTER",
        "BROKER_PASSWORD", "DATABASE_PASSWORD", "RABBITMQ_DEFAULT_PASS", "POSTGRES_PASSWORD",
    ];

    /// <summary>A file to give it on standard input, which is otherwise empty.</summary>
    public string? Input { get; init; }

    /// <summary>Its standard input stays open for <see cref="ChildProcess.Write"/>.</summary>
    public bool TakesRequests { get; init; }

    public IEnumerable<(string Name, string Value)> Variables()
    {
        foreach (DictionaryEntry inherited in System.Environment.GetEnvironmentVariables())
        {
            var name = (string)inherited.Key;
            if (!Environment.ContainsKey(name) && !Array.Exists(Secrets, part => name.Contains(part, StringComparison.OrdinalIgnoreCase)))
            {
                yield return (name, (string)inherited.Value!);
            }
        }

        foreach (var (name, value) in Environment)
        {
            yield return (name, value);
        }
    }
}

/// <summary>A model's process and everything that it starts. One thread reads it, and any may dispose of it, which ends them all.</summary>
internal abstract class ChildProcess : IDisposable
{
    protected const int FirstSignalCode = 128;
    private const int Signals = 31;
    private const int TerminateSignal = 15;

    protected static readonly TimeSpan TimeToHearSignal = TimeSpan.FromMilliseconds(300);

    /// <summary>A child left behind would hold the output open for ever, but a filter that it runs through needs time to drain.</summary>
    protected static readonly TimeSpan Grace = TimeSpan.FromSeconds(1);

    public OutputTail Errors { get; } = new();

    /// <summary>Its observations, if they are known from the start not to come on its standard output.</summary>
    public virtual Stream? Packed => null;

    /// <summary>Something about how it ran that the user should be told.</summary>
    public string? Note { get; protected set; }

    /// <summary>A shell gives such a code to a process that a signal ended.</summary>
    public static bool IsSignal(int code) => code is > FirstSignalCode and <= FirstSignalCode + Signals;

    /// <summary>
    /// A scheduler sends SIGTERM to a model and its engine at once, and the engine must hear it before the model is blamed.
    /// </summary>
    public static void AwaitOwnSignal(int code)
    {
        if (code == FirstSignalCode + TerminateSignal)
        {
            Thread.Sleep(TimeToHearSignal);
        }
    }

    public static string DescribeExit(int code) =>
        IsSignal(code) ? $"exit code {code} (signal {code - FirstSignalCode})" : $"exit code {code}";

    /// <exception cref="Simulation.ModelException">It could not be started.</exception>
    public static ChildProcess Start(ProcessStart start) => LinuxProcess.IsAvailable ? new LinuxProcess(start) : new PortableProcess(start);

    /// <summary>Waits for standard output. Gives 0 at its end, or once the program has called on the channel.</summary>
    public abstract int Read(Span<byte> buffer, SdkChannel? channel);

    /// <summary>Writes to its standard input. What it has ended without reading is lost.</summary>
    public virtual void Write(ReadOnlySpan<byte> bytes) => throw new NotSupportedException();

    /// <summary>Waits for the process to end, once its output has, and gives its exit code.</summary>
    public abstract int WaitForExit();

    public abstract void Dispose();
}
