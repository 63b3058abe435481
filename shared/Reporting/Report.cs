using Halfwidth.Contracts;

namespace Halfwidth.Reporting;

internal enum ReportFormat
{
    Txt,
    Csv,
    Json,
    Html,
}

/// <summary>What there is to say of a result, from which every format is written.</summary>
/// <param name="json">The result as JSON gives it.</param>
internal abstract class Report(object json)
{
    public object Json => json;

    public abstract string Title { get; }

    public abstract string Headline { get; }

    public abstract Table Table { get; }

    public virtual Table Curves => new([], []);

    public virtual IEnumerable<string> Conclusions => [];

    /// <summary>Warnings and errors.</summary>
    public abstract IEnumerable<string> Messages { get; }

    /// <summary>The command that gives the result again.</summary>
    public abstract string Command { get; }

    /// <summary>Under their headings.</summary>
    public abstract IEnumerable<IGrouping<string, Plot>> Plots { get; }

    /// <summary>A paragraph for a paper.</summary>
    public abstract string Methods { get; }

    /// <summary>The header, then the rows, with every digit.</summary>
    protected abstract IEnumerable<IEnumerable<object?>> Csv { get; }

    public string Write(ReportFormat format) => format switch
    {
        ReportFormat.Txt => Text(Messages),
        ReportFormat.Csv => string.Concat(Csv.Select(CsvText.Row)),
        ReportFormat.Html => ReportPage.Whole(this),
        _ => ResultJson.Write(json) + "\n",
    };

    public string Text(IEnumerable<string> messages)
    {
        var table = string.Concat(new[] { Table, Curves }.Where(one => one.Rows.Count > 0).Select(one => one.ToText() + "\n"));
        var conclusions = Conclusions.Any() ? string.Join('\n', Conclusions) + "\n\n" : "";
        return $"{Headline}\n\n{table}{conclusions}{string.Concat(messages.Select(message => message + "\n\n"))}To reproduce: {Command}\n";
    }
}
