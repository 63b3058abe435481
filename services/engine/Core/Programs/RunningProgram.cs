using Halfwidth.Reading;
using Halfwidth.Simulation;

namespace Halfwidth.Engine;

/// <summary>One start of a program, as a stream of what it prints. The stream ends early if the program calls on its channel.</summary>
/// <param name="folder">Its private folder, if it has one.</param>
internal sealed class RunningProgram(
    ChildProcess child, SdkChannel? channel, PrivateFolder? folder, IReadOnlyList<int> okExit) : ReadOnlyStream
{
    private const int LinesBeforeCall = 1000;

    private readonly OutputTail printed = new();
    private readonly Lock gate = new();
    private bool isListening = channel is not null;
    private int lines;
    private Task? discarding;
    private bool disposed;

    /// <summary>What the program sends on its channel. Null until it has called.</summary>
    public Stream? Packed { get; private set; } = child.Packed;

    public string? Note => child.Note;

    public PrivateFolder? Folder => folder;

    /// <summary>Null unless the program is only being tried.</summary>
    public Transcript? Transcript { get; init; }

    public int? ExitCode { get; private set; }

    public bool HasEnded => ExitCode is not null;

    /// <summary>The end of what it has printed, as a sentence with the lines after it. Null if it has printed nothing.</summary>
    public string? Printed => (printed.ToString(), child.Errors.ToString()) switch
    {
        ("", "") => null,
        ("", var errors) => $"It printed only to standard error, which is not read. That ended:\n{errors}",
        var (output, _) => $"Its output ended:\n{output}",
    };

    public override int Read(Span<byte> buffer)
    {
        var read = Packed is null ? child.Read(buffer, isListening ? channel : null) : 0;
        printed.Add(buffer[..read]);
        Transcript?.Add(buffer[..read]);
        if (isListening)
        {
            Listen(buffer[..read]);
        }

        return read;
    }

    /// <summary>Waits for the program to end, passing over whatever it still prints.</summary>
    /// <exception cref="ModelException">Its exit code says that it failed.</exception>
    public void Finish()
    {
        if (discarding is null)
        {
            Discard();
        }

        discarding?.Wait();
        var code = child.WaitForExit();
        ExitCode = code;
        if (code != 0 && !okExit.Contains(code))
        {
            ChildProcess.AwaitOwnSignal(code);
            throw new ModelException(Explain(code));
        }
    }

    /// <summary>Keeps the private folder of a program that has failed, and gives its path.</summary>
    public string? KeepFolder()
    {
        lock (gate)
        {
            return disposed ? null : folder?.Keep();
        }
    }

    protected override void Dispose(bool disposing)
    {
        lock (gate)
        {
            if (!disposed)
            {
                disposed = true;
                child.Dispose();
                channel?.Dispose();
                folder?.Dispose();
            }
        }

        base.Dispose(disposing);
    }

    private void Listen(ReadOnlySpan<byte> arrived)
    {
        lines += arrived.Count((byte)'\n');
        if (!arrived.IsEmpty && lines <= LinesBeforeCall)
        {
            return;
        }

        // Once this program is disposed of, its channel may be another's.
        lock (gate)
        {
            isListening = false;
            if (!disposed && !arrived.IsEmpty)
            {
                channel!.Close();
            }
            else if (!disposed && channel!.IsCalled)
            {
                Packed = channel.Accept();
                discarding = Task.Factory.StartNew(DiscardUntilExit, default, TaskCreationOptions.LongRunning, TaskScheduler.Default);
            }
        }
    }

    // Collecting the exit code also ends any child that still holds the channel.
    private void DiscardUntilExit()
    {
        Discard();
        child.WaitForExit();
    }

    private void Discard()
    {
        Span<byte> buffer = stackalloc byte[1 << 12];
        while (child.Read(buffer, null) is > 0 and var read)
        {
            printed.Add(buffer[..read]);
        }
    }

    private string Explain(int code)
    {
        var errors = child.Errors.ToString();
        var mayBeWell = !ChildProcess.IsSignal(code) && (errors.Length == 0 || folder is not null || printed.ToString().Length > 0);
        var advice = !mayBeWell ? "" : $" If that is how it ends when all is well, add --ok-exit {code}.";
        var said = errors.Length > 0 ? $"Its standard error ended:\n{errors}" : $"It wrote nothing to standard error. {Printed}".TrimEnd();
        return $"the program ended with {ChildProcess.DescribeExit(code)}.{advice} {said}";
    }
}
