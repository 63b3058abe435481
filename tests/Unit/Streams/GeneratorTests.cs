using System.Globalization;
using Halfwidth.Planning;

namespace Halfwidth.Tests.Unit;

public class GeneratorTests
{
    [Fact]
    public void Xoshiro_gives_the_published_outputs_before_and_after_its_jumps()
    {
        var rows = Rows("rng/xoshiro256pp.tsv").ToDictionary(row => row[0], row => row[1..]);
        var seed = Bits(rows["seed"]);

        Assert.Equal(Uniforms(rows["outputs"]), Lane(new Xoshiro(seed), 0));
        Assert.Equal(Uniforms(rows["outputs_after_jump"]), Lane(new Xoshiro(seed), 1));
        Assert.Equal(Uniforms(rows["outputs_after_long_jump"]), Lane(new Xoshiro(XoshiroJump.ToReplication(seed, 1)), 0));
    }

    [Fact]
    public void A_name_lies_four_lanes_beyond_the_one_before()
    {
        var state = new Bits256(1, 2, 3, 4);
        Assert.Equal(Enumerable.Range(0, 12).Aggregate(state, (last, _) => XoshiroJump.NextLane(last)), XoshiroJump.ToName(state, 3));
    }

    [Fact]
    public void Philox_gives_the_published_answers()
    {
        var rows = Rows("rng/philox.txt").Where(row => row[0] == "philox4x64").ToArray();
        Assert.Equal(3, rows.Length);
        Assert.All(rows, row => Assert.Equal(Bits(row[8..]), Philox.Encrypt(Bits(row[2..]), Hex(row[6]), Hex(row[7]))));
    }

    [Fact]
    public void Mrg32k3a_gives_the_streams_and_substreams_of_R()
    {
        var rows = Rows("rng/mrg32k3a.tsv")
            .Select(row => Array.ConvertAll(row, cell => double.Parse(cell, CultureInfo.InvariantCulture)))
            .ToArray();
        Assert.NotEmpty(rows);
        foreach (var row in rows)
        {
            var block = new double[10];
            new Mrg32k3a([.. Enumerable.Repeat(12345L, 6)], (int)row[0], (ulong)row[1]).Fill(block);
            Assert.Equal(row[8..], block, (a, b) => Math.Abs(a - b) < 2e-16);
        }
    }

    [Theory]
    [InlineData(Generator.Xoshiro)]
    [InlineData(Generator.Philox)]
    [InlineData(Generator.Mrg32k3a)]
    public void A_stream_depends_on_its_address_and_not_on_the_order_of_creation(Generator generator)
    {
        double First(long seed, int replication, params string[] names)
        {
            var recorder = new Recorder(generator, seed, replication, _ => null);
            return names.Select(name => recorder.Stream(name).Uniform().Next()).ToArray()[^1];
        }

        Assert.Equal(First(1, 0, "a"), First(1, 0, "b", "a"));
        Assert.Distinct([First(1, 0, "a"), First(2, 0, "a"), First(1, 1, "a"), First(1, 0, "b")]);
    }

    [Fact]
    public void The_logarithm_agrees_with_the_platforms_to_fifteen_digits()
    {
        for (var x = 1e-300; x < 1e300; x *= 1.37)
        {
            Assert.Equal(1, Variates.Log(x) / Math.Log(x), 2e-15);
        }
    }

    [Fact]
    public void Program_seeds_are_in_range_and_never_shared()
    {
        var plan = new RunPlan(RequestResolver.Resolve(new() { Seed = 7 }, BuiltInModels.All[0].Info, 1));
        var seeds = Enumerable.Range(0, Limits.ShortReplications).Select(plan.ProgramSeed).ToHashSet();
        Assert.Equal(Limits.ShortReplications, seeds.Count);
        Assert.True(seeds.Min() >= 1);
    }

    private static IEnumerable<string[]> Rows(string file) => File.ReadLines(OutsideData.File(file))
        .Where(line => line is [not '#', ..])
        .Select(line => line.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries));

    private static ulong Hex(string word) => Convert.ToUInt64(word, 16);

    private static Bits256 Bits(string[] words) => new(Hex(words[0]), Hex(words[1]), Hex(words[2]), Hex(words[3]));

    private static double[] Uniforms(string[] words) => Array.ConvertAll(words, word => ((Hex(word) >> 12) + 0.5) / (1L << 52));

    private static double[] Lane(Xoshiro generator, int lane)
    {
        var block = new double[160];
        generator.Fill(block);
        return [.. block.Where((_, i) => i % 4 == lane)];
    }
}
