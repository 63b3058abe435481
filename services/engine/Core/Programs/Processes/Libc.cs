using System.Runtime.InteropServices;

namespace Halfwidth.Engine;

/// <summary>The calls to the C library that the framework does not offer.</summary>
internal static unsafe partial class Libc
{
    public const int CloseOnExec = 0x80000;
    public const int ReadAndWrite = 2;
    public const int Interrupted = 4;
    public const int NotAnExecutable = 8;
    public const int TextFileBusy = 26;
    public const int KillSignal = 9;
    public const short HasInput = 1;

    private const string Library = "libc";

    public static bool Has(string function) =>
        NativeLibrary.TryGetExport(NativeLibrary.GetMainProgramHandle(), function, out _);

    /// <summary>The two ends of a pipe that no program inherits unless it is given one.</summary>
    public static (int Reading, int Writing) OpenPipe()
    {
        var ends = stackalloc int[2];
        return Pipe(ends, CloseOnExec) == 0 ? (ends[0], ends[1]) : throw new IOException(Marshal.GetLastPInvokeErrorMessage());
    }

    /// <summary>Runs an action while this thread holds back SIGINT. A process that it starts meanwhile goes on doing so.</summary>
    public static T WithoutInterrupt<T>(Func<T> action)
    {
        // Room for any system's set of signals, of which SIGINT is the second. Linux numbers its commands from 0, and macOS from 1.
        Span<int> interrupt = stackalloc int[32], before = stackalloc int[32];
        interrupt[0] = 2;
        var (block, set) = OperatingSystem.IsLinux() ? (0, 2) : (1, 3);
        MaskSignals(block, interrupt, before);
        try
        {
            return action();
        }
        finally
        {
            MaskSignals(set, before, interrupt);
        }
    }

    [LibraryImport(Library, EntryPoint = "write", SetLastError = true)]
    public static partial nint Write(int file, ReadOnlySpan<byte> bytes, nint count);

    [LibraryImport(Library, EntryPoint = "close")]
    public static partial void Close(int file);

    [LibraryImport(Library, EntryPoint = "read", SetLastError = true)]
    public static partial nint Read(int file, Span<byte> buffer, nint count);

    [LibraryImport(Library, EntryPoint = "pwrite")]
    public static partial void WriteAt(int file, ReadOnlySpan<byte> bytes, nint count, nint offset);

    [LibraryImport(Library, EntryPoint = "poll")]
    public static partial int Poll(Span<Watched> files, nuint count, int milliseconds);

    [LibraryImport(Library, EntryPoint = "kill")]
    public static partial void Kill(int process, int signal);

    [LibraryImport(Library, EntryPoint = "waitid", SetLastError = true)]
    public static partial int WaitId(int idType, int id, Span<int> info, int options);

    [LibraryImport(Library, EntryPoint = "waitpid", SetLastError = true)]
    public static partial int WaitPid(int process, out int status, int options);

    [LibraryImport(Library, EntryPoint = "memfd_create", StringMarshalling = StringMarshalling.Utf8)]
    public static partial int CreateMemoryFile(string name, uint flags);

    [LibraryImport(Library, EntryPoint = "posix_spawn", StringMarshalling = StringMarshalling.Utf8)]
    public static partial int Spawn(out int process, string path, void* actions, void* attributes, string?[] arguments, string?[] environment);

    [LibraryImport(Library, EntryPoint = "posix_spawn_file_actions_init")]
    public static partial void InitActions(void* actions);

    [LibraryImport(Library, EntryPoint = "posix_spawn_file_actions_destroy")]
    public static partial void DestroyActions(void* actions);

    [LibraryImport(Library, EntryPoint = "posix_spawn_file_actions_adddup2")]
    public static partial void AddDuplicate(void* actions, int file, int number);

    [LibraryImport(Library, EntryPoint = "posix_spawn_file_actions_addopen", StringMarshalling = StringMarshalling.Utf8)]
    public static partial void AddOpen(void* actions, int number, string path, int flags, int mode);

    [LibraryImport(Library, EntryPoint = "posix_spawn_file_actions_addchdir_np", StringMarshalling = StringMarshalling.Utf8)]
    public static partial void AddChangeFolder(void* actions, string path);

    [LibraryImport(Library, EntryPoint = "posix_spawnattr_init")]
    public static partial void InitAttributes(void* attributes);

    [LibraryImport(Library, EntryPoint = "posix_spawnattr_setflags")]
    public static partial void SetFlags(void* attributes, short flags);

    [LibraryImport(Library, EntryPoint = "posix_spawnattr_setsigdefault")]
    public static partial void SetDefaultSignals(void* attributes, void* signals);

    [LibraryImport(Library, EntryPoint = "pthread_sigmask")]
    private static partial void MaskSignals(int how, Span<int> signals, Span<int> before);

    [LibraryImport(Library, EntryPoint = "pipe2", SetLastError = true)]
    private static partial int Pipe(int* ends, int flags);

    /// <summary>A file that <see cref="Poll"/> watches. A negative one is passed over.</summary>
    public record struct Watched(int File, short Events = HasInput, short Happened = 0);
}
