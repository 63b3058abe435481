using System.Text.RegularExpressions;

namespace Halfwidth.Reading;

/// <summary>
/// Reads a data structure as a program prints it: JSON, a Python dict with NumPy's wrappers, or a dataclass.
/// A nested field is named by its path, as in <c>queue.length</c>.
/// </summary>
internal sealed partial class Literal
{
    private const int Deepest = 32;
    private const string QuotedText = @"""(?>[^""\\\n]|\\.)*""|'(?>[^'\\\n]|\\.)*'";

    private readonly string text;
    private readonly List<Field> fields = [];
    private int at;

    private Literal(string text) => this.text = text;

    /// <summary>The numbers in the text, or null if it is not one whole structure.</summary>
    public static List<Field>? Read(string text, string name)
    {
        var literal = new Literal(text);
        return literal.ReadValue(name, 0, out _) && text.AsSpan(literal.at).Trim(" \t\n,;").IsEmpty ? literal.fields : null;
    }

    /// <summary>The brackets that a line opens, less those that it closes.</summary>
    public static int Opens(string line)
    {
        var bare = line.AsSpan().ContainsAny('"', '\'') ? Quoted.Replace(line, "") : line;
        return bare.Count(letter => letter is '{' or '[' or '(') - bare.Count(letter => letter is '}' or ']' or ')');
    }

    private static string Join(string path, string key) => path.Length == 0 ? key : $"{path}.{key}";

    private char Peek()
    {
        while (at < text.Length && char.IsWhiteSpace(text[at]))
        {
            at++;
        }

        return at < text.Length ? text[at] : '\0';
    }

    private string? Take(Regex token)
    {
        Peek();
        var match = token.Match(text, at);
        at += match.Length;
        return match.Success ? match.Value : null;
    }

    /// <param name="words">The value, if it is text.</param>
    private bool ReadValue(string path, int depth, out string? words)
    {
        words = null;
        if (depth > Deepest)
        {
            return false;
        }

        if (Peek() is '{' or '[' or '(')
        {
            return ReadItems(path, depth + 1, isCall: false);
        }

        var start = at;
        if (Take(Callee) is not null)
        {
            return ReadItems(path, depth + 1, isCall: true);
        }

        if (Take(Scalar) is not { } token)
        {
            return false;
        }

        var bare = token is ['"' or '\'', .. var inner, _] ? inner : token;
        var quantity = token switch
        {
            "true" or "True" => Quantity.Of(1),
            "false" or "False" => Quantity.Of(0),
            "..." => Quantity.Of(double.NaN),
            _ => Quantity.Whole(bare.TrimEnd('.')),
        };
        if (quantity is { } number)
        {
            fields.Add(new(path, number, start));
        }

        words = quantity is null ? bare : null;
        return true;
    }

    /// <summary>Reads from an opening bracket to its closing one. Items with keys are fields, and the others are a series.</summary>
    private bool ReadItems(string path, int depth, bool isCall)
    {
        var (opening, first, position) = (text[at++], fields.Count, 0);
        var closing = opening switch { '{' => '}', '[' => ']', _ => ')' };
        string? subject = null;
        while (Peek() != closing)
        {
            var key = Take(Key) is { } written ? Unquote(written) : null;
            var unkeyed = opening == '(' && !isCall ? $"{path}[{position}]" : path;
            var name = key is null ? unkeyed : Join(path, key);
            var before = fields.Count;
            if (!ReadValue(name, depth, out var words))
            {
                return false;
            }

            if (key is null && position == 0 && opening == '(' && !isCall && words is not null)
            {
                // A pair such as ('wait', 3.2).
                return Take(Comma) is not null && ReadValue(Join(path, words), depth, out _) && Take(ClosingBracket) is not null;
            }

            // The arguments of array(…, shape=(3,)) or of Fraction(1, 3) are not observations.
            if (isCall && (key is "shape" || (key is null && position > 0 && before > first)))
            {
                var from = key is null ? first : before;
                fields.RemoveRange(from, fields.Count - from);
            }

            subject ??= key is not null && Vocabulary.GroupLabel.IsMatch(key) ? words : null;
            position++;
            Take(Comma);
        }

        for (var i = first; i < fields.Count && subject is not null; i++)
        {
            fields[i] = fields[i] with { Subject = fields[i].Subject is { } inner ? $"{subject} / {inner}" : subject };
        }

        at++;
        return true;
    }

    private static string Unquote(string written)
    {
        var key = written.TrimEnd(' ', ':', '=', '>');
        if (key is not ['"' or '\'', .. var inner, _])
        {
            return key.TrimStart(':');
        }

        return Escape.Replace(inner, escape => escape.Length > 2 ? $"{(char)Convert.ToInt32(escape.Value[2..], 16)}" : escape.Value[1..]);
    }

    [GeneratedRegex(QuotedText)]
    private static partial Regex Quoted { get; }

    [GeneratedRegex($@"\G({QuotedText}|:?[\w.-]+|\([^()]{{1,100}}\)) *(=>|[:=])")]
    private static partial Regex Key { get; }

    [GeneratedRegex($@"\G({QuotedText}|<[^<>\n]*>|[\w.+-]+)")]
    private static partial Regex Scalar { get; }

    [GeneratedRegex(@"\G[A-Za-z_][\w.]*({[\w, ]*})?(?=\()")]
    private static partial Regex Callee { get; }

    [GeneratedRegex(@"\G,")]
    private static partial Regex Comma { get; }

    [GeneratedRegex(@"\G\)")]
    private static partial Regex ClosingBracket { get; }

    [GeneratedRegex(@"\\(u[0-9a-fA-F]{4}|.)")]
    private static partial Regex Escape { get; }

    /// <param name="Start">Where its number stands in the text.</param>
    internal sealed record Field(string Path, Quantity Quantity, int Start)
    {
        /// <summary>What a text field beside it says that it is about, as <c>"scenario": "base"</c> does.</summary>
        public string? Subject { get; init; }
    }
}
