using System.Text;
using Halfwidth.Planning;
using Halfwidth.Reporting;

namespace Halfwidth.Tests.Unit;

public class RequestTests
{
    [Theory]
    [InlineData("{'model':'mm2'}", "Did you mean mm1?")]
    [InlineData("{'model':'mm1','inputs':{'laod':1}}", "Did you mean load?")]
    [InlineData("{'model':'mm1','metrics':['wiat']}", "Did you mean wait?")]
    [InlineData("{'model':'mm1','precison':0.1}", "Did you mean precision?")]
    [InlineData("{'model':'mm1','inputs':{'load':-1}}", "from 1e-06 to 100")]
    [InlineData("{'model':'mm1','precision':5}", "such as 5%")]
    [InlineData("{'model':'mm1','parallel':10001}", "from 1 to 10000")]
    [InlineData("{'model':'mm1','seed':' '}", "seed is blank")]
    [InlineData("{'model':'mm1','degree':1}", "It goes with spectral")]
    public void A_bad_request_is_refused_with_the_remedy(string json, string remedy) =>
        Assert.Contains(remedy, Assert.Throws<RequestException>(() => Runs.Of(Runs.Request(json))).Message);

    [Theory]
    [InlineData("utf-8", "\n")]
    [InlineData("utf-16", "\r\n")]
    [InlineData("utf-16BE", "\r")]
    public void A_request_file_is_read_as_people_save_it(string encodingName, string lineEnd)
    {
        using var scratch = new Scratch();
        var encoding = Encoding.GetEncoding(encodingName);
        var text = "# é\nProgram: [./model, --seed, {seed}]\ninputs:\n\tload: 0.5\nmax_time: 2m\nprecision: 2 %\n".Replace("\n", lineEnd);

        var request = SettingsFile.Read(scratch.Write("run.yaml", [.. encoding.Preamble, .. encoding.GetBytes(text)]), RequestReader.Read);

        Assert.Equal(["./model", "--seed", "{seed}"], request.Program);
        Assert.Equal(("0.5", TimeSpan.FromMinutes(2), 0.02), (request.Inputs["load"], request.MaxTime, request.Precision));
    }

    [Theory]
    [InlineData("a: &x [1]\nb: *x", "alias")]
    [InlineData("seed: 1\nseed: 2", "twice")]
    [InlineData("model: mm1\nprecision:\n", "\"precision\" at line 2 is blank")]
    [InlineData("model: [mm1", "not valid YAML")]
    [InlineData("", "empty")]
    public void A_broken_file_is_refused_by_cause(string text, string cause) =>
        Assert.Contains(cause, Assert.Throws<RequestException>(() => SettingsFile.Parse(text, isJson: false)).Message);

    [Theory]
    [InlineData(9.0123, 0.4449, "9.01")]
    [InlineData(123456.7, 1234, "123500")]
    [InlineData(1.2345678e-12, 2e-15, "1.2346e-12")]
    [InlineData(-0.0001, 0.5, "0.00")]
    public void A_figure_is_rounded_to_what_its_interval_supports(double value, double halfWidth, string shown) =>
        Assert.Equal(shown, Figures.Within(value, halfWidth));

    [Fact]
    public void A_name_stays_text_in_a_spreadsheet_and_a_shell()
    {
        Assert.Equal("'=1+1,\"a,\"\"b\"\"\",-2\n", CsvText.Row(["=1+1", "a,\"b\"", -2.0]));
        Assert.Equal(@"'$(x) it'\''s'", ShellQuoting.Quote("$(x) it's"));
    }
}
