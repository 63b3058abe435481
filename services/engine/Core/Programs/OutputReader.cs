using System.Runtime.CompilerServices;
using System.Text;
using Halfwidth.Contracts;
using Halfwidth.Simulation;

namespace Halfwidth.Engine;

/// <summary>Splits a program's output into lines and records those that are observations.</summary>
/// <param name="channel">If the program calls on it at the start, observations come from there instead.</param>
internal sealed class OutputReader(Stream output, Recorder recorder, RunPlan plan, Channel? channel = null)
{
    private const int BannerLines = 2;
    private const int LinesBeforeCall = 1000;

    private readonly LineParser parser = new(plan.Request.DecimalMark);
    private readonly MetricNames names = new(recorder);
    private byte[] buffer = new byte[1 << 16];
    private int start;
    private int end;
    private long lines;
    private long lastObservationLine;
    private int ambiguousLines;
    private PackedReader? packed;

    public string? Note => packed?.Note;

    /// <summary>The lines that were not observations.</summary>
    public (long Count, string? First) Skipped { get; private set; }

    /// <summary>Reads exactly this many observations, however the bytes arrive. False if the output ends first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Read(int observations)
    {
        while (observations > 0 && packed is null)
        {
            var pending = buffer.AsSpan(start..end);
            var length = pending.IndexOfAny((byte)'\n', (byte)'\r');
            if (length >= 0)
            {
                start += length + 1;
                observations -= length > 0 && Take(pending[..length]) ? 1 : 0;
            }
            else if (!Refill())
            {
                return false;
            }
        }

        return packed?.Read(observations) ?? true;
    }

    /// <summary>
    /// Deals with a last line that has no line end. It may be a number cut short, so it counts only as the one result
    /// that a program prints of a metric before it ends.
    /// </summary>
    public void ReadUnfinishedLine()
    {
        var line = buffer.AsSpan(start..end);
        start = end;
        if (line.IsEmpty)
        {
            return;
        }

        if (plan.Shape == RunShape.ManyShort && parser.Parse(line, out var observation) != LineKind.Chatter && !names.Has(observation.Name))
        {
            Take(line);
        }
        else
        {
            Skip(line);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Take(ReadOnlySpan<byte> line)
    {
        if (lines++ == 0)
        {
            line = WithoutByteOrderMark(line);
        }

        var kind = parser.Parse(line, out var observation);
        if (kind > LineKind.Weighted)
        {
            Reject(kind, line, observation.Name);
            return false;
        }

        lastObservationLine = lines;
        var metric = names.Find(observation.Name);
        if (!metric.IsWanted)
        {
            recorder.CountUnwanted();
        }
        else if (kind == LineKind.Weighted)
        {
            metric.Record(observation.Value, observation.Weight);
        }
        else
        {
            metric.Record(observation.Value);
        }

        return true;
    }

    private void Reject(LineKind kind, ReadOnlySpan<byte> line, ReadOnlySpan<byte> name)
    {
        // "Customers: 10,000" in a banner is no reason to fail, but the one result of a short replication must not be skipped.
        var mayBeBanner = plan.Shape != RunShape.ManyShort && lastObservationLine == 0;
        if (kind == LineKind.Ambiguous && plan.Wants(Encoding.UTF8.GetString(name)) && !(mayBeBanner && ++ambiguousLines <= BannerLines))
        {
            throw new ModelException(
                $"the comma in {Words.Quote(Encoding.UTF8.GetString(line))} is ambiguous: it may be a decimal comma, a thousands separator "
                    + "or come before a weight. Print numbers with a decimal point and no commas, or give --decimal-mark comma or point.");
        }

        if (kind != LineKind.Blank)
        {
            Skip(line);
        }

        if (lines - lastObservationLine > Limits.ChatterLines)
        {
            throw new ModelException(
                $"the program printed {Words.Count(Limits.ChatterLines)} lines in a row that are not observations, such as " +
                $"{Words.Quote(Encoding.UTF8.GetString(line))}. An observation is a line like \"3.2\" or \"wait 3.2\".");
        }
    }

    private void Skip(ReadOnlySpan<byte> line) =>
        Skipped = (Skipped.Count + 1, Skipped.First ?? Encoding.UTF8.GetString(line[..Math.Min(line.Length, Limits.NameLength)]));

    private bool Refill()
    {
        if (end - start >= Limits.LineBytes)
        {
            throw new ModelException($"the program printed a line of more than {Words.Count(Limits.LineBytes)} bytes. "
                + "Print each observation on a line of its own.");
        }

        var pending = buffer.AsSpan(start..end);
        buffer = pending.Length == buffer.Length ? new byte[2 * buffer.Length] : buffer;
        pending.CopyTo(buffer);
        (start, end) = (0, pending.Length);
        if (lines > LinesBeforeCall)
        {
            channel?.Close();
            channel = null;
        }

        var read = channel is null ? output.Read(buffer.AsSpan(end)) : ReadOrAnswer(channel);
        end += read;
        return read > 0 || packed is not null;
    }

    // An SDK calls before its program prints, so looking after each read keeps timing out of the choice.
    private int ReadOrAnswer(Channel called)
    {
        var reading = output.ReadAsync(buffer.AsMemory(end)).AsTask();
        for (var patience = 1; !called.IsCalled && !reading.Wait(patience);)
        {
            patience = Math.Min(patience + 1, 50);
        }

        if (!called.IsCalled)
        {
            return reading.Result;
        }

        (packed, end) = (new(called.Accept(), recorder), start);
        _ = reading.ContinueWith(_ => output.CopyToAsync(Stream.Null), TaskScheduler.Default);
        return 0;
    }

    private static ReadOnlySpan<byte> WithoutByteOrderMark(ReadOnlySpan<byte> line) => line switch
    {
        [0xef, 0xbb, 0xbf, .. var rest] => rest,
        [0xff, 0xfe, ..] or [0xfe, 0xff, ..] or [not 0, 0, not 0, 0, ..] =>
            throw new ModelException("the program prints UTF-16. Have it print UTF-8 or ASCII."),
        _ => line,
    };
}
