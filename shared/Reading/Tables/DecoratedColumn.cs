namespace Halfwidth.Reading;

/// <summary>Reads the cells of a column of money, percentages, durations or numbers with units, in the unit of its first cell.</summary>
internal sealed class DecoratedColumn(NumberReader numbers)
{
    private bool hasBareNumbers;

    public string? Unit { get; private set; }

    /// <summary>Why its values cannot be averaged, if they cannot.</summary>
    public string? Doubt { get; private set; }

    public CellKind Read(ReadOnlySpan<byte> cell, out double value)
    {
        var kind = numbers.Read(cell, out value);
        hasBareNumbers |= kind == CellKind.Number && value != 0;
        if (kind == CellKind.Text && DecoratedNumber.Read(cell) is { } quantity)
        {
            (kind, value) = (CellKind.Number, numbers.Choose(quantity.Point, quantity.Comma, cell)!.Value * Scale(quantity.Unit));
        }

        // 0.8 beside 80% may be either the same or a hundredth of it.
        Doubt ??= hasBareNumbers && Unit == "%"
            ? "some of its values have a percent sign and some have none, so they cannot be averaged."
            : null;
        return kind;
    }

    private double Scale(string? unit)
    {
        Unit ??= unit;
        if (unit is null || Units.AreSame(unit, Unit!))
        {
            return 1;
        }

        var scale = Duration.SecondsIn(unit) / Duration.SecondsIn(Unit!);
        Doubt ??= scale is null ? Units.Differ(Unit!, unit) : null;
        return scale ?? 1;
    }
}
