using System.Globalization;
using System.Text;
using CsCheck;
using Halfwidth.Reading;

namespace Halfwidth.Tests.Unit;

public class LineProtocolTests
{
    [Theory]
    [InlineData("3.2", "value", 3.2, 0)]
    [InlineData("wait 3.2", "wait", 3.2, 0)]
    [InlineData("wait=3.2", "wait", 3.2, 0)]
    [InlineData("wait,3.2", "wait", 3.2, 0)]
    [InlineData("  wait: -3.2e1\t", "wait", -32, 0)]
    [InlineData("wait 3,25", "wait", 3.25, 0)]
    [InlineData("queue 4 0.37", "queue", 4, 0.37)]
    [InlineData("queue,4,0.37", "queue", 4, 0.37)]
    [InlineData("x 1.5D+02", "x", 150, 0)]
    public void Each_form_of_observation_is_read(string line, string name, double value, double weight)
    {
        var kind = new LineParser(null).Parse(Encoding.UTF8.GetBytes(line), out var observation);

        Assert.Equal(weight > 0 ? LineKind.Weighted : LineKind.Plain, kind);
        Assert.Equal((name, value, weight), (Encoding.UTF8.GetString(observation.Name), observation.Value, observation.Weight));
    }

    [Theory]
    [InlineData("Starting the simulation")]
    [InlineData("2024-01-02 12:00:00 started")]
    [InlineData("time 12:30")]
    [InlineData("# 3")]
    [InlineData("done 50%")]
    public void Other_lines_are_chatter(string line) =>
        Assert.Equal(LineKind.Chatter, new LineParser(null).Parse(Encoding.UTF8.GetBytes(line), out _));

    [Theory]
    [InlineData("1,5")]
    [InlineData("wait,1,5")]
    [InlineData("wait 1,500")]
    public void A_comma_that_could_mean_two_things_is_not_guessed(string line) =>
        Assert.Equal(LineKind.Ambiguous, new LineParser(null).Parse(Encoding.UTF8.GetBytes(line), out _));

    [Theory]
    [InlineData("R")]
    [InlineData("F6")]
    [InlineData("G15")]
    [InlineData("E16")]
    public void Numbers_are_read_as_the_framework_reads_them(string format)
    {
        var random = new Random(1);
        for (var i = 0; i < 200_000; i++)
        {
            var text = ((random.NextDouble() - 0.5) * Math.Pow(10, random.Next(-25, 25))).ToString(format, CultureInfo.InvariantCulture);

            Assert.Equal(text.Length, NumberScanner.Scan(Encoding.ASCII.GetBytes(text), out var value));
            Assert.Equal(double.Parse(text, CultureInfo.InvariantCulture), value);

            // Digits further on are no part of it.
            var length = NumberScanner.Scan(Encoding.ASCII.GetBytes($"{text} {i}"), out var followed);
            Assert.Equal((text.Length, value), (length, followed));
        }
    }

    [Fact]
    public void Any_line_is_classified_without_a_crash() => Gen.Char["019.,;:=eE-+ \tw\"#naé"].Array[0, 14].Sample(
        letters => Assert.True(Enum.IsDefined(new LineParser(null).Parse(Encoding.UTF8.GetBytes(letters), out _))),
        seed: "0000000000001", iter: 100_000, threads: 1);
}
