using Halfwidth.Planning;
using Halfwidth.Reporting;

namespace Halfwidth.Tests.Unit;

public class PlatformTests
{
    [Theory]
    [InlineData("python.exe -c {x}", true)]
    [InlineData(@"C:\Python312\PYTHON.EXE -u -X utf8 -c {x}", true)]
    [InlineData("py -3.12 -c {x}", true)]
    [InlineData("env A=1 /usr/bin/python3.12 -Ic {x}", true)]
    [InlineData("python3 -c{x}", true)]
    [InlineData("bash -euo pipefail -c {x}", true)]
    [InlineData("Rscript.exe -e library(a) -e {x}", true)]
    [InlineData("cmd /c model {x}", true)]
    [InlineData("powershell model.ps1 {x}", true)]
    [InlineData("pwsh -Command model {x}", true)]
    [InlineData("run.BAT 1 {x}", true)]
    [InlineData("pwsh -File model.ps1 {x}", false)]
    [InlineData("python3.12 model.py -c {x}", false)]
    [InlineData("python3 -m model -c {x}", false)]
    [InlineData("sh -c model \"$1\" - {x}", false)]
    [InlineData("./model -e {x}", false)]
    public void Text_that_would_be_run_as_code_is_recognised(string command, bool isCode) =>
        Assert.Equal(isCode, Interpreters.Running(command.Split(' '), command.Count(' ')) is not null);

    [Theory]
    [InlineData("--seed={seed}", "\"--seed={seed}\"", "\"--seed={seed}\"")]
    [InlineData("tills=1,2", "tills=1,2", "\"tills=1,2\"")]
    [InlineData("wait<=5", "\"wait<=5\"", "\"wait<=5\"")]
    [InlineData(@"models\shop.py:day", @"'models\shop.py:day'", @"models\shop.py:day")]
    [InlineData("it's $5", @"'it'\''s $5'", "'it''s $5'")]
    public void An_argument_is_quoted_for_the_shells_of_its_system(string argument, string onUnix, string onWindows) =>
        Assert.Equal((onUnix, onWindows), (ShellQuoting.Quote(argument, isWindows: false), ShellQuoting.Quote(argument, isWindows: true)));

    [Fact]
    public void A_replay_forgives_the_last_digits_and_no_more()
    {
        var result = Runs.Of(new() { Model = "mm1" });
        RunResult WithHalfWidth(double half) => result with { Metrics = [result["wait"] with { HalfWidth = half }] };
        var exact = result["wait"].HalfWidth!.Value;

        Assert.Empty(Replay.Differences(WithHalfWidth(Math.BitIncrement(exact)), result));
        Assert.Equal(["wait"], Replay.Differences(WithHalfWidth(exact * 1.000_000_01), result));
    }
}
