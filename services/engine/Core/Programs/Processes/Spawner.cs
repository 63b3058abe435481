using System.Runtime.InteropServices;
using Halfwidth.Simulation;

namespace Halfwidth.Engine;

/// <summary>Starts a process on Linux in a session of its own, which a terminal's Ctrl-C does not reach.</summary>
internal static class Spawner
{
    public const string Shell = "/bin/sh";

    // Room for any C library's structures, in words of 8 bytes.
    private const int StructureWords = 64;
    private const short DefaultSignals = 0x04;
    private const short EmptySignalMask = 0x08;
    private const short NewSession = 0x80;
    private const int BrokenPipeSignal = 13;
    private const int MostTries = 100;

    private static readonly bool CanChangeFolder = Libc.Has("posix_spawn_file_actions_addchdir_np");

    /// <summary>Gives the process's id, which is also that of its group.</summary>
    /// <param name="files">What it gets as its files 0, 1, 2 and so on. Null stands for nothing.</param>
    public static int Start(ProcessStart start, params ReadOnlySpan<int?> files)
    {
        string?[] command = [.. start.Command, null];
        string?[] environment = [.. start.Variables().Select(variable => $"{variable.Name}={variable.Value}"), null];
        if (start.Folder is not null && !CanChangeFolder)
        {
            // The shell passes the arguments on without reading them.
            command = [Shell, "-c", "cd -- \"$0\" && exec \"$@\"", start.Folder, .. command];
        }

        for (var tries = 1; ; tries++)
        {
            var error = Spawn(command, environment, start, files, out var id);
            if (error == 0)
            {
                return id;
            }

            if (error == Libc.NotAnExecutable && tries == 1)
            {
                // A script with no #! line.
                command = [Shell, .. command];
            }
            else if (error == Libc.TextFileBusy && tries < MostTries)
            {
                // A process that another thread is starting still holds a copy that has just been written.
                Thread.Sleep(tries);
            }
            else
            {
                throw new ModelException($"the program could not be started: {Marshal.GetPInvokeErrorMessage(error)}");
            }
        }
    }

    private static unsafe int Spawn(string?[] command, string?[] environment, ProcessStart start, ReadOnlySpan<int?> files, out int id)
    {
        var actions = stackalloc long[StructureWords];
        var attributes = stackalloc long[StructureWords];
        var signals = stackalloc long[StructureWords];
        Libc.InitActions(actions);
        Libc.InitAttributes(attributes);
        Libc.SetFlags(attributes, NewSession | DefaultSignals | EmptySignalMask);

        // The runtime ignores this signal, and a program would inherit that.
        signals[0] = 1L << (BrokenPipeSignal - 1);
        Libc.SetDefaultSignals(attributes, signals);
        for (var number = 0; number < files.Length; number++)
        {
            if (files[number] is { } file)
            {
                Libc.AddDuplicate(actions, file, number);
            }
            else
            {
                Libc.AddOpen(actions, number, (number == 0 ? start.Input : null) ?? "/dev/null", Libc.ReadAndWrite, 0);
            }
        }

        if (start.Folder is not null && CanChangeFolder)
        {
            Libc.AddChangeFolder(actions, start.Folder);
        }

        var error = Libc.Spawn(out id, command[0]!, actions, attributes, command, environment);
        Libc.DestroyActions(actions);
        return error;
    }
}
