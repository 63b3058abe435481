using System.Text;
using Halfwidth.Reading;

namespace Halfwidth.Tests.Unit;

/// <summary>Reads text as a run reads what a program prints.</summary>
internal static class Printed
{
    /// <summary>Each value in order, with its name and unit.</summary>
    public static List<(string Name, double Value, string? Unit)> Values(Stream bytes, Origin origin, string request = "{}")
    {
        using var rows = Formats.Open(bytes, new(origin, Runs.Request(request)));
        List<(string, double, string?)> values = [];
        while (rows.Next())
        {
            foreach (var cell in rows.Cells)
            {
                values.Add((rows.Headings[cell.Column].Name, cell.Value, rows.Headings[cell.Column].Unit));
            }
        }

        return values;
    }

    public static List<(string Name, double Value, string? Unit)> Values(string text, Origin origin = Origin.Execution, string request = "{}") =>
        Values(new MemoryStream(Encoding.UTF8.GetBytes(text)), origin, request);

    /// <summary>Such as "wait=3.2 min; cost=60".</summary>
    public static string Read(string text, Origin origin = Origin.Execution, string request = "{}") =>
        string.Join("; ", Values(text, origin, request).Select(one => $"{one.Name}={Format.Exact(one.Value)} {one.Unit}".TrimEnd()));
}
