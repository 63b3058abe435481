namespace Halfwidth.Contracts;

/// <summary>Matches what a user typed to a known name, or says which name was probably meant.</summary>
internal static class Spelling
{
    private const int MostListed = 20;

    /// <summary>The known name that differs at most in letter case, spaces, hyphens and underscores.</summary>
    /// <param name="kind">What such a name is, as in "model" or "input of mm1".</param>
    public static string Resolve(string typed, IReadOnlyList<string> known, string kind, string? field = null) =>
        known.FirstOrDefault(name => name == typed)
        ?? known.FirstOrDefault(name => Fold(name) == Fold(typed))
        ?? throw Unknown(typed, known, kind, field);

    public static RequestException Unknown(string typed, IReadOnlyList<string> known, string kind, string? field = null)
    {
        var advice = Suggest(typed, known) is { Length: > 0 } suggestion ? suggestion
            : known.Count == 0 ? " There are none."
            : $" Choose from {Format.List(known.Take(MostListed), "and")}{(known.Count > MostListed ? ", among others" : "")}.";
        return new($"{Format.Quote(typed)} is not {("aeiou".Contains(kind[0]) ? "an" : "a")} {kind}.{advice}", field);
    }

    /// <summary>" Did you mean …?", or nothing if no name is near.</summary>
    public static string Suggest(string typed, IEnumerable<string> known)
    {
        var folded = Fold(typed[..Math.Min(typed.Length, Limits.NameLength)]);
        var nearest = known
            .Select(name => (Name: name, Distance: Distance(folded, Fold(name))))
            .Where(near =>
                near.Distance <= Math.Max(1, folded.Length / 3)
                || (folded.Length > 2 && Fold(near.Name).StartsWith(folded, StringComparison.Ordinal)))
            .OrderBy(near => near.Distance)
            .Select(near => near.Name)
            .FirstOrDefault();
        return nearest is null ? "" : $" Did you mean {Format.Printable(nearest)}?";
    }

    public static string Fold(string name) =>
        string.Concat(name.Where(letter => letter is not ('-' or '_') && !char.IsWhiteSpace(letter))).ToLowerInvariant();

    // Swapping two neighbours counts as one edit, being the commonest slip.
    private static int Distance(string a, string b)
    {
        var edits = new int[a.Length + 1, b.Length + 1];
        for (var i = 0; i <= a.Length; i++)
        {
            for (var j = 0; j <= b.Length; j++)
            {
                if (i == 0 || j == 0)
                {
                    edits[i, j] = i + j;
                    continue;
                }

                var replacing = edits[i - 1, j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1);
                edits[i, j] = Math.Min(Math.Min(edits[i - 1, j], edits[i, j - 1]) + 1, replacing);
                if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                {
                    edits[i, j] = Math.Min(edits[i, j], edits[i - 2, j - 2] + 1);
                }
            }
        }

        return edits[a.Length, b.Length];
    }
}
