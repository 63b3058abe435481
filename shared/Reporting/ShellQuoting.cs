using Halfwidth.Contracts;

namespace Halfwidth.Reporting;

/// <summary>Quotes an argument for the shells of a system: sh and PowerShell, or on Windows PowerShell and cmd.</summary>
internal static class ShellQuoting
{
    public static string Quote(string argument) => Quote(argument, OperatingSystem.IsWindows());

    public static string Quote(string argument, bool isWindows)
    {
        var text = Format.Printable(argument);

        // PowerShell reads a list at a comma, code in braces and a variable after @, and splits -a.b and -a:b.
        var plain = isWindows ? @"-_=+./:%\" : "-_=+./:%,";
        var isSplit = text is ['-', not '-', ..] && char.IsLetter(text[1]) && text.AsSpan().ContainsAny(".:");
        if (text.Length > 0 && !isSplit && text.All(letter => char.IsAsciiLetterOrDigit(letter) || plain.Contains(letter)))
        {
            return text;
        }

        // Every shell takes double quotes, so long as nothing in them is special to one.
        var isSafe = !text.AsSpan().ContainsAny(isWindows ? "\"$`“”„" : "\"$`“”„\\!") && !text.EndsWith('\\');
        if (isSafe)
        {
            return $"\"{text}\"";
        }

        return $"'{text.Replace("'", isWindows ? "''" : @"'\''")}'";
    }
}
