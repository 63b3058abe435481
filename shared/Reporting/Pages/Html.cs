using System.Net;
using System.Runtime.CompilerServices;
using System.Text;
using Halfwidth.Contracts;

namespace Halfwidth.Reporting;

/// <summary>Markup. It is made from an interpolated string, and whatever is put into one is escaped unless it is markup too.</summary>
[InterpolatedStringHandler]
internal readonly struct Html(int literalLength, int formattedCount)
{
    private readonly StringBuilder? text = new(literalLength + formattedCount);

    public static Html Of(Html markup) => markup;

    public static Html If(bool condition, Html markup) => condition ? markup : default;

    public static Html Each<T>(IEnumerable<T> items, Func<T, Html> markup) => Trusted(string.Concat(items.Select(markup)));

    /// <summary>Takes markup as it is. It must hold no unescaped text of a user's.</summary>
    public static Html Trusted(string markup)
    {
        var html = new Html(markup.Length, 0);
        html.AppendLiteral(markup);
        return html;
    }

    public void AppendLiteral(string markup) => text!.Append(markup);

    public void AppendFormatted(Html markup) => text!.Append(markup.text);

    public void AppendFormatted(object? value) => text!.Append(WebUtility.HtmlEncode(Format.Printable(Format.Exact(value ?? ""))));

    public override string ToString() => text?.ToString() ?? "";
}
