using System.Diagnostics;
using System.Runtime.InteropServices;
using Halfwidth.Simulation;

namespace Halfwidth.Engine;

/// <summary>
/// A process with a group of its own, which the <see cref="OrphanGuard"/> watches. The framework can give it no group, and
/// takes several threads and many times as long for each start; the benchmarks compare this with <c>xargs</c>.
/// </summary>
internal sealed class LinuxProcess : ChildProcess
{
    private const int Closed = -1;
    private const int PollMilliseconds = 100;

    private readonly int id;
    private readonly int guardLine;

    // The pipes are closed only while nobody reads them, and the id is used only until it is given back to the system.
    private readonly Lock pipes = new();
    private readonly Lock life = new();
    private int input = Closed;
    private int output;
    private int errors;
    private int? exitCode;
    private long? endedAt;
    private long lookedAt = Stopwatch.GetTimestamp();
    private volatile bool isKilled;

    public LinuxProcess(ProcessStart start)
    {
        (output, var outputEnd) = Libc.OpenPipe();
        (errors, var errorsEnd) = Libc.OpenPipe();
        var inputEnd = Closed;
        try
        {
            if (start.TakesRequests)
            {
                (inputEnd, input) = Libc.OpenPipe();
            }

            id = Spawner.Start(start, start.TakesRequests ? inputEnd : null, outputEnd, errorsEnd);
            guardLine = OrphanGuard.Watch(id);
        }
        catch (ModelException)
        {
            ClosePipes();
            throw;
        }
        finally
        {
            Close(ref inputEnd);
            Libc.Close(outputEnd);
            Libc.Close(errorsEnd);
        }
    }

    /// <summary>As a container's first process, or where SIGCHLD is ignored, the runtime collects every child's exit code itself.</summary>
    public static bool IsAvailable { get; } =
        OperatingSystem.IsLinux() && Environment.ProcessId != 1 && Libc.Has("memfd_create") && !IgnoresChildren();

    public override int Read(Span<byte> buffer, SdkChannel? channel)
    {
        lock (pipes)
        {
            // A program that has sent its output elsewhere may yet call.
            while (output != Closed || (channel is not null && errors != Closed))
            {
                // An SDK calls before its program prints, so a call that is seen together with output came first.
                var (hasOutput, isCalled) = Wait(channel);
                if (isCalled)
                {
                    return 0;
                }

                if (hasOutput && ReadPipe(ref output, buffer) is > 0 and var read)
                {
                    return read;
                }
            }

            return 0;
        }
    }

    public override void Write(ReadOnlySpan<byte> bytes)
    {
        lock (pipes)
        {
            while (!bytes.IsEmpty && input != Closed)
            {
                var written = (int)Libc.Write(input, bytes, bytes.Length);
                if (written < 0 && Marshal.GetLastPInvokeError() != Libc.Interrupted)
                {
                    Close(ref input);
                }

                bytes = bytes[Math.Max(0, written)..];
            }
        }
    }

    public override int WaitForExit()
    {
        lock (pipes)
        {
            while (errors != Closed)
            {
                Wait(null);
            }
        }

        while (!HasEnded(wait: true))
        {
            // A signal cut the wait short.
        }

        return Reap();
    }

    public override void Dispose()
    {
        lock (life)
        {
            if (exitCode is null && !HasEnded(wait: false))
            {
                // Walking the tree also finds children that have left the group.
                using var process = Process.GetProcessById(id);
                process.Kill(entireProcessTree: true);
            }
        }

        Reap();
        lock (pipes)
        {
            ClosePipes();
        }
    }

    private static bool IgnoresChildren()
    {
        const string Field = "SigIgn:";
        const int ChildSignal = 17;
        var ignored = File.Exists("/proc/self/status")
            ? File.ReadLines("/proc/self/status").FirstOrDefault(line => line.StartsWith(Field, StringComparison.Ordinal))
            : null;
        return ignored is not null && (Convert.ToUInt64(ignored[Field.Length..].Trim(), 16) >> (ChildSignal - 1) & 1) == 1;
    }

    private static void Close(ref int pipe)
    {
        if (pipe != Closed)
        {
            Libc.Close(pipe);
            pipe = Closed;
        }
    }

    /// <summary>Closes the pipe at its end.</summary>
    private static int ReadPipe(ref int pipe, Span<byte> buffer)
    {
        var read = (int)Libc.Read(pipe, buffer, buffer.Length);
        if (read == 0 || (read < 0 && Marshal.GetLastPInvokeError() != Libc.Interrupted))
        {
            Close(ref pipe);
        }

        return Math.Max(0, read);
    }

    /// <summary>Waits a short while for output or a call, and meanwhile drains standard error so that it never blocks.</summary>
    private (bool HasOutput, bool IsCalled) Wait(SdkChannel? channel)
    {
        Span<Libc.Watched> files = [new(output), new(errors), new((channel as SdkSocket)?.File ?? Closed)];
        var wasKilled = isKilled;
        if (Libc.Poll(files, (nuint)files.Length, wasKilled ? 0 : PollMilliseconds) == 0 && wasKilled)
        {
            // Something that has left the group holds the pipes.
            ClosePipes();
        }

        if (files[1].Happened != 0)
        {
            Span<byte> said = stackalloc byte[1 << 12];
            Errors.Add(said[..ReadPipe(ref errors, said)]);
        }

        KillLeftovers();
        return (files[0].Happened != 0, files[2].Happened != 0);
    }

    private void KillLeftovers()
    {
        if (Stopwatch.GetElapsedTime(lookedAt).TotalMilliseconds < PollMilliseconds)
        {
            return;
        }

        lookedAt = Stopwatch.GetTimestamp();
        endedAt ??= HasEnded(wait: false) ? lookedAt : null;
        if (endedAt is { } since && Stopwatch.GetElapsedTime(since) > Grace)
        {
            Reap();
        }
    }

    /// <summary>Leaves an ended process uncollected, so that its id cannot go to another before its group is killed.</summary>
    private bool HasEnded(bool wait)
    {
        const int ById = 1, NoHang = 1, Exited = 4, NoCollecting = 0x1000000;
        Span<int> info = stackalloc int[32];
        if (isKilled)
        {
            return true;
        }

        var hasAnswered = Libc.WaitId(ById, id, info, Exited | NoCollecting | (wait ? 0 : NoHang)) == 0;
        return hasAnswered ? info[0] != 0 : Marshal.GetLastPInvokeError() != Libc.Interrupted;
    }

    /// <summary>Kills whatever is left of the group, and collects the exit code as a shell would give it.</summary>
    private int Reap()
    {
        lock (life)
        {
            if (exitCode is null)
            {
                Libc.Kill(-id, Libc.KillSignal);
                OrphanGuard.Forget(guardLine);
                int status, collected;
                do
                {
                    collected = Libc.WaitPid(id, out status, 0);
                }
                while (collected < 0 && Marshal.GetLastPInvokeError() == Libc.Interrupted);

                var signal = collected < 0 ? Libc.KillSignal : status & 0x7f;
                (exitCode, isKilled) = (signal == 0 ? status >> 8 & 0xff : FirstSignalCode + signal, true);
            }

            return exitCode.Value;
        }
    }

    private void ClosePipes()
    {
        Close(ref input);
        Close(ref output);
        Close(ref errors);
    }
}
