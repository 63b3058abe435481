using System.Text;
using Halfwidth.Analyser;
using Halfwidth.Reading;

namespace Halfwidth.Tests.Unit;

/// <summary>Analyses files, or bytes that stand for them, as the command does.</summary>
internal static class Analysed
{
    public static RunResult Text(string text, string request = "{}", DataOptions? options = null) =>
        Bytes([Encoding.UTF8.GetBytes(text)], request, options);

    public static RunResult Bytes(byte[][] files, string request = "{}", DataOptions? options = null) =>
        Of([.. files.Select((_, i) => Format.Exact(i))], request, options, name => new MemoryStream(
            files[new UserValue("", name).Whole(0, files.Length)]));

    public static RunResult Piped(byte[] bytes) => Of(["-"], "{}", null, _ => new ChunkStream([bytes], Stream.Null));

    public static string Refusal(byte[] file, DataOptions? options = null) =>
        Assert.Throws<RequestException>(() => Bytes([file], options: options)).Message;

    public static RunResult Outside(string name, string request = "{}", DataOptions? options = null) =>
        Of([OutsideData.File(name)], request, options, TextFile.Open);

    public static string Lines<T>(IEnumerable<T> values) => string.Concat(values.Select(value => Format.Exact(value!) + "\n"));

    public static double[] Noise(int count, int seed = 1)
    {
        var random = new Random(seed);
        return [.. Enumerable.Range(0, count).Select(_ => 10 + random.NextDouble())];
    }

    public static string Message(this RunResult result, string code) => result.Warnings.First(warning => warning.Code == code).Message;

    private static RunResult Of(string[] names, string request, DataOptions? options, Func<string, Stream> open) =>
        RecordedResult.Of(Recording.Read(names, Runs.Request(request), options ?? new(), open, TestContext.Current.CancellationToken));
}
