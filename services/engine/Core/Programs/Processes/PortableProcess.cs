using System.ComponentModel;
using System.Diagnostics;
using System.Runtime.InteropServices;
using Halfwidth.Simulation;

namespace Halfwidth.Engine;

/// <summary>
/// A process started by the framework, out of the reach of Ctrl-C. Its children are ended with it. On Windows they also end if this
/// process is killed.
/// </summary>
internal sealed class PortableProcess : ChildProcess
{
    private const int LongestPatienceMilliseconds = 50;

    private readonly Process process;
    private readonly SafeHandle? job;
    private readonly Stream input;
    private readonly Stream output;
    private readonly Task draining;
    private readonly byte[] arriving = new byte[1 << 16];
    private readonly Lock gate = new();
    private Task<int>? reading;
    private ReadOnlyMemory<byte> unread;
    private bool disposed;

    public PortableProcess(ProcessStart start)
    {
        var info = new ProcessStartInfo(start.Command[0], start.Command.Skip(1))
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            WorkingDirectory = start.Folder ?? "",
        };
        info.Environment.Clear();
        foreach (var (name, value) in start.Variables())
        {
            info.Environment[name] = value;
        }

        try
        {
            if (OperatingSystem.IsWindows())
            {
                info.CreateNewProcessGroup = true;
                process = Process.Start(info)!;
                job = Kernel32.Confine(process.SafeHandle);
                _ = EndLeftovers();
            }
            else
            {
                process = Libc.WithoutInterrupt(() => Process.Start(info)!);
            }
        }
        catch (Win32Exception error)
        {
            throw new ModelException($"the program could not be started: {error.Message}", error);
        }

        (input, output) = (process.StandardInput.BaseStream, process.StandardOutput.BaseStream);
        _ = start.TakesRequests ? null : Feed(input, start.Input);

        // Windows has no way to wait on these pipes without a thread, and the pool would run out.
        draining = Task.Factory.StartNew(DrainErrors, default, TaskCreationOptions.LongRunning, TaskScheduler.Default);
    }

    public override int Read(Span<byte> buffer, SdkChannel? channel)
    {
        if (unread.IsEmpty && reading is null && channel is null)
        {
            return output.Read(buffer);
        }

        if (unread.IsEmpty)
        {
            reading ??= Task.Factory.StartNew(() => output.Read(arriving), default, TaskCreationOptions.LongRunning, TaskScheduler.Default);
            for (var patience = 1; channel is { IsCalled: false } && !reading.Wait(patience);)
            {
                patience = Math.Min(patience + 1, LongestPatienceMilliseconds);
            }

            // An SDK calls before its program prints, so looking after each read keeps timing out of the choice.
            if (channel is { IsCalled: true })
            {
                return 0;
            }

            (unread, reading) = (arriving.AsMemory(0, reading.GetAwaiter().GetResult()), null);
        }

        var taken = Math.Min(buffer.Length, unread.Length);
        unread.Span[..taken].CopyTo(buffer);
        unread = unread[taken..];
        return taken;
    }

    public override void Write(ReadOnlySpan<byte> bytes)
    {
        try
        {
            input.Write(bytes);
            input.Flush();
        }
        catch (Exception error) when (error is IOException or ObjectDisposedException)
        {
            // Its reader will find that it has ended.
        }
    }

    public override int WaitForExit()
    {
        process.WaitForExit();
        draining.Wait(Grace);

        // A program may let Ctrl-C through after all. The run must then be stopped before that counts as a failure.
        if (process.ExitCode != 0 && job is null)
        {
            Thread.Sleep(TimeToHearSignal);
        }

        return process.ExitCode;
    }

    public override void Dispose()
    {
        lock (gate)
        {
            if (!disposed)
            {
                disposed = true;
                job?.Dispose();
                process.Kill(entireProcessTree: job is null);
                process.WaitForExit(Grace);
                input.Dispose();
                output.Dispose();
                process.StandardError.Dispose();
                process.Dispose();
            }
        }
    }

    private static async Task Feed(Stream input, string? file)
    {
        try
        {
            await using (input)
            {
                await input.WriteAsync(file is null ? [] : await File.ReadAllBytesAsync(file));
            }
        }
        catch (Exception error) when (error is IOException or ObjectDisposedException)
        {
            // The program does not read its input.
        }
    }

    private async Task EndLeftovers()
    {
        await process.WaitForExitAsync();
        await Task.Delay(Grace);
        job?.Dispose();
    }

    private void DrainErrors()
    {
        try
        {
            var (errors, buffer) = (process.StandardError.BaseStream, new byte[1 << 14]);
            while (errors.Read(buffer) is > 0 and var read)
            {
                Errors.Add(buffer.AsSpan(0, read));
            }
        }
        catch (Exception error) when (error is IOException or InvalidOperationException or OperationCanceledException)
        {
            // The replication was dropped, and nobody will ask what it said.
        }
    }
}
