using System.Security.Cryptography;
using System.Text;
using System.Xml.Linq;
using Halfwidth.Contracts;
using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Legends;
using OxyPlot.Series;

namespace Halfwidth.Reporting;

internal static class Svg
{
    private const int LongestCategory = 24;

    // OxyPlot measures text in points of Helvetica, a third short of a wide font in pixels. So the legend is laid out large.
    private const double RoomyFontSize = 19;
    private const double FontSize = 12;

    // Each shows on a light page and on a dark one, and the first five differ to the colour-blind (Okabe and Ito).
    private static readonly OxyColor[] Palette = Array.ConvertAll(
        ["#2A86C8", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#8A6FDF", "#56B4E9", "#8C8C8C", "#A0522D"],
        OxyColor.Parse);

    private static readonly OxyColor Ink = OxyColor.FromRgb(1, 1, 1);
    private static readonly OxyColor Grey = OxyColor.FromRgb(128, 128, 128);

    public static string Draw(Plot plot, int width = 520, int height = 300)
    {
        var model = new PlotModel
        {
            DefaultFont = "Helvetica, Arial, sans-serif",
            Culture = System.Globalization.CultureInfo.InvariantCulture,
            TextColor = Ink,
            PlotAreaBorderColor = Grey,
            PlotAreaBorderThickness = new(1, 0, 0, 1),
            Padding = new(6, 12, 20, 6),
            Legends =
            {
                new Legend
                {
                    LegendPlacement = LegendPlacement.Outside,
                    LegendPosition = LegendPosition.BottomCenter,
                    LegendOrientation = LegendOrientation.Horizontal,
                    LegendItemSpacing = 12,
                    LegendLineSpacing = 4,
                    LegendFontSize = RoomyFontSize,
                    LegendMargin = 0,
                },
            },
            Axes = { XAxis(plot), YAxis(plot) },
        };
        foreach (var (i, series) in plot.Series.Index())
        {
            Add(model, series, Palette[i % Palette.Length]);
        }

        Annotate(model, plot);
        return Tidy(XElement.Parse(SvgExporter.ExportToString(model, width, height, isDocument: false)), plot.Title, width, height);
    }

    private static Axis XAxis(Plot plot)
    {
        var axis = Axis(
            AxisPosition.Bottom,
            plot.XLabel,
            plot.LogX,
            plot.Series.SelectMany(series => series.Points, (_, point) => point.X));
        if (plot.Categories is { } names)
        {
            (axis.Minimum, axis.Maximum, axis.MajorStep) = (-0.5, names.Count - 0.5, Math.Ceiling(names.Count / 8.0));
            axis.LabelFormatter = x =>
            {
                var name = Format.Printable(names.ElementAtOrDefault((int)Math.Round(x)) ?? "");
                return name.Length > LongestCategory ? name[..LongestCategory] + "..." : name;
            };
        }

        return axis;
    }

    private static Axis YAxis(Plot plot)
    {
        var levels = plot.Series.SelectMany(series => series.Points)
            .SelectMany(point => (double[])[point.Y - (point.HalfWidth ?? 0), point.Y + (point.HalfWidth ?? 0)]);
        var axis = Axis(AxisPosition.Left, plot.YLabel, plot.LogY, plot.Rule is { } rule ? levels.Append(rule.Y) : levels);
        (axis.MajorGridlineStyle, axis.MajorGridlineColor) = (LineStyle.Solid, OxyColor.FromAColor(45, Grey));
        return axis;
    }

    private static Axis Axis(AxisPosition position, string title, bool wantsLog, IEnumerable<double> values)
    {
        double[] all = [.. values.DefaultIfEmpty(1)];
        var (low, high) = (all.Min(), all.Max());

        // Within less than a decade a logarithmic axis would have no labels.
        var isLog = wantsLog && low > 0 && high > 10 * low;
        var linearMargin = high > low ? (high - low) / 25 : Math.Max(Math.Abs(low) / 10, 1e-9);
        var margin = isLog ? 0 : linearMargin;
        Axis axis = isLog
            ? new LogarithmicAxis { Minimum = low / 1.15, Maximum = high * 1.15 }
            : new LinearAxis { Minimum = low - margin, Maximum = high + margin };
        (axis.Position, axis.Title, axis.TicklineColor, axis.MinorTickSize) = (position, Format.Printable(title), Grey, 0);
        (axis.LabelFormatter, axis.AxisTitleDistance, axis.IntervalLength) =
            position == AxisPosition.Left ? ((Func<double, string>)Short, 20, 40) : (Short, 10, 70);
        return axis;
    }

    private static string Short(double value) => (Math.Abs(value) * (1 + 1e-12)) switch
    {
        >= 1e9 and < 1e12 => Format.Rounded(value / 1e9, 10) + "G",
        >= 1e6 and < 1e9 => Format.Rounded(value / 1e6, 10) + "M",
        >= 1e4 and < 1e6 => Format.Rounded(value / 1e3, 10) + "k",
        _ => Format.Rounded(value, 10),
    };

    private static void Add(PlotModel model, Series series, OxyColor colour)
    {
        var title = series.Name is null ? null : Format.Printable(series.Name);
        if (!series.IsJoined || series.Points.Count == 1)
        {
            var marks = new ScatterErrorSeries
            {
                Title = title,
                MarkerType = MarkerType.Circle,
                MarkerFill = colour,
                ErrorBarColor = colour,
            };
            marks.MarkerSize = series.Points.Count > 20 ? 2 : 3.5;
            // OxyPlot's error is the whole length of the bar.
            marks.Points.AddRange(
                series.Points.Select(point => new ScatterErrorPoint(point.X, point.Y, double.NaN, 2 * point.HalfWidth ?? double.NaN)));
            model.Series.Add(marks);
            return;
        }

        var band = new AreaSeries { Fill = OxyColor.FromAColor(55, colour), Color = OxyColors.Transparent, Color2 = OxyColors.Transparent };
        foreach (var point in series.Points.Where(point => point.HalfWidth is not null))
        {
            band.Points.Add(new(point.X, point.Y - point.HalfWidth!.Value));
            band.Points2.Add(new(point.X, point.Y + point.HalfWidth.Value));
        }

        var line = new LineSeries { Title = title, Color = colour, StrokeThickness = 1.75 };
        line.Points.AddRange(series.Points.Select(point => new DataPoint(point.X, point.Y)));
        model.Series.Add(band);
        model.Series.Add(line);
    }

    private static void Annotate(PlotModel model, Plot plot)
    {
        if (plot.Rule is var (level, name))
        {
            model.Annotations.Add(new LineAnnotation
            {
                Type = LineAnnotationType.Horizontal,
                Y = level,
                Text = name,
                Color = Grey,
                TextLinePosition = 0,
                TextMargin = 4,
                TextPadding = 4,
                TextHorizontalAlignment = HorizontalAlignment.Left,
                TextVerticalAlignment = VerticalAlignment.Bottom,
            });
        }

        if (plot.Shade is var (edge, label))
        {
            model.Annotations.Add(new RectangleAnnotation { MaximumX = edge, Fill = OxyColor.FromAColor(60, Grey) });
            model.Annotations.Add(new TextAnnotation
            {
                Text = label,
                Offset = new(5, 0),
                TextPosition = new(edge, model.Axes[1].Maximum),
                TextHorizontalAlignment = HorizontalAlignment.Left,
                TextVerticalAlignment = VerticalAlignment.Top,
                StrokeThickness = 0,
            });
        }
    }

    /// <summary>A strict content security policy forbids style attributes, and text must take the page's colour.</summary>
    private static string Tidy(XElement svg, string title, int width, int height)
    {
        foreach (var element in svg.Descendants())
        {
            foreach (var property in element.Attribute("style")?.Value.Split(';', StringSplitOptions.RemoveEmptyEntries) ?? [])
            {
                element.SetAttributeValue(property.Split(':')[0].Trim(), property.Split(':')[1]);
            }

            element.SetAttributeValue("style", null);
            if (element.Attribute("fill")?.Value == "rgb(1,1,1)")
            {
                element.SetAttributeValue("fill", "currentColor");
            }

            if ((double?)element.Attribute("font-size") == RoomyFontSize)
            {
                element.SetAttributeValue("font-size", FontSize);
            }
        }

        // Several plots share a page, and their clipping paths must not share names.
        var prefix = $"clip{Convert.ToHexString(SHA256.HashData(Encoding.UTF8.GetBytes(svg.ToString())), 0, 4)}-";
        foreach (var attribute in svg.Descendants().Attributes().Where(attribute => attribute.Name.LocalName is "id" or "clip-path"))
        {
            attribute.Value = attribute.Value.Replace("clipPath", prefix);
        }

        svg.SetAttributeValue("viewBox", $"0 0 {width} {height}");
        svg.SetAttributeValue("role", "img");
        svg.AddFirst(new XElement(svg.Name.Namespace + "title", Format.Printable(title)));
        return svg.ToString(SaveOptions.DisableFormatting);
    }
}
