using Halfwidth.Reporting;

namespace Halfwidth.Tests.Unit;

public class RaceTests
{
    private static readonly Catalogue HalfApart =
        KnownModels.Rivals((i, normal, unit) => (10 + 0.5 * Math.Abs(i - 7) + normal, 30.0 / (i + 1) + unit - 1));

    [Fact]
    public void The_best_is_picked_at_the_nominal_rate_in_fewer_executions_than_Kim_and_Nelson_publish()
    {
        var models = KnownModels.Rivals((i, normal, _) => (normal + (i == 4 ? 0 : 0.25), 0));
        var runs = Enumerable.Range(1, 150)
            .Select(seed => Race($"'vary':{{'i':'0:9'}},'minimise':'cost','indifference':0.25,'seed':{seed}", models))
            .ToList();

        Runs.AssertRateAtLeast(0.95, runs.Count, seed => runs[seed - 1].Best!.Index == 4);
        Assert.InRange(runs.Average(run => run.TotalReplications!.Value), 200, 1180);
    }

    [Fact]
    public void Losers_leave_early_and_the_result_accounts_for_every_execution()
    {
        var result = Race("'vary':{'i':'0:19'},'minimise':'cost','indifference':0.4", HalfApart);

        Assert.Equal((7.0, 0.4), (result.Best!.Inputs["i"], result.Best.Indifference));
        Assert.Contains("within 0.4 of the lowest of the 20 scenarios", result.Best.Guarantee);
        Assert.Equal(result.TotalReplications, result.Scenarios!.Sum(scenario => scenario.Replications));
        Assert.Equal(20, result.Scenarios!.Single(scenario => scenario.Index == 19).DroppedAfter);
        Assert.All(
            result.Scenarios!,
            scenario =>
                Assert.InRange(Math.Abs(scenario.Estimate!.Value - 10 - 0.5 * Math.Abs(scenario.Index - 7)), 0, scenario.HalfWidth!.Value));
    }

    [Fact]
    public void A_far_loser_leaves_at_once_however_small_the_indifference() => Assert.Equal(
        2 * 20,
        Race("'vary':{'i':'0:1'},'minimise':'cost','indifference':0.001", KnownModels.Rivals((i, normal, _) => (5 * i + normal, 0)))
            .TotalReplications);

    [Fact]
    public void The_digits_do_not_depend_on_the_slots_and_survive_a_file_and_a_replay()
    {
        var request = Runs.Request("{'model':'known','vary':{'i':'0:19'},'maximize':'wait','seed':3}");
        RunResult On(int slots) => new LocalRuns(HalfApart) { Slots = slots }.Run(request, TestContext.Current.CancellationToken);
        var (one, many) = (On(1), On(7));
        var saved = ResultJson.Read(System.Text.Json.JsonElement.Parse(ResultJson.Write(one)));

        Assert.Equal(0.0, saved.Best!.Inputs["i"]);
        Assert.Equal(ResultJson.Write(one.Scenarios), ResultJson.Write(many.Scenarios));
        Assert.True(Replay.IsExact(saved, Replay.Recompute(saved, HalfApart, TestContext.Current.CancellationToken)));
    }

    [Theory]
    [InlineData("cost", "wait<=2.85", 10)]
    [InlineData("i", "wait<=5.5", 5)]
    public void A_constraint_keeps_to_the_scenarios_that_meet_it(string objective, string constraint, int best)
    {
        var result = Race($"'vary':{{'i':'0:14'}},'minimise':'{objective}','subjectTo':'{constraint}','precision':0.02", HalfApart);

        Assert.Equal((RunStatus.Converged, best), (result.Status, result.Best!.Index));
        Assert.Equal(ScenarioStatus.Infeasible, result.Scenarios!.Single(scenario => scenario.Index == 0).Status);
    }

    [Fact]
    public void Skewed_waits_that_just_break_a_constraint_are_not_passed()
    {
        var models = KnownModels.Rivals((i, _, unit) => (i, unit + (i < 8 ? 4.25 : 3)));
        const string Fields = "'vary':{'i':'0:8'},'minimise':'i','subjectTo':'wait<=5'";

        Runs.AssertRateAtLeast(0.95, 60, seed => Race($"{Fields},'seed':{seed}", models).Best!.Index == 8);
    }

    [Fact]
    public void Common_random_numbers_settle_at_once_what_independent_ones_cannot()
    {
        var models = KnownModels.Executions(
            [Simulation.Inputs.Number("i", "", "0", 0, 9)],
            (inputs, recorder) => recorder.Metric("cost").Record(inputs.Number("i") / 10 + recorder.Stream("demand").Normal().Next()));
        const string Fields = "'vary':{'i':'0:4'},'minimise':'cost','indifference':0.1";

        Assert.Equal(5 * 20, Race(Fields, models).TotalReplications);
        Assert.InRange(Race($"{Fields},'independentStreams':true", models).TotalReplications!.Value, 1000, 10_000);
    }

    [Fact]
    public void Counts_that_have_all_been_zero_are_not_taken_for_a_tie()
    {
        var models = KnownModels.Rivals((i, _, unit) => (Math.Exp(-unit) < (i == 1 ? 0.001 : 0.021) ? 1 : 0, 0));

        Runs.AssertRateAtLeast(
            0.95, 60, seed => Race($"'vary':{{'i':'0:1'}},'minimise':'cost','indifference':0.02,'seed':{seed}", models).Best!.Index == 1);
    }

    [Fact]
    public void A_steady_state_race_drops_an_overloaded_queue_and_holds_the_true_mean()
    {
        var result = Runs.Of(Runs.Request("{'model':'mm1','vary':{'load':[1.05,0.6,0.5,0.55]},'minimise':'wait'}"));

        Assert.Equal(
            [ScenarioStatus.Best, ScenarioStatus.Beaten, ScenarioStatus.Beaten, ScenarioStatus.Unsettled],
            result.Scenarios!.Select(scenario => scenario.Status));
        Assert.True(result.Best!.Index == 2 && result["wait"].Holds(1));
    }

    [Theory]
    [InlineData("'minimise':'cost','subjectTo':'wait<=-50'", "infeasible", 60)]
    [InlineData("'minimise':'cots'", "never-observed", 4)]
    [InlineData("'minimise':'cost','indifference':0.001,'maxObservations':30", "max-observations", 30)]
    public void Nothing_is_guaranteed_where_there_is_no_winner(string fields, string code, int executions)
    {
        var result = Race($"'vary':{{'i':'6:8'}},{fields}", HalfApart);

        Assert.Equal((RunStatus.Inconclusive, null, executions), (result.Status, result.Best?.Guarantee, result.TotalReplications));
        Assert.Contains(code, result.Codes());
        Assert.DoesNotContain("he best of", RunReport.Of(result).Write(ReportFormat.Html));
    }

    [Fact]
    public void A_model_that_ignores_its_seed_or_misses_values_gets_no_guarantee()
    {
        const string Fields = "'vary':{'i':'0:2'},'minimise':'cost'";
        var (unseeded, gappy) = (Race(Fields, KnownModels.Rivals((i, _, _) => (1.234 + i, 0))), Race(Fields, KnownModels.Rivals((i, normal, unit) => (unit > 2 ? double.NaN : 10 + i + normal, 0))));

        Assert.Equal((RunStatus.Inconclusive, "seed"), (unseeded.Status, unseeded.Codes().Single()));
        Assert.Equal((RunStatus.Inconclusive, "sometimes-absent"), (gappy.Status, gappy.Codes().Single()));
    }

    [Theory]
    [InlineData("'minimise':'wait'", "two or more scenarios")]
    [InlineData("'vary':{'load':'0.1,0.2'},'minimise':'wait','maximise':'wait'", "one metric")]
    [InlineData("'vary':{'load':'0.1,0.2'},'subjectTo':'wait<=1'", "one metric")]
    [InlineData("'vary':{'load':'0.1,0.2'},'minimise':'wiat'", "Did you mean wait")]
    [InlineData("'vary':{'load':'0.1,0.2'},'maximise':'load'", "add a constraint")]
    [InlineData("'vary':{'load':'0.1,0.2'},'minimise':'wait','subjectTo':'response<=0'", "needs a tolerance")]
    [InlineData("'vary':{'load':'0.1,0.2'},'minimise':'wait','quantiles':0.9", "--quantile does not go")]
    [InlineData("'vary':{'load':'0.001:0.9:0.001','initial':'0:20'},'minimise':'wait'", "at most 10,000")]
    public void A_bad_request_names_its_cause(string fields, string cause) =>
        Assert.Contains(cause, Assert.Throws<RequestException>(() => Runs.Of(Runs.Request($"{{'model':'mm1',{fields}}}"))).Message);

    private static RunResult Race(string fields, Catalogue models) =>
        Runs.Of(Runs.Request($"{{'model':'known','generator':'philox',{fields}}}"), models);
}
