using System.Text;

namespace Halfwidth.Cli;

/// <summary>Results go to standard output and everything else to standard error, both in UTF-8.</summary>
internal static class Terminal
{
    public static void Print(string text) => Write(Console.OpenStandardOutput(), text);

    public static void Say(string message) => Tell("note", message);

    /// <summary>Says why the command has failed.</summary>
    public static void Complain(string message) => Tell("error", message);

    private static void Tell(string kind, string message)
    {
        if (Driver.Current is null)
        {
            Write(Console.OpenStandardError(), message + "\n");
        }
        else
        {
            Driver.Tell(kind, message);
        }
    }

    private static void Write(Stream stream, string text)
    {
        if (OperatingSystem.IsWindows() && !(Console.IsOutputRedirected && Console.IsErrorRedirected))
        {
            Console.OutputEncoding = Encoding.UTF8;
        }

        using (stream)
        {
            stream.Write(Encoding.UTF8.GetBytes(text));
        }
    }
}
