using System.IO.Compression;
using System.Text;

namespace Halfwidth.Tests.Unit;

/// <summary>In each form the waits are 1200.5, 2.25 and 0.25, whose mean is 401.</summary>
public class SavedFormTests
{
    private const string Clean = "wait,queue\n1200.5,3\n2.25,1\n0.25,2\n";
    private const string Wait = "{'metrics':['wait']}";

    [Theory]
    [InlineData(Clean)]
    [InlineData("starting up\nwait=1200.5\nqueue 3 0.5\nwait: 2.25\nqueue 1 2\nwait 0.25\nqueue 2 1\n")]
    [InlineData("ward,wait\neast,1200.5\neast,2.25\neast,0.25\neast,401\n")]
    [InlineData("lost,wait\nTRUE,1200.5\nFALSE,2.25\nFALSE,0.25\n")]
    [InlineData("\"n\",\"wait\"\n\"1\",\"1200.5\"\n\"2\",\"2.25\"\n\"3\",\"0.25\"\n")]
    [InlineData("n,wait\n0,about 3\n1,1200.5\n2,2.25\n3,0.25\n")]
    [InlineData("\uFEFF Wait , queue\r\n1200.5 , 3\r\n2.25,1\r\n0.25,2")]
    [InlineData("wait\tqueue\r1200.5\t3\r2.25\t1\r0.25\t2\r")]
    [InlineData("Results of run 7\n\nwait;queue;\n1.200,5;3;\n;;\n2,25;1;\n0,25;2;\n")]
    [InlineData("\"wait\",\"note\"\n\"1,200.5\",\"a, \"\"b\"\"\"\n\"2.25\",\"two\nlines\"\n\"0.25\",\"\"\n")]
    [InlineData("wait,queue\n\"1200,5\",3\n\"2,25\",1\n\"0,25\",2\n")]
    [InlineData("wait\n1\u00A0200,5\n2,25\n0,25\n")]
    [InlineData("# wait queue\n 1.2005D+03   3\n# halfway\n 225e-2  1 # slow\n .25 2\n")]
    [InlineData("wait queue\n1200.5 3\nINFO step 2 done\n2.25 1\n0.25 2\n7.")]
    [InlineData("\"queue\" \"wait\"\n\"1\" 3 1200.5\n\"2\" 1 2.25\n\"3\" 2 0.25\n")]
    [InlineData("day,wait\nMon,1200.5\nTue,2.25\nWed,0.25\nTotal,1203\n")]
    [InlineData("| wait | queue |\n|---|---|\n| 1200.5 | 3 |\n| 2.25 | 1 |\n| 0.25 | 2 |\n")]
    [InlineData("wait 1200.5\nqueue 3\nwait 2.25\nqueue 1\nwait 0.25\nqueue 2\n")]
    [InlineData("{\"wait\":1200.5,\"q\":{\"n\":NaN}}\nstarted\n{\"other\":[1]}\n{\"wait\":\"2.25\"}\n{\"w\\u0061it\":25e-2}\n{\"wait\":9")]
    public void Each_form_gives_the_same_mean(string text) => AssertMean(Encoding.UTF8.GetBytes(text));

    [Theory]
    [InlineData("utf-16")]
    [InlineData("utf-16BE")]
    [InlineData("utf-32")]
    [InlineData("latin1")]
    public void Encodings_are_recognised_inside_gzip_too(string name)
    {
        var encoding = Encoding.GetEncoding(name);
        byte[] bytes = [.. encoding.Preamble, .. encoding.GetBytes(Clean.Replace("queue", "durée"))];

        AssertMean(Zipped(bytes));
        Assert.Equal(2, Analysed.Bytes([bytes])["durée"].Estimate);
    }

    [Fact]
    public void A_workbook_is_read_from_its_first_sheet_with_numbers()
    {
        const string Main = "xmlns='http://schemas.openxmlformats.org/spreadsheetml/2006/main'";
        const string Links = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
        static string Text(string text) => $"<row><c t='inlineStr'><is><t>{text}</t></is></c></row>";
        using var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            foreach (var (part, xml) in ((string, string)[])
            [
                ("workbook.xml", $"<workbook {Main} xmlns:r='{Links}'><sheets><sheet name='Notes' sheetId='1' r:id='a'/><sheet name='Data' sheetId='2' r:id='b'/></sheets></workbook>"),
                ("_rels/workbook.xml.rels", "<Relationships xmlns='http://schemas.openxmlformats.org/package/2006/relationships'>"
                    + $"<Relationship Id='a' Type='{Links}/worksheet' Target='a.xml'/><Relationship Id='b' Type='{Links}/worksheet' Target='b.xml'/></Relationships>"),
                ("a.xml", $"<worksheet {Main}><sheetData>{Text("Read me")}</sheetData></worksheet>"),
                ("b.xml", $"<worksheet {Main}><sheetData>{Text("wait")}<row><c><v>1200.5</v></c></row>{Text("2,25")}<row><c><v>0.25</v></c></row></sheetData></worksheet>"),
            ])
            {
                using var writer = new StreamWriter(zip.CreateEntry("xl/" + part).Open());
                writer.Write(xml);
            }
        }

        AssertMean(bytes.ToArray());
        Assert.Contains("no numbers", Analysed.Refusal(bytes.ToArray(), new() { Sheet = "notes" }));
    }

    [Theory]
    [InlineData("1,5\n2,25\n", 1.875, 1.5)]
    [InlineData("wait;n\n1,500;1\n2,500;4\n", 2, 2000)]
    public void What_is_ambiguous_is_refused_until_an_option_settles_it(string text, double withComma, double withPoint)
    {
        Assert.Contains("--decimal-mark", Analysed.Refusal(Encoding.UTF8.GetBytes(text)));
        Assert.Equal(withComma, Analysed.Text(text, "{'decimalMark':'comma','metrics':['1']}").Metrics[0].Estimate);
        Assert.Equal(withPoint, Analysed.Text(text, "{'decimalMark':'point','metrics':['1']}").Metrics[0].Estimate);
    }

    [Fact]
    public void Nothing_is_dropped_without_a_word()
    {
        var result = Analysed.Text("a,b\n4,1\nWARN low memory\n2,5\n3,3\n9");

        Assert.Contains("1 line with no row of data, the first \"WARN low memory\" on line 3", result.Message("skipped-lines"));
        Assert.Contains("\"9\"", result.Message("cut-line"));
        Assert.Equal(3, result["a"].Estimate);
    }

    [Fact]
    public void What_cannot_be_read_is_refused_by_name()
    {
        Assert.Contains("no numbers", Analysed.Refusal([]));
        Assert.Contains("not text", Analysed.Refusal([1, 2, 3, 0, 0, 0, 7]));
        Assert.Contains("cut short", Analysed.Refusal(Zipped(Encoding.UTF8.GetBytes(Analysed.Lines(Analysed.Noise(1000))))[..^500]));
        Assert.Contains("Line 2 is longer than the limit", Analysed.Refusal(Encoding.UTF8.GetBytes("1\n" + new string('7', 3 * Limits.LineBytes))));
        Assert.Contains(
            "more columns than the limit",
            Analysed.Refusal(Encoding.UTF8.GetBytes(string.Join(',', Analysed.Noise(Limits.Columns + 1)))));
    }

    [Fact]
    public void Any_table_gives_its_own_means_in_any_dialect()
    {
        var random = new Random(1);
        for (var i = 0; i < 300; i++)
        {
            var (separator, mark) = random.GetItems(
                [(",", "."), (";", ","), (";", "."), ("\t", ","), ("\t", "."), (" ", "."), ("  ", ",")],
                1
            )[0];
            var (end, quote, width) = (random.GetItems(["\n", "\r\n", "\r"], 1)[0], random.Next(3) == 0 ? "\"" : "", random.Next(1, 6));
            double[][] rows =
            [
                .. Enumerable
                    .Range(0, random.Next(3, 40))
                    .Select(_ => Analysed.Noise(width, random.Next()).Select(x => (x - 10.5) * 1e4).ToArray()),
            ];
            var lines = rows.Select(row => row.Select(value => Format.Exact(value).Replace(".", mark)))
                .Prepend(Enumerable.Range(0, width).Select(j => $"m{j}"));

            var result = Analysed.Text(
                string.Concat(lines.Select(cells => string.Join(separator, cells.Select(cell => quote + cell + quote)) + end)),
                $"{{'metrics':['m{width - 1}']}}");

            Assert.Equal(rows.Average(row => row[^1]), result.Metrics[0].Estimate!.Value, 1e-9);
        }
    }

    private static void AssertMean(byte[] file) => Assert.Equal(401, Analysed.Bytes([file], Wait).Metrics[0].Estimate!.Value, 1e-11);

    private static byte[] Zipped(byte[] bytes)
    {
        using var zipped = new MemoryStream();
        using (var zip = new GZipStream(zipped, CompressionLevel.Fastest))
        {
            zip.Write(bytes);
        }

        return zipped.ToArray();
    }
}
