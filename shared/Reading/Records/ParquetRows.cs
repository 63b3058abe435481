using System.Globalization;
using Parquet;
using Parquet.Schema;

namespace Halfwidth.Reading;

/// <summary>A Parquet file, a row group at a time. Columns of lists are passed over.</summary>
internal sealed class ParquetRows : RecordRows
{
    // A row group is held in memory whole.
    private const long MostCells = 1 << 27;

    private readonly ParquetReader file;
    private readonly DataField[] fields;
    private Array[] columns = [];
    private int group = -1;
    private int row;
    private int rows;
    private long number;

    public ParquetRows(Stream bytes)
        : base(new(DecimalMark.Point))
    {
        bytes.Position = 0;
        file = Guarded(() => ParquetReader.CreateAsync(bytes, leaveStreamOpen: false).GetAwaiter().GetResult());
        fields = Guarded(() => file.Schema.GetDataFields().Where(field => field.MaxRepetitionLevel == 0).ToArray());
        if (fields.Length == 0)
        {
            throw new RequestException("Each of its columns holds lists. Save it with one number in each cell.");
        }

        foreach (var field in fields)
        {
            AddColumn(new(string.Join('.', field.Path.ToList())) { LeftOutAs = field.Name.StartsWith("__index", StringComparison.Ordinal) ? "an index" : null });
        }
    }

    public override long LineNumber => number;

    public override void Dispose() => file.DisposeAsync().AsTask().Wait();

    protected override bool ReadRecord()
    {
        while (row == rows)
        {
            if (++group >= file.RowGroupCount)
            {
                return false;
            }

            (columns, row) = (Guarded(ReadGroup), 0);
        }

        for (var column = 0; column < columns.Length; column++)
        {
            if (columns[column] is double[] numbers)
            {
                AddNumber(column, numbers[row]);
            }
            else
            {
                AddField(column, ((string?[])columns[column])[row]);
            }
        }

        (row, number) = (row + 1, number + 1);
        return true;
    }

    // The library reports damage with exceptions of many kinds, and believes the sizes that a damaged file gives.
    private static T Guarded<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (error is not RequestException)
        {
            throw new RequestException($"It is a Parquet file that is damaged, or of a kind that cannot be read: {Format.Printable(error.GetBaseException().Message)}");
        }
    }

    private static Array ReadColumn<T>(ParquetRowGroupReader reader, DataField field, int rows)
        where T : struct
    {
        var values = new T?[rows];
        if (field.MaxDefinitionLevel > 0)
        {
            reader.ReadAsync(field, values.AsMemory()).AsTask().Wait();
        }
        else
        {
            var required = new T[rows];
            reader.ReadAsync(field, required.AsMemory()).AsTask().Wait();
            values = Array.ConvertAll(required, value => (T?)value);
        }

        return Type.GetTypeCode(typeof(T)) is >= TypeCode.Boolean and <= TypeCode.Decimal
            ? Array.ConvertAll(values, value => value is null ? double.NaN : Convert.ToDouble(value.Value, CultureInfo.InvariantCulture))
            : Array.ConvertAll(values, value => value is DateTime time ? time.ToString("O", CultureInfo.InvariantCulture) : Format.Exact((object?)value ?? ""));
    }

    private Array[] ReadGroup()
    {
        using var reader = file.OpenRowGroupReader(group);
        if (reader.RowCount < 0 || reader.RowCount * Math.Max(1.0, fields.Length) > MostCells)
        {
            throw new RequestException($"One of its row groups has more than {Format.Count(MostCells)} cells. Save it with smaller row groups.");
        }

        rows = (int)reader.RowCount;
        return Array.ConvertAll(fields, field => ReadColumn(reader, field));
    }

    private Array ReadColumn(ParquetRowGroupReader reader, DataField field)
    {
        var isText = field.ClrType == typeof(string) || field.ClrType == typeof(ReadOnlyMemory<char>);
        if (!isText && field.ClrType.IsValueType && !field.ClrType.IsGenericType)
        {
            Func<ParquetRowGroupReader, DataField, int, Array> ofAnyType = ReadColumn<int>;
            return (Array)ofAnyType.Method.GetGenericMethodDefinition().MakeGenericMethod(field.ClrType)
                .Invoke(null, [reader, field, rows])!;
        }

        var texts = new string?[rows];
        if (isText)
        {
            reader.ReadAsync(field, texts.AsMemory()).AsTask().Wait();
        }

        return texts;
    }
}
