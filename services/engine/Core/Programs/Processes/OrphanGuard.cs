using System.Text;

namespace Halfwidth.Engine;

/// <summary>
/// A shell that waits for this process to let go of a pipe, which happens even if it is killed. It then kills the
/// process groups that are still listed in a file that the two share, and removes the temporary folder.
/// </summary>
internal static class OrphanGuard
{
    // It is given process ids and our own folder: no argument of a model passes through a shell.
    private const string Script = """read _; while read id; do [ "$id" ] && kill -s KILL -- "-$id"; done <&3; [ "$0" ] && rm -rf -- "$0" """;
    private const int LineBytes = 12;
    private const uint CloseOnExec = 1;

    private static readonly Lock Gate = new();
    private static readonly Stack<int> FreeLines = [];
    private static int? list;
    private static int lines;

    /// <summary>Lists a group, and gives its line.</summary>
    public static int Watch(int group)
    {
        lock (Gate)
        {
            var line = FreeLines.TryPop(out var free) ? free : lines++;
            Write(line, Contracts.Format.Exact(group));
            return line;
        }
    }

    public static void Forget(int line)
    {
        lock (Gate)
        {
            Write(line, "");
            FreeLines.Push(line);
        }
    }

    private static void Write(int line, string id) =>
        Libc.WriteAt(list ??= Start(), Encoding.ASCII.GetBytes(id.PadRight(LineBytes - 1) + "\n"), LineBytes, line * LineBytes);

    private static int Start()
    {
        var shared = Libc.CreateMemoryFile("halfwidth-guard", CloseOnExec);
        var (reading, _) = Libc.OpenPipe();
        string[] command = [Spawner.Shell, "-c", Script, TemporaryFolder.Root ?? ""];
        Spawner.Start(new(command, new Dictionary<string, string>(), "/"), reading, null, null, shared < 0 ? null : shared);
        Libc.Close(reading);
        return shared;
    }
}
