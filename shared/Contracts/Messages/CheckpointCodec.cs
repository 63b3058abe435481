using Halfwidth.Statistics;

namespace Halfwidth.Contracts;

/// <summary>
/// Checkpoints as bytes, for messages and for the analyser's table. Doubles keep their bits, and a checkpoint that
/// follows another of its replication gives only the batches that are new.
/// </summary>
internal static class CheckpointCodec
{
    // Version 1 lacks IsOfProgram, IsOfSeries, the notes of each metric, the extremes of each batch and what a program printed.
    // Version 2 lacks curves and draws, and is never abridged.
    private const byte Version = 3;

    public static byte[] Encode(IReadOnlyList<Checkpoint> checkpoints)
    {
        using var bytes = new MemoryStream();
        using var writer = new BinaryWriter(bytes);
        writer.Write(Version);
        writer.Write(checkpoints.Count);
        var (last, curves) = (default(Checkpoint), new CurveCodec());
        foreach (var checkpoint in checkpoints)
        {
            writer.Write(checkpoint.Substream);
            writer.Write(checkpoint.Round);
            writer.Write(checkpoint.Observations);
            writer.Write((byte)checkpoint.Ending);
            writer.Write(checkpoint.Failure ?? "");
            writer.Write(checkpoint.IsOfProgram);
            writer.Write(checkpoint.IsOfSeries);
            Write(writer, checkpoint.Unused);
            writer.Write7BitEncodedInt(checkpoint.Metrics.Count);
            foreach (var metric in checkpoint.Metrics)
            {
                writer.Write(metric.Name);
                SummaryCodec.Write(writer, metric.Summary, last?.SummaryOf(metric.Name) ?? Summary.Empty);
                Write(writer, metric.Notes);
            }

            curves.Write(writer, checkpoint.Curves);
            Write(writer, checkpoint.Draws);
            last = checkpoint;
        }

        return bytes.ToArray();
    }

    /// <summary>About the most bytes that it takes.</summary>
    public static long Size(Checkpoint checkpoint, Checkpoint? after = null) =>
        checkpoint.Metrics.Sum(metric => SummaryCodec.Size(metric.Summary, after?.SummaryOf(metric.Name) ?? Summary.Empty))
        + checkpoint.Draws.Sum(draws => SummaryCodec.Size(draws.Summary, Summary.Empty))
        + CurveCodec.Size(checkpoint.Curves);

    public static Checkpoint[] Decode(byte[] bytes)
    {
        using var reader = new BinaryReader(new MemoryStream(bytes));
        var version = reader.ReadByte();
        if (version > Version)
        {
            throw new InvalidDataException("These checkpoints were written by a later Halfwidth.");
        }

        var (checkpoints, curves) = (new Checkpoint[reader.ReadInt32()], new CurveCodec());
        for (var i = 0; i < checkpoints.Length; i++)
        {
            var (substream, round, observations) = (reader.ReadInt32(), reader.ReadInt32(), reader.ReadInt64());
            var (ending, failure) = ((Ending)reader.ReadByte(), ReadText(reader));
            var (isOfProgram, isOfSeries) = version > 1 ? (reader.ReadBoolean(), reader.ReadBoolean()) : default;
            var unused = reader.ReadBoolean() ? ReadUnused(reader, version) : null;
            var metrics = new MetricSummary[reader.Read7BitEncodedInt()];
            for (var m = 0; m < metrics.Length; m++)
            {
                var name = reader.ReadString();
                var summary = SummaryCodec.Read(reader, i > 0 ? checkpoints[i - 1].SummaryOf(name) : Summary.Empty, version);
                metrics[m] = new(name, summary) { Notes = version > 1 && reader.ReadBoolean() ? ReadNotes(reader) : MetricNotes.None };
            }

            checkpoints[i] = new(substream, round, observations, metrics)
            {
                Ending = ending,
                Failure = failure,
                IsOfProgram = isOfProgram,
                IsOfSeries = isOfSeries,
                Unused = unused,
                Curves = version > 2 ? curves.Read(reader) : [],
                Draws = version > 2 ? ReadDraws(reader, version) : [],
            };
        }

        return checkpoints;
    }

    private static void Write(BinaryWriter writer, Unused? unused)
    {
        writer.Write(unused is not null);
        if (unused is not null)
        {
            writer.Write(unused.Lines);
            writer.Write(unused.FirstLine ?? "");
            writer.Write(unused.Note ?? "");
            writer.Write(unused.Names.Count);
            foreach (var name in unused.Names)
            {
                writer.Write(name);
            }

            writer.Write(unused.Printed ?? "");
        }
    }

    private static void Write(BinaryWriter writer, MetricNotes notes)
    {
        writer.Write(notes != MetricNotes.None);
        if (notes != MetricNotes.None)
        {
            writer.Write(notes.Unit ?? "");
            writer.Write(notes.IsFromReport);
            writer.Write(notes.LeftOutAs ?? "");
            writer.Write(notes.Doubt ?? "");
            writer.Write7BitEncodedInt64(notes.Missing);
            writer.Write(notes.HasWeights);
            writer.Write7BitEncodedInt64(notes.SteadySteps);
        }
    }

    private static void Write(BinaryWriter writer, IReadOnlyList<DrawSummary> draws)
    {
        writer.Write7BitEncodedInt(draws.Count);
        foreach (var (name, mean, summary) in draws)
        {
            writer.Write(name);
            writer.Write(mean);
            SummaryCodec.Write(writer, summary with { Extremes = default }, Summary.Empty);
        }
    }

    private static DrawSummary[] ReadDraws(BinaryReader reader, byte version) =>
    [
        .. Enumerable.Range(0, reader.Read7BitEncodedInt())
            .Select(_ => new DrawSummary(reader.ReadString(), reader.ReadDouble(), SummaryCodec.Read(reader, Summary.Empty, version))),
    ];

    private static MetricNotes ReadNotes(BinaryReader reader) => new()
    {
        Unit = ReadText(reader),
        IsFromReport = reader.ReadBoolean(),
        LeftOutAs = ReadText(reader),
        Doubt = ReadText(reader),
        Missing = reader.Read7BitEncodedInt64(),
        HasWeights = reader.ReadBoolean(),
        SteadySteps = reader.Read7BitEncodedInt64(),
    };

    private static Unused ReadUnused(BinaryReader reader, byte version) => new(
        Lines: reader.ReadInt64(),
        FirstLine: ReadText(reader),
        Note: ReadText(reader),
        Names: [.. Enumerable.Range(0, reader.ReadInt32()).Select(_ => reader.ReadString())])
    {
        Printed = version > 1 ? ReadText(reader) : null,
    };

    private static string? ReadText(BinaryReader reader) => reader.ReadString() is { Length: > 0 } text ? text : null;
}
