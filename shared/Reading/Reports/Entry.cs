namespace Halfwidth.Reading;

internal enum EntryForm
{
    /// <summary>A line such as <c>wait 3.2</c>.</summary>
    Plain,

    /// <summary>A label in words, a pair, a field or a cell.</summary>
    Labelled,

    /// <summary>Found by one of the user's patterns.</summary>
    Matched,

    /// <summary>In a comment, or one of several numbers with no header. It counts only if nothing else is read.</summary>
    LastResort,
}

/// <summary>One number of a report, before it is known which metric it belongs to.</summary>
internal sealed record Entry(string Label, Quantity Quantity, EntryForm Form, ReportLine Line)
{
    /// <summary>What a line such as <c>1,5</c> holds: one number or two, which no other line can settle.</summary>
    public static Quantity Unreadable { get; } = new(double.PositiveInfinity, double.NegativeInfinity);

    public double? Weight { get; init; }

    public Section? Section { get; init; }

    /// <summary>The numbered group that it belongs to, as "Flow 2" does where that is a line like any other.</summary>
    public string? Group { get; init; }

    /// <summary>Its label says nothing, so a heading alone can name it.</summary>
    public bool IsAnonymous => Form == EntryForm.Plain && Label is Recording.UsualName or "[1]";
}

internal enum SectionKind
{
    /// <summary>Any line of words. It may as well be chatter, so it counts only where nothing else keeps labels apart.</summary>
    Weak,

    /// <summary>Marked as a heading by indentation, a colon or decoration; or a row's label.</summary>
    Strong,
}

/// <summary>What a number stands under.</summary>
internal sealed class Section(string text, SectionKind kind, Section? parent)
{
    private bool? isCounter;

    public string Text => text;

    public SectionKind Kind { get; set; } = kind;

    public Section? Parent => parent;

    /// <summary>The label of the entry on its line, if it was read as one too, as "Flow 1" is.</summary>
    public string? EntryLabel { get; init; }

    /// <summary>It only numbers the items of a series, as "Day 3" does, and so keeps nothing apart.</summary>
    public bool IsCounter => isCounter ??= Vocabulary.CounterHeading.IsMatch(text);

    /// <summary>The time that it gives, if it gives nothing else.</summary>
    public (string Axis, double Value)? Moment => IsCounter ? Vocabulary.MomentOf(text) : null;
}
