using System.Text;
using Halfwidth.Reading;
using Parquet.Serialization;

namespace Halfwidth.Tests.Unit;

public class FileFormatTests
{
    private const int Rows = 3000;
    private const string NoWarmup = "{'warmup':0}";

    public static TheoryData<string> Samples => [.. SampleFile.All.Select(sample => sample.Name)];

    private static double MeanWait => SampleFile.Waits(Rows).Average();

    [Theory]
    [MemberData(nameof(Samples))]
    public void Each_layout_gives_the_mean_of_its_waits_however_it_is_saved(string name)
    {
        var sample = SampleFile.Named(name);
        var text = sample.Text(Rows);
        byte[][] forms =
        [
            Encoding.UTF8.GetBytes(text),
            [.. Encoding.UTF8.Preamble, .. Encoding.UTF8.GetBytes(text.Replace("\n", "\r\n"))],
            [.. Encoding.Unicode.Preamble, .. Encoding.Unicode.GetBytes(text.Replace("\n", "\r\n"))],
            Encoding.UTF8.GetBytes(text.Replace("\n", "\n\n")),
        ];

        foreach (var form in forms)
        {
            var waits = Analysed.Bytes([form], NoWarmup)[sample.Metric];

            Assert.Equal(Rows, waits.Observations);
            Assert.Equal(MeanWait, waits.Estimate!.Value, 1e-9);
            Assert.InRange(SampleFile.Mean, waits.Lower!.Value, waits.Upper!.Value);
        }
    }

    [Theory]
    [MemberData(nameof(Samples))]
    public void A_pipe_gives_what_a_file_gives(string name)
    {
        var sample = SampleFile.Named(name);
        var bytes = Encoding.UTF8.GetBytes(sample.Text(Rows));

        Assert.Equal(Analysed.Bytes([bytes])[sample.Metric], Analysed.Piped(bytes)[sample.Metric]);
    }

    [Theory]
    [InlineData("netlogo table", 2)]
    [InlineData("netlogo spreadsheet", 2)]
    [InlineData("mesa", 4)]
    public void A_tool_s_column_of_runs_makes_replications(string name, int runs)
    {
        var sample = SampleFile.Named(name);

        Assert.Equal(runs, Analysed.Text(sample.Text(Rows))[sample.Metric].Replications);
    }

    [Theory]
    [InlineData("units row", "min")]
    [InlineData("money", "€")]
    [InlineData("omnet vectors", "s")]
    [InlineData("scavetool", "s")]
    public void Units_are_kept(string name, string unit)
    {
        var sample = SampleFile.Named(name);

        Assert.Equal(unit, Analysed.Text(sample.Text(Rows))[sample.Metric].Unit);
    }

    [Fact]
    public async Task Parquet_is_read_with_its_gaps()
    {
        var visits = SampleFile.Waits(Rows)
            .Select((wait, i) => new Visit { Wait = wait, Beds = i == 7 ? null : i * 37 % 101, Desk = "front" });
        using var file = new MemoryStream();
        await ParquetSerializer.SerializeAsync(visits, file, cancellationToken: TestContext.Current.CancellationToken);

        var result = Analysed.Bytes([file.ToArray()], NoWarmup);

        Assert.Equal(MeanWait, result["Wait"].Estimate!.Value, 1e-9);
        Assert.Contains("Beds lacks a finite number in 1 row", result.Message("missing-values"));
        Assert.Contains("damaged", Analysed.Refusal(file.ToArray()[..^100]));
    }

    [Fact]
    public void Omnet_scalars_give_one_value_for_each_run_and_scenario()
    {
        var runs = SampleFile.Waits(20).Select((wait, i) =>
            $"run Load-{i}\nattr configname Load\nattr iterationvars $rate={i % 2}\n"
            + $"scalar Ward.desk wait:mean {Format.Exact(wait + (i % 2 * 30))}\nattr unit s\n");

        var result = Analysed.Text("version 3\n" + string.Concat(runs), options: new() { By = ["scenario"] });

        Assert.Equal(["Load $rate=0", "Load $rate=1"], result.Metrics.Select(metric => metric.Group!["scenario"]));
        Assert.Equal(SampleFile.Waits(20).Where((_, i) => i % 2 == 1).Average() + 30, result.Metrics[1].Estimate!.Value, 1e-9);
        Assert.Equal(10, result.Metrics[1].Replications);
    }

    // The value is 0 at times 0, 10, 20 and so on, and 1 at times 9, 19, 29.
    [Theory]
    [InlineData("none", 0.5)]
    [InlineData("sample-hold", 0.1)]
    [InlineData("backward-sample-hold", 0.9)]
    [InlineData("linear", 0.5)]
    public void Each_of_Omnet_s_modes_of_interpolation_is_weighted_as_defined(string mode, double mean)
    {
        var entries = Enumerable.Range(0, 4001).Select(i => $"0 {i} {(i / 2 * 10) + (i % 2 * 9)} {i % 2}\n");

        var result = Analysed.Text($"version 3\nrun r\nvector 0 N.a busy ETV\nattr interpolationmode {mode}\n{string.Concat(entries)}", NoWarmup);

        Assert.Equal(mean, result.Metrics[0].Estimate!.Value, 1e-3);
    }

    [Fact]
    public void A_straight_line_between_values_gives_the_area_under_it()
    {
        const string Ramp = "version 3\nrun r\nvector 0 N.a level TV\nattr interpolationmode linear\n0 0 0\n0 8 4\n0 10 2\n";

        Assert.Equal(((8 * 2) + (2 * 3)) / 10.0, Analysed.Text(Ramp, "{'metrics':['level']}").Metrics[0].Estimate!.Value, 1e-12);
    }

    [Fact]
    public void Xml_never_reads_an_entity()
    {
        using var scratch = new Scratch();
        File.WriteAllText(scratch["outside"], "<r wait='777'/>");
        var xml = $"<?xml version='1.0'?><!DOCTYPE all [<!ENTITY e SYSTEM '{new Uri(scratch["outside"])}'>]><all>&e;<r wait='1'/><r wait='2'/></all>";

        var refusal = Analysed.Refusal(Encoding.UTF8.GetBytes(xml));

        Assert.Contains("entity", refusal);
        Assert.DoesNotContain("777", refusal);
    }

    [Theory]
    [InlineData("\"$1,200.50\"", "\"($200.50)\"", 500, "$")]
    [InlineData("80%", "90.5 %", 85.25, "%")]
    [InlineData("0:01:30", "1:00:00", 1845, "s")]
    [InlineData("1.5 s", "500 ms", 1, "s")]
    [InlineData("12 EUR", "14 EUR", 13, "EUR")]
    public void Money_percentages_and_durations_are_numbers(string first, string second, double mean, string unit)
    {
        var metric = Analysed.Text($"n,x\n1,{first}\n2,{second}\n3,{second}\n4,{first}\n", "{'metrics':['x']}")["x"];

        Assert.Equal((mean, unit), (metric.Estimate, metric.Unit));
    }

    [Fact]
    public void Two_currencies_in_one_column_give_no_interval()
    {
        var rows = SampleFile.Waits(Rows).Select((wait, i) => $"{i},{(i % 3 == 0 ? "$" : "€")}{Format.Exact(wait)}\n");

        var result = Analysed.Text("n,cost\n" + string.Concat(rows));

        Assert.Null(result["cost"].HalfWidth);
        Assert.Contains("€", result.Message("unreadable"));
    }

    [Theory]
    [InlineData("dd/MM/yyyy HH:mm")]
    [InlineData("d.M.yy HH:mm:ss")]
    [InlineData("M/d/yyyy h:mm tt")]
    [InlineData("dd-MMM-yyyy HH:mm")]
    [InlineData("yyyy-MM-ddTHH:mm:ssZ")]
    public void Dates_in_any_order_are_a_clock(string form) =>
        Assert.Equal(0.25, Analysed.Text(HeldQueue(form, days: 20), NoWarmup, new() { TimeColumn = "when" })["queue"].Estimate!.Value, 1e-12);

    [Fact]
    public void Dates_that_could_be_in_either_order_are_refused_until_an_option_settles_them()
    {
        var text = HeldQueue("dd/MM/yyyy HH:mm", days: 5);
        var options = new DataOptions { TimeColumn = "when" };

        Assert.Contains("--date-order", Analysed.Refusal(Encoding.UTF8.GetBytes(text), options));
        Assert.Equal(0.25, Analysed.Text(text, NoWarmup, options with { DateOrder = DateOrder.DayFirst })["queue"].Estimate!.Value, 1e-12);
    }

    [Theory]
    [InlineData("Results\nnone yet\n", "holds no numbers")]
    [InlineData("ward7 has bed3\nward8 has bed4\n", "\"ward7 has bed3\"")]
    [InlineData("<?xml version='1.0'?>\n<a><b x='1'></a>", "line 2")]
    public void A_refusal_says_what_was_not_understood(string text, string cause) =>
        Assert.Contains(cause, Analysed.Refusal(Encoding.UTF8.GetBytes(text)), StringComparison.OrdinalIgnoreCase);

    /// <summary>Empty for 45 minutes of each hour, from 2 March.</summary>
    private static string HeldQueue(string form, int days)
    {
        var times = Enumerable.Range(0, (48 * days) + 1).Select(i => new DateTime(2026, 3, 2).AddMinutes((i / 2 * 60) + (i % 2 * 45)));
        return "when,queue\n" + string.Concat(times.Select((time, i) => $"{time.ToString(form, System.Globalization.CultureInfo.InvariantCulture)},{i % 2}\n"));
    }

    private sealed class Visit
    {
        public double Wait { get; set; }

        public int? Beds { get; set; }

        public string Desk { get; set; } = "";
    }
}
