namespace Halfwidth.Reading;

internal static class ColumnNames
{
    /// <summary>The columns that a user means: by name, failing that by a shorter name, and failing that by number.</summary>
    public static int[] Find(List<Heading> headings, string typed)
    {
        var folded = Spelling.Fold(typed);
        Func<int, bool>[] matches =
        [
            i => headings[i].Name == typed,
            i => Spelling.Fold(headings[i].Name) == folded,
            i => headings[i].Aliases.Any(alias => Spelling.Fold(alias) == folded),
            i => Words.Exact(i + 1) == typed,
        ];
        return matches.Select(match => Enumerable.Range(0, headings.Count).Where(match).ToArray()).FirstOrDefault(found => found.Length > 0)
            ?? [];
    }

    public static RequestException Unknown(List<Heading> headings, string typed) =>
        Spelling.Unknown(typed, headings.ConvertAll(heading => heading.Name), "column of it");
}
