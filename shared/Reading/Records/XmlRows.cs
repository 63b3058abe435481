using System.Xml;

namespace Halfwidth.Reading;

/// <summary>
/// XML, as a stream. An element's attributes, and its children that hold only text, are one row. A name that a second
/// kind of element uses too gets that element's name in front, so that different things are never pooled.
/// </summary>
internal sealed class XmlRows : RecordRows
{
    private const int Deepest = 64;

    private readonly MeteredStream bytes;
    private readonly XmlReader xml;
    private readonly ReadingOptions options;
    private readonly List<Element> open = [];
    private readonly Dictionary<(string Element, string Field), int> columns = [];
    private readonly HashSet<string> taken = [];
    private long line;
    private bool hasRows;
    private bool isCut;

    private XmlRows(Stream text, ReadingOptions options)
        : base(new(options.Mark ?? DecimalMark.Point))
    {
        // The text is UTF-8 by now, whatever its declaration says. A DTD is passed over, so no entity is ever expanded or fetched.
        (bytes, this.options) = (new(text), options);
        var settings = new XmlReaderSettings
        {
            DtdProcessing = DtdProcessing.Ignore,
            XmlResolver = null,
            ConformanceLevel = ConformanceLevel.Auto,
            IgnoreComments = true,
            IgnoreProcessingInstructions = true,
            IgnoreWhitespace = true,
            CheckCharacters = false,
            CloseInput = true,
            NameTable = new BoundedNames(),
        };
        xml = XmlReader.Create(new StreamReader(bytes), settings);
    }

    public override long LineNumber => line;

    public static Rows? Open(ByteSample sample)
    {
        // "<P> = 3.5" is an average, not a tag.
        var start = sample.Text;
        var isXml = start.StartsWith("<?xm"u8) || start.StartsWith("<!--"u8) || start.StartsWith("<!DO"u8)
            || (start is [(byte)'<', > (byte)'@', ..] && start.IndexOf((byte)'>') is > 0 and var end && start[(end + 1)..].TrimStart(" \t\r\n"u8) is [(byte)'<', ..]);
        return isXml ? new XmlRows(sample.Whole, sample.Options) : null;
    }

    public override void Dispose() => xml.Dispose();

    protected override bool ReadRecord()
    {
        try
        {
            while (!isCut && xml.Read())
            {
                bytes.StartPiece();
                if (Take() is { Fields.Count: > 0 } whole)
                {
                    return hasRows = Give(whole);
                }
            }

            return false;
        }
        catch (XmlException error) when (hasRows && bytes.HasEnded)
        {
            options.Remarks.Note("cut-line", $"it seems cut short at line {Format.Count(error.LineNumber)}, and was read as far as that.");
            isCut = true;
            return false;
        }
        catch (XmlException error)
        {
            throw new RequestException($"It is not well-formed XML: {Format.Printable(error.Message)}");
        }
    }

    /// <summary>Deals with the current node, and gives the element that it ends.</summary>
    private Element? Take()
    {
        if (xml.NodeType is XmlNodeType.Text or XmlNodeType.CDATA && open is [.., var holder])
        {
            holder.Text = xml.Value;
        }

        if (xml.NodeType == XmlNodeType.Element)
        {
            var (element, isEmpty) = (new Element(xml.LocalName, ((IXmlLineInfo)xml).LineNumber), xml.IsEmptyElement);
            while (xml.MoveToNextAttribute())
            {
                if (xml.Prefix is not ("xmlns" or "xsi") && xml.Name != "xmlns")
                {
                    element.Fields.Add((xml.LocalName, xml.Value));
                }
            }

            open.Add(open.Count < Deepest ? element : throw new RequestException($"Its XML is nested more than {Deepest} deep."));
            return isEmpty ? Close() : null;
        }

        return xml.NodeType == XmlNodeType.EndElement ? Close() : null;
    }

    private Element Close()
    {
        var element = open[^1];
        open.RemoveAt(open.Count - 1);
        if (element.Text is null)
        {
            return element;
        }

        // A child that comes again and again is a series, and its parent could not hold it all.
        var isField = element.Fields is [] && open is [.., var parent] && parent.Fields.Count < Limits.Metrics
            && !parent.Fields.Exists(field => field.Name == element.Name);
        if (isField && open.Count > 1)
        {
            open[^1].Fields.Add((element.Name, element.Text));
            return element;
        }

        element.Fields.Add((element.Name, element.Text));
        return element with { Name = open.LastOrDefault()?.Name ?? "" };
    }

    private bool Give(Element element)
    {
        line = element.Line;
        foreach (var (name, value) in element.Fields)
        {
            AddField(ColumnOf(element.Name, name), value);
        }

        // A time or a group that an option names may stand on an element round this one.
        foreach (var (name, value) in open.SelectMany(outer => outer.Fields).Where(field => options.Layout.Names(field.Name)))
        {
            if (!Has(ColumnOf(name)))
            {
                AddField(ColumnOf(name), value);
            }
        }

        return true;
    }

    private int ColumnOf(string element, string field)
    {
        if (!columns.TryGetValue((element, field), out var column))
        {
            column = columns[(element, field)] = ColumnOf(taken.Add(field) || options.Layout.Names(field) ? field : $"{element}.{field}");
            Headings[column] = Headings[column] with { Aliases = [$"{element}.{field}"] };
        }

        return column;
    }

    private sealed record Element(string Name, long Line)
    {
        public List<(string Name, string Value)> Fields { get; } = [];

        public string? Text { get; set; }
    }

    /// <summary>The parser keeps every name that it meets.</summary>
    private sealed class BoundedNames : NameTable
    {
        private int count;

        public override string Add(char[] key, int start, int len) => Get(key, start, len)
            ?? (++count <= Limits.Columns ? base.Add(key, start, len) : throw new RequestException($"Its XML has more than {Format.Count(Limits.Columns)} names."));
    }

    /// <summary>Refuses a tag or a text that the parser would have to hold whole, if it is very long.</summary>
    private sealed class MeteredStream(Stream source) : ReadOnlyStream
    {
        private long inPiece;

        public bool HasEnded { get; private set; }

        public void StartPiece() => inPiece = 0;

        public override int Read(Span<byte> buffer)
        {
            var read = source.Read(buffer);
            (HasEnded, inPiece) = (read == 0, inPiece + read);
            return inPiece <= Limits.LineBytes
                ? read
                : throw new RequestException($"A tag or a text in its XML is longer than the limit of {Format.Count(Limits.LineBytes)} bytes.");
        }

        protected override void Dispose(bool disposing)
        {
            source.Dispose();
            base.Dispose(disposing);
        }
    }
}
