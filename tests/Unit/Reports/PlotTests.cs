using System.Globalization;
using System.Xml.Linq;
using Halfwidth.Reporting;

namespace Halfwidth.Tests.Unit;

public class PlotTests
{
    [Fact]
    public void A_bar_reaches_a_half_width_to_each_side()
    {
        // The outer marks lie at the ends of the middle one's interval.
        var svg = XElement.Parse(Svg.Draw(new("", "", "", [new(null, [new(0, 8), new(1, 10, 2), new(2, 12)], IsJoined: false)])));
        static double Number(string text) => Math.Round(double.Parse(text, CultureInfo.InvariantCulture));

        double[] marks = [.. svg.Descendants().Attributes("cy").Select(height => Number(height.Value))];
        var bar = svg.Descendants()
            .Where(line => line.Attribute("stroke")?.Value == "rgb(42,134,200)")
            .Attributes("points")
            .SelectMany(
                points => points.Value.Split(' ', StringSplitOptions.RemoveEmptyEntries),
                (_, point) => Number(point.Split(',')[1]));

        Assert.Equal((marks.Min(), marks.Max()), (bar.Min(), bar.Max()));
    }

    [Theory]
    [InlineData(18.92345, 0.1876, "18.92")]
    [InlineData(123456.7, 2345, "123500")]
    [InlineData(-0.00004, 0.02, "0.000")]
    public void A_number_is_rounded_to_the_second_digit_of_its_half_width(double value, double halfWidth, string shown) =>
        Assert.Equal(shown, Figures.Within(value, halfWidth));

    [Fact]
    public void What_is_kept_for_the_plots_is_bounded()
    {
        var request = Runs.Request("{'model':'mm1','inputs':{'load':0.5},'precision':0.003,'parallel':100,'seed':1}");

        var trace = new LocalRuns(Catalogue.BuiltIn) { KeepsTraces = true }.Run(request, TestContext.Current.CancellationToken).Traces[0];

        Assert.All([trace.History, trace.Batches, trace.Replications], points => Assert.InRange(points.Count, 2, 128));
    }
}
