namespace Halfwidth.Tests.Unit;

public class CalendarTests
{
    /// <summary>It grows and shrinks, and its pace leaps, so entries pass between the handful, the wheel and the heap.</summary>
    [Fact]
    public void It_gives_what_a_sorted_set_gives_at_any_size_and_pace() => Assert.All(Enumerable.Range(1, 12), seed =>
    {
        var (chance, discarded) = (new Random(seed), new HashSet<int>());
        var calendar = new Calendar(entry => Assert.True(discarded.Add(entry.Payload)));
        var (pending, issued, cancelled) = (new SortedSet<(double Time, int Priority, int Number)>(), new List<((double, int, int) Key, Ticket Ticket)>(), new HashSet<int>());
        Func<double>[] delays =
        [
            () => -Math.Log(1 - chance.NextDouble()), () => chance.Next(3), () => Math.Pow(1 - chance.NextDouble(), -3),
            () => chance.Next(50) == 0
                ? 1000
                : 0.01,
        ];
        var now = 0.0;
        for (var phase = 0; phase < 12; phase++)
        {
            var (size, scale, delay) = (1 << chance.Next(12), Math.Pow(10, chance.Next(-3, 4)), delays[chance.Next(delays.Length)]);
            for (var step = 0; step < 6000; step++)
            {
                while (pending.Count < size && chance.Next(8) > 0)
                {
                    var key = (Time: now + scale * delay(), Priority: chance.Next(-1, 2), Number: issued.Count);
                    pending.Add(key);
                    issued.Add((key, calendar.Add(key.Time, (sbyte)key.Priority, 0, key.Number)));
                }

                if (issued.Count > 0 && chance.Next(4) == 0)
                {
                    var (key, ticket) = issued[Math.Max(0, issued.Count - 1 - chance.Next(2 * size))];
                    cancelled.UnionWith(pending.Remove(key) ? [key.Item3] : []);
                    calendar.Cancel(ticket);
                }

                if (pending.Count > 0)
                {
                    var next = calendar.Take(now);
                    Assert.True(pending.Min.Number == next.Payload && pending.Remove(pending.Min));
                    now = next.Time;
                }
            }
        }

        Assert.Equal(pending.Select(key => key.Number), pending.Select(_ => calendar.Take(now).Payload).ToList());
        Assert.Equal(double.PositiveInfinity, calendar.Take(now).Time);
        Assert.Equal(cancelled, discarded);
    });
}
