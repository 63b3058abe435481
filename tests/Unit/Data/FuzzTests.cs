using System.Diagnostics;
using System.Globalization;
using System.Text;
using Halfwidth.Reading;

namespace Halfwidth.Tests.Unit;

/// <summary>Damages the sample files at random. <c>scripts/fuzz</c> runs this for longer, from a new seed.</summary>
public class FuzzTests
{
    private const int UsualCases = 3000;

    private static readonly TimeSpan Hang = TimeSpan.FromSeconds(60);

    private static readonly string[] Pieces =
    [
        .. "1 2.5 -3e2 1,5 1e999 1e-320 99999999999999999999 NA nan x time run seed , ; \" # { } {\"a\": [ ] = : | é $ % < > /> & -".Split(' '),
        "\t", " ", "\n", "\n", "\n", "\r", "\0", "0:01:30", "13/01/2026 10:00", "01/02/2026", "5 ms", "<a b='1'>", "np.float64(", "PK\x03\x04",
        "PAR1", "version 2\nrun a\n", "vector 0 m n ETV\n", "vector 1 m n V\n", "scalar m n 1\n", "attr interpolationmode linear\n",
        "0 1 2 3\n", "@ s0 legend \"e\"\n", "a 1\na 2\n", "a 1 -2\n", "\"[run number]\",\"1\"\n",
    ];

    private static readonly DataOptions[] Options =
    [
        new(),
        new(),
        new() { TimeColumn = "1" },
        new() { ReplicationColumn = "1" },
        new() { By = ["1"] },
        new() { WeightColumn = "2" },
        new() { ColumnsAreReplications = true },
    ];

    [Fact]
    public async Task Any_bytes_are_either_read_or_refused_clearly()
    {
        var (seed, seconds) = (Setting("HALFWIDTH_FUZZ_SEED") ?? 1, Setting("HALFWIDTH_FUZZ_SECONDS"));
        var (random, clock) = (new Random(seed), Stopwatch.StartNew());
        var (cases, read, cancellation) = (0, 0, TestContext.Current.CancellationToken);
        for (; seconds is null ? cases < UsualCases : clock.Elapsed.TotalSeconds < seconds; cases++)
        {
            var (bytes, options) = (Damaged(random), random.GetItems(Options, 1)[0]);
            var reading = Task.Run(() => read += ReadEveryWay(bytes, options), cancellation);
            var error = await Record.ExceptionAsync(() => reading.WaitAsync(Hang, cancellation));
            Assert.True(error is null, $"Seed {seed}, case {cases}, {options}: {ResultJson.Write(Encoding.UTF8.GetString(bytes))}\n{error}");
        }

        TestContext.Current.TestOutputHelper?.WriteLine($"{cases} cases from seed {seed}, of which {read} gave a result.");
        Assert.InRange(read, cases / 10, cases);
    }

    private static int? Setting(string name) =>
        Environment.GetEnvironmentVariable(name) is { } value ? int.Parse(value, CultureInfo.InvariantCulture) : null;

    /// <returns>1 if it gave a result as a file, and otherwise 0.</returns>
    private static int ReadEveryWay(byte[] bytes, DataOptions options)
    {
        try
        {
            Printed.Values(new MemoryStream(bytes), Origin.Execution);
        }
        catch (RequestException refusal)
        {
            Assert.NotEmpty(refusal.Message);
        }

        try
        {
            // JSON has no infinity, so writing it shows that every figure is finite.
            return ResultJson.Write(Analysed.Bytes([bytes], options: options)).Length > 0 ? 1 : 0;
        }
        catch (RequestException)
        {
            return 0;
        }
    }

    private static byte[] Damaged(Random random)
    {
        byte[] Sample() => Encoding.UTF8.GetBytes(SampleFile.All[random.Next(SampleFile.All.Count)].Text(random.Next(1 << random.Next(9))));
        byte[] Words(int count) => Encoding.UTF8.GetBytes(string.Concat(random.GetItems(Pieces, count)));

        List<byte> bytes = [.. random.Next(4) == 0 ? Words(random.Next(25)) : Sample()];
        for (var edits = random.Next(6); edits > 0; edits--)
        {
            // Most of what decides a layout is near the start.
            var at = random.Next(Math.Min(bytes.Count, 1 << random.Next(4, 16)) + 1);
            var length = random.Next(Math.Min(bytes.Count - at, 1 << random.Next(12)) + 1);
            switch (random.Next(6))
            {
                case 0:
                    bytes.RemoveRange(at, length);
                    break;
                case 1:
                    bytes.InsertRange(at, Enumerable.Repeat(bytes.GetRange(at, Math.Min(length, 40)), 1 << random.Next(9)).SelectMany(part => part));
                    break;
                case 2:
                    bytes.InsertRange(at, Sample());
                    break;
                case 3:
                    bytes.Insert(at, (byte)random.Next(256));
                    break;
                default:
                    bytes.InsertRange(at, Words(random.Next(1, 4)));
                    break;
            }
        }

        return [.. bytes];
    }
}
