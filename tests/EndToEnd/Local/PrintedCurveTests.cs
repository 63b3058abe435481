using Halfwidth.Engine;

namespace Halfwidth.Tests.EndToEnd;

/// <summary>Each program prints, for the days 0 to 79, a level whose mean is the day less 10.</summary>
public class PrintedCurveTests
{
    [Theory]
    [InlineData("", "level@%d %f")]
    [InlineData("", "level@%d: %f")]
    [InlineData("", "level %d %f")]
    [InlineData("day,level", "%d,%f")]
    [InlineData("Time   level", "%4d %9.4f")]
    [InlineData("", "t=%d level=%f")]
    [InlineData("", "Day %d: level=%f, the rest=1")]
    [InlineData("", "{\\\"step\\\": %d, \\\"level\\\": %f}")]
    public void Each_way_to_print_a_curve_is_read(string header, string row)
    {
        var result = Run(header, row, "d, d - 10 + noise");

        Assert.Equal(RunStatus.Converged, result.Status);
        var curve = result.Curves[0];
        Assert.Equal(("level", 80), (curve.Name, curve.Times.Count));
        Assert.All(Enumerable.Range(0, 80), day => Assert.InRange(day - 10, curve.Lower![day], curve.Upper![day]));
        Assert.Empty(result.Metrics);
    }

    [Theory]
    [InlineData("", "wait@%d %f", "d % 2, 5 + noise", "wait@0")]
    [InlineData("", "queue %d %f", "int(9 * rand()), 1 + noise", "queue")]
    [InlineData("customer,time,wait", "%d,%d,%f", "d, d, 5 + noise", "wait")]
    [InlineData("time,wait", "%f,%f", "d + rand(), 5 + noise", "wait")]
    public void Stations_weights_and_logs_of_customers_are_no_curves(string header, string row, string values, string metric)
    {
        var result = Run(header, row, values, new() { Method = "independent" });

        Assert.Empty(result.Curves);
        Assert.Equal(MetricStatus.Converged, result[metric].Status);
    }

    [Fact]
    public void One_point_can_be_asked_for_by_name_and_take_still_reduces_a_table()
    {
        Expect.Near(20, Run("", "level@%d %f", "d, d - 10 + noise", new() { Metrics = ["level@30"] })["level@30"]);
        Expect.Near(69, Run("day,level", "%d,%f", "d, d - 10 + noise", new() { Take = Take.Last, Metrics = ["level"] })["level"]);
    }

    private static RunResult Run(string header, string row, string values, RunRequest? request = null)
    {
        var script = $"BEGIN {{ srand(seed); if (\"{header}\") print \"{header}\"; for (d = 0; d < 80; d++) {{ noise = rand() - 0.5; "
            + $"printf \"{row}\\n\", {values}; }} }}";
        using var scratch = new Scratch();
        request = (request ?? new()) with
        {
            Program = ["awk", "-v", "seed={seed}", "-f", scratch.Write("model.awk", script)],
            Seed = 1,
            Confidence = 0.999,
        };
        return new LocalRuns(new([ProgramModel.Of(request)])).Run(request, TestContext.Current.CancellationToken);
    }
}
