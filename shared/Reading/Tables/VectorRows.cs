namespace Halfwidth.Reading;

/// <summary>An OMNeT++ vector file. Each vector is a column, and each entry a row with a time and one value.</summary>
internal sealed class VectorRows : Rows
{
    private const string UsualFields = "TV";

    private readonly Dictionary<double, (int Column, int Time, int Value)> vectors = [];
    private int? declared;

    public VectorRows(LineReader lines)
        : base(lines) => AddColumn(new("time") { LeftOutAs = "a clock" });

    public override int? Clock => 0;

    public static Rows? Open(TextSample sample) => Recognises(sample.Content) ? new VectorRows(sample.Lines) : null;

    private static bool Recognises(List<byte[]> lines) =>
        lines.Take(10).Select(line => Fields.Of(line, Separator.Space)).ToList() is var start
        && start.Exists(fields => fields is [var word, [_]] && word.AsSpan().SequenceEqual("version"u8))
        && start.Exists(fields => fields is [var word, _, ..] && word.AsSpan().SequenceEqual("run"u8));

    protected override bool Read(ReadOnlySpan<byte> line)
    {
        var fields = new Fields(line, Separator.Space);
        if (!fields.Next() || NumberScanner.Scan(fields.Text, out var id) == 0)
        {
            return Declare(Fields.Of(line, Separator.Space).ConvertAll(field => Fields.Name(field)));
        }

        var isKnown = vectors.TryGetValue(id, out var vector);
        for (var i = 0; isKnown && fields.Next(); i++)
        {
            if (i == vector.Time || i == vector.Value)
            {
                var kind = NumberScanner.Scan(fields.Text, out var number) == fields.Length ? CellKind.Number : CellKind.Missing;
                Add(new(i == vector.Time ? 0 : vector.Column, kind, number, fields.Start, fields.Length));
            }
        }

        return Cells.Length == 2 || Skip();
    }

    private bool Declare(List<string> words)
    {
        switch (words)
        {
            case ["vector", var id, var module, var name, ..] when int.TryParse(id, out var number):
                var (order, bare) = (words.ElementAtOrDefault(4) ?? UsualFields, name.Split(':')[0]);
                declared = AddColumn(new($"{module}.{name}") { Aliases = [name, bare, $"{module}.{bare}"] });
                vectors[number] = (declared.Value, order.IndexOf('T'), order.IndexOf('V'));
                return false;
            case ["attr", "interpolationmode", "sample-hold"] when declared is { } column:
                Headings[column] = Headings[column] with { IsHeld = true };
                return false;
            case ["scalar" or "statistic", ..]:
                throw new RequestException(
                    "It holds OMNeT++'s scalars, which are summaries. Give the .vec file, which holds the observations.");
            default:
                return words is not ["version" or "run" or "attr" or "param" or "config" or "itervar" or "file", ..] && Skip();
        }
    }
}
