using System.ComponentModel;
using System.Diagnostics;
using Halfwidth.Simulation;

namespace Halfwidth.Engine;

/// <summary>A process started by the framework. Its children are ended with it, but outlive this process if that is killed.</summary>
internal sealed class PortableProcess : ChildProcess
{
    private const int LongestPatienceMilliseconds = 50;

    private readonly Process process;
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
            process = Process.Start(info)!;
        }
        catch (Win32Exception error)
        {
            throw new ModelException($"the program could not be started: {error.Message}", error);
        }

        _ = Feed(process.StandardInput.BaseStream, start.Input);
        output = process.StandardOutput.BaseStream;
        draining = Task.Run(() => DrainErrors(process.StandardError.BaseStream));
    }

    public override int Read(Span<byte> buffer, SdkSocket? channel)
    {
        if (unread.IsEmpty)
        {
            reading ??= output.ReadAsync(arriving).AsTask();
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

    public override int WaitForExit()
    {
        process.WaitForExit();
        draining.Wait(Grace);
        return process.ExitCode;
    }

    public override void Dispose()
    {
        lock (gate)
        {
            if (!disposed)
            {
                disposed = true;
                process.Kill(entireProcessTree: true);
                process.WaitForExit(Grace);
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

    private async Task DrainErrors(Stream errors)
    {
        try
        {
            var buffer = new byte[1 << 14];
            while (await errors.ReadAsync(buffer) is > 0 and var read)
            {
                Errors.Add(buffer.AsSpan(0, read));
            }
        }
        catch (Exception error) when (error is IOException or ObjectDisposedException or OperationCanceledException)
        {
            // The replication was dropped, and nobody will ask what it said.
        }
    }
}
