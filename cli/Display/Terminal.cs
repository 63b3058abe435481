using System.Text;

namespace Halfwidth.Cli;

/// <summary>Results go to standard output and everything else to standard error, both in UTF-8.</summary>
internal static class Terminal
{
    public static void Print(string text) => Write(Console.OpenStandardOutput(), text);

    public static void Say(string message) => Write(Console.OpenStandardError(), message + "\n");

    private static void Write(Stream stream, string text)
    {
        if (OperatingSystem.IsWindows())
        {
            Console.OutputEncoding = Encoding.UTF8;
        }

        using (stream)
        {
            stream.Write(Encoding.UTF8.GetBytes(text));
        }
    }
}
