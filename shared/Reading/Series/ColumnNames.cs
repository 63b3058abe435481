namespace Halfwidth.Reading;

internal static class ColumnNames
{
    /// <summary>The columns that a user means: by name, failing that by a shorter name, and failing that by number.</summary>
    public static int[] Find(List<Heading> headings, string typed)
    {
        var (folded, added) = (Spelling.Fold(typed), headings.Count(heading => heading.IsAdded));
        Func<int, bool>[] matches =
        [
            i => headings[i].Name == typed,
            i => Spelling.Fold(headings[i].Name) == folded,
            i => headings[i].Aliases.Append(headings[i].Name.Trim('[', ']')).Any(alias => Spelling.Fold(alias) == folded),
            i => !headings[i].IsAdded && typed is [>= '1' and <= '9', ..] && Format.Exact(i + 1 - (i == 0 ? 0 : added)) == typed,
        ];
        return matches.Select(match => Enumerable.Range(0, headings.Count).Where(match).ToArray()).FirstOrDefault(found => found.Length > 0)
            ?? [];
    }

    public static RequestException Unknown(List<Heading> headings, string typed) =>
        Spelling.Unknown(typed, headings.ConvertAll(heading => heading.Name), "column of it");
}
