using System.Text;

namespace Halfwidth.Reading;

/// <summary>
/// OMNeT++'s vector and scalar files. Each vector or scalar is a column, and each entry a row with one value. A row also
/// has its run, and its scenario: the configuration with the values of its iteration variables.
/// </summary>
internal sealed class OmnetRows : RecordRows
{
    private const string UsualFields = "TV";
    private const int TimeColumn = 0;
    private const int RunColumn = 1;
    private const int ScenarioColumn = 2;
    private const int MostVectors = 1_000_000;

    private readonly LineReader lines;
    private readonly Dictionary<double, (int Column, int Time, int Value)> vectors = [];
    private int declared;
    private Item kind;
    private string run = "";
    private Scenario scenario = new();

    public OmnetRows(LineReader lines)
        : base(new(DecimalMark.Point))
    {
        this.lines = lines;
        AddColumn(new("time") { LeftOutAs = "a clock" });
        AddColumn(new("run") { LeftOutAs = "text", IsAdded = true });
        AddColumn(new("scenario") { LeftOutAs = "text", IsAdded = true });
    }

    /// <summary>What the attributes that follow are of.</summary>
    private enum Item
    {
        Run,
        Vector,
        Scalar,
        Statistic,
        Parameter,
    }

    public override int? Clock => TimeColumn;

    public override long LineNumber => lines.Number;

    public static Rows? Open(TextSample sample)
    {
        var start = sample.Content.Take(10).Select(line => Fields.Of(line, Separator.Space)).ToList();
        var isOmnet = start.Exists(fields => fields is [var word, [_]] && word.AsSpan().SequenceEqual("version"u8))
            && start.Exists(fields => fields is [var word, _, ..] && word.AsSpan().SequenceEqual("run"u8));
        return isOmnet ? new OmnetRows(sample.Lines) : null;
    }

    public override void Dispose() => lines.Dispose();

    protected override bool ReadRecord()
    {
        while (lines.Next())
        {
            var fields = new Fields(lines.Line, Separator.Space);
            var isEntry = fields.Next() && NumberScanner.Scan(fields.Text, out var id) > 0 && ReadEntry(id, ref fields);
            if (isEntry || Declare(Fields.Of(lines.Line, Separator.Space).ConvertAll(field => Fields.Name(field))))
            {
                return true;
            }
        }

        return false;
    }

    private static Interpolation InterpolationOf(string mode) => mode switch
    {
        "sample-hold" => Interpolation.SampleHold,
        "backward-sample-hold" => Interpolation.BackwardSampleHold,
        "linear" => Interpolation.Linear,
        _ => Interpolation.None,
    };

    private static double NumberIn(ReadOnlySpan<byte> text) =>
        NumberScanner.Scan(text, out var number) == text.Length ? number : double.NaN;

    private bool ReadEntry(double id, ref Fields fields)
    {
        double? time = null, value = null;
        var isKnown = vectors.TryGetValue(id, out var vector);
        for (var i = 0; isKnown && fields.Next(); i++)
        {
            time = i == vector.Time ? NumberIn(fields.Text) : time;
            value = i == vector.Value ? NumberIn(fields.Text) : value;
        }

        return time is not null && value is not null && Give(vector.Column, time.Value, value.Value);
    }

    /// <summary>Takes a line that is not a vector's entry. True if it gives a value.</summary>
    private bool Declare(List<string> words)
    {
        switch (words)
        {
            case ["vector", var id, var module, var name, ..] when int.TryParse(id, out var number) && vectors.Count < MostVectors:
                var order = words.ElementAtOrDefault(4) ?? UsualFields;
                vectors[number] = (Declare(module, name, Item.Vector), order.IndexOf('T'), order.IndexOf('V'));
                return false;
            case ["scalar", var module, var name, var value]:
                return Give(Declare(module, name, Item.Scalar), 0, NumberIn(Encoding.UTF8.GetBytes(value)));
            case ["statistic", var module, var name]:
                Declare(module, name, Item.Statistic);
                return false;
            case ["field", "mean", var value] when kind == Item.Statistic:
                return Give(declared, 0, NumberIn(Encoding.UTF8.GetBytes(value)));
            case ["run", var name, ..]:
                (run, scenario, kind) = (name, new(), Item.Run);
                vectors.Clear();
                return false;
            case ["attr", var name, var value]:
                Describe(name, value);
                return false;
            case ["par", ..]:
                kind = Item.Parameter;
                return false;
            case [] or ["version" or "attr" or "param" or "config" or "itervar" or "file" or "field" or "bin", ..]:
                return false;
            default:
                if (!LineReader.IsComment(lines.Line))
                {
                    Skipped.Add(lines.Number, lines.Line);
                    NotUnderstood.Add(lines.Number, lines.Line);
                }

                return false;
        }
    }

    private int Declare(string module, string name, Item item)
    {
        var (column, bare) = (ColumnOf($"{module}.{name}"), name.Split(':')[0]);
        Headings[column] = Headings[column] with { Aliases = [name, bare, $"{module}.{bare}"] };
        (declared, kind) = (column, item);
        return column;
    }

    private void Describe(string attribute, string value)
    {
        if (kind == Item.Run)
        {
            scenario = new(attribute == "configname" ? value : scenario.Configuration, attribute == "iterationvars" ? value : scenario.Variables);
        }
        else if (attribute == "unit" && kind != Item.Parameter)
        {
            Headings[declared] = Headings[declared] with { Unit = value.Length > 0 ? value : null };
        }
        else if (attribute == "interpolationmode" && kind == Item.Vector)
        {
            Headings[declared] = Headings[declared] with { Interpolation = InterpolationOf(value) };
        }
    }

    private bool Give(int column, double time, double value)
    {
        AddNumber(TimeColumn, time);
        AddNumber(column, value);
        AddText(RunColumn, run);
        AddText(ScenarioColumn, scenario.Label);
        return true;
    }

    private sealed record Scenario(string Configuration = "", string Variables = "")
    {
        public string Label { get; } = $"{Configuration} {Variables}".Trim();
    }
}
