using System.Text.RegularExpressions;

namespace Halfwidth.Tests;

internal static class DocPage
{
    /// <summary>Replaces what lies between the comments <c>name</c> and <c>/name</c> in a page of the manual.</summary>
    public static void Fill(string page, string name, string text)
    {
        var (path, part) = (
            Checkout.File($"docs/{page}.md"),
            new Regex($"(?<=<!-- {name} -->\n).*?(?=<!-- /{name} -->)", RegexOptions.Singleline));
        var before = File.ReadAllText(path);
        File.WriteAllText(
            path,
            part.IsMatch(before) ? part.Replace(before, _ => text) : throw new InvalidOperationException($"{path} has no {name}."));
    }
}
