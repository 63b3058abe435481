using System.ComponentModel;
using System.Diagnostics;
using Halfwidth.Contracts;
using Halfwidth.Simulation;

namespace Halfwidth.Engine;

/// <summary>
/// A model's process and everything that it starts. Where there is <c>setsid</c>, it gets a process group of its own,
/// which a terminal's Ctrl-C does not reach, and a guard that kills the group when this process lets go of a pipe.
/// That happens even if this process is killed.
/// </summary>
internal sealed class ChildProcess : IDisposable
{
    // The guard is given a process id and nothing else: no argument of the model passes through a shell.
    private const string GuardScript = "read _; kill -s KILL -- \"-$0\"";

    private static readonly string? SetSid = OperatingSystem.IsWindows() ? null : Executable.OnPath("setsid");
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(1);
    private static readonly string[] Secrets = ["Halfwidth__", "Halfwidth:", "HALFWIDTH_API_KEY", "ConnectionStrings", "OTEL_EXPORTER"];

    private readonly Process process;
    private readonly Process? guard;
    private readonly ErrorTail errors;
    private readonly Lock gate = new();
    private bool disposed;

    private ChildProcess(Process process)
    {
        this.process = process;
        guard = SetSid is null ? null : Process.Start(Redirected([SetSid, "/bin/sh", "-c", GuardScript, Words.Exact(process.Id)]));
        Output = process.StandardOutput.BaseStream;
        errors = new(process.StandardError.BaseStream);
        process.StandardInput.Close();

        // A child left behind would hold the output open for ever, but a filter that it runs through needs time to drain.
        process.Exited += (_, _) => Task.Delay(Grace).ContinueWith(_ => KillGroup(), TaskScheduler.Default);
        process.EnableRaisingEvents = true;
    }

    public Stream Output { get; }

    public static ChildProcess Start(
        IReadOnlyList<string> command,
        IReadOnlyDictionary<string, string> environment,
        string? workingDirectory)
    {
        var start = Redirected(SetSid is null ? command : [SetSid, .. command]);
        start.WorkingDirectory = workingDirectory ?? "";
        foreach (var name in start.Environment.Keys.Where(IsSecret).ToArray())
        {
            start.Environment.Remove(name);
        }

        foreach (var (name, value) in environment)
        {
            start.Environment[name] = value;
        }

        try
        {
            return new(Process.Start(start)!);
        }
        catch (Win32Exception error)
        {
            throw new ModelException($"the program could not be started: {error.Message}", error);
        }
    }

    /// <summary>Waits for the process to end, once its output has.</summary>
    public (int ExitCode, string LastErrors) WaitForExit()
    {
        process.WaitForExit();
        return (process.ExitCode, process.ExitCode == 0 ? "" : errors.Read(Grace));
    }

    public void Dispose()
    {
        lock (gate)
        {
            if (disposed)
            {
                return;
            }

            // Walking the tree also finds children that have left the group.
            if (!process.HasExited)
            {
                process.Kill(entireProcessTree: true);
            }

            KillGroup();
            disposed = true;
            process.WaitForExit(Grace);
            foreach (var started in guard is null ? [process] : (Process[])[process, guard])
            {
                started.StandardOutput.Dispose();
                started.StandardError.Dispose();
                started.Dispose();
            }
        }
    }

    private static bool IsSecret(string variable) =>
        Array.Exists(Secrets, part => variable.Contains(part, StringComparison.OrdinalIgnoreCase));

    private static ProcessStartInfo Redirected(IReadOnlyList<string> command) =>
        new(command[0], command.Skip(1)) { RedirectStandardInput = true, RedirectStandardOutput = true, RedirectStandardError = true };

    private void KillGroup()
    {
        lock (gate)
        {
            if (!disposed && guard is not null)
            {
                guard.StandardInput.Close();
                guard.WaitForExit(Grace);
            }
        }
    }
}
