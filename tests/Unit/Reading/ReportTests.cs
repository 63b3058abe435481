using System.Text;
using Halfwidth.Reading;

namespace Halfwidth.Tests.Unit;

public class ReportTests
{
    [Theory]
    [InlineData("Packet latency average = 10.5 (1 samples)", "Packet latency average=10.5")]
    [InlineData("  Throughput: 250.5 Mbps", "Throughput=250.5 Mbps")]
    [InlineData("Loss ....... 2.25 %", "Loss=2.25 %")]
    [InlineData("Average delay in queue      0.43 minutes", "Average delay in queue=0.43 minutes")]
    [InlineData("   average # in the node ... =   4.02", "average # in the node=4.02")]
    [InlineData("# of customers: 400", "# of customers=400")]
    [InlineData("Mean stay (days): 10.25 +/- 0.3", "Mean stay (days)=10.25")]
    [InlineData("P(wait > 5) = 0.25", "P(wait > 5)=0.25")]
    [InlineData("95th percentile: 12ms", "95th percentile=12 ms")]
    [InlineData("Server 2 utilisation: 81%", "Server 2 utilisation=81 %")]
    [InlineData("Total cost: -$1,234.50", "Total cost=-1234.5 $")]
    [InlineData("Mittlere Wartezeit: 3,25 min", "Mittlere Wartezeit=3.25 min")]
    [InlineData("The mean wait is 3.5 minutes.", "The mean wait=3.5 minutes")]
    [InlineData("Mean wait: 3 minutes and 24 seconds", "Mean wait=204 s")]
    [InlineData("\e[1mMean wait\e[0m: \e[32m3.5\e[0m", "Mean wait=3.5")]
    [InlineData("2026-01-02 12:00:00,123 - sim - INFO - Mean wait: 3.5", "Mean wait=3.5")]
    [InlineData("INFO:root:Mean wait = 3.5", "Mean wait=3.5")]
    [InlineData("[1] \"Mean wait: 3.5\"", "Mean wait=3.5")]
    [InlineData("system.cpu.ipc   1.25   # IPC: instructions per cycle", "system.cpu.ipc=1.25")]
    [InlineData("Mean wait: np.float64(3.5)", "Mean wait=3.5")]
    [InlineData("[summary] served=400 wait=3.5", "served=400; wait=3.5")]
    [InlineData("policy=fifo, util=0.81, resp=12ms", "util=0.81; resp=12 ms")]
    [InlineData("Throughput: 250 Mbps Loss: 2 %", "Throughput=250 Mbps; Loss=2 %")]
    [InlineData("Mean wait: 3.5 min | Max wait: 9 min", "Mean wait=3.5 min; Max wait=9 min")]
    [InlineData("served 400 wait 3.5", "served=400; wait=3.5")]
    [InlineData("# Total customers:\t\t131\t\t#", "Total customers=131")]
    [InlineData("# mean = 3.5", "mean=3.5")]
    [InlineData("Avg  2: start n/a - response   8.5 - turnaround 198", "start=NaN; response=8.5; turnaround=198")]
    [InlineData("T=1.5 and rho=0.8", "T=1.5; rho=0.8")]
    [InlineData("time to failure: nan", "time to failure=NaN")]
    public void A_label_and_its_unit_stay_as_printed(string line, string read) => Assert.Equal(read, Printed.Read(line + "\n"));

    [Theory]
    [InlineData("Started: 12:30:01")]
    [InlineData("Date: 2026-01-02")]
    [InlineData("Version: 1.2.3")]
    [InlineData("Host: 10.1.1.1")]
    [InlineData("Served: 400/420")]
    [InlineData("Range of waits: 10 - 20")]
    [InlineData("All waits: 1.5 2.5 3.5")]
    [InlineData("95% CI: (1.2, 3.4)")]
    [InlineData("Hash: 12ab34")]
    [InlineData("Car 3 arrives")]
    [InlineData("Car 0 enters the carwash at 12.50.")]
    [InlineData(" 7.0000 Customer00: Waited  0.500")]
    [InlineData("Starting run 3")]
    [InlineData("[ time 244 ] IDLE\n[ time 245 ] IDLE\n[ time 246 ] Run JOB 1 priority 2")]
    [InlineData("see http://localhost:80/a")]
    public void What_is_no_result_is_left_unread(string line) => Assert.Equal("", Printed.Read(line + "\n"));

    [Theory]
    [InlineData("{'name': 'base', 'wait': np.float64(3.5), 'n': np.int64(4), 'ok': True}", "wait=3.5; n=4; ok=1")]
    [InlineData("Results: {'a': {'b': array([2.5]), 'c': 'x, y: 3'}, 'ci': (1.5, 2.5)}", "a.b=2.5; ci[0]=1.5; ci[1]=2.5")]
    [InlineData("{'a': 1.5,\n 'b': {'c': nan}}", "a=1.5; b.c=NaN")]
    [InlineData("starting\n{\n  \"results\": {\n    \"wait\": {\n      \"mean\": 3.5\n    }\n  }\n}", "results.wait.mean=3.5")]
    [InlineData("Result(wait=1.5, cost=2, name='x')", "wait=1.5; cost=2")]
    [InlineData("defaultdict(<class 'int'>, {'lost': 3})", "lost=3")]
    [InlineData("OrderedDict([('a', 1.5), ('b', 2)])", "a=1.5; b=2")]
    [InlineData("{ wait: 1.5, cost: 2 }", "wait=1.5; cost=2")]
    [InlineData("[{\"name\": \"a\", \"wait\": 1}, {\"name\": \"b\", \"wait\": 2}]", "a / wait=1; b / wait=2")]
    [InlineData("{\nwait 3.5", "wait=3.5")]
    public void Structures_are_named_by_their_paths(string text, string read) => Assert.Equal(read, Printed.Read(text + "\n"));

    [Theory]
    [InlineData("wait,cost\n10,60", "wait=10; cost=60")]
    [InlineData("wait;cost\r\r\n10,5;60,25", "wait=10.5; cost=60.25")]
    [InlineData("wait,cost\nnan,60.5", "wait=NaN; cost=60.5")]
    [InlineData("\"\",\"wait\"\n\"1\",1.5", "wait=1.5")]
    [InlineData("   Mean wait  cost\n0       10.5    60", "Mean wait=10.5; cost=60")]
    [InlineData("   wait\n0  10.5", "wait=10.5")]
    [InlineData("        peak time to peak \n        10.5         60.5 ", "peak=10.5; time to peak=60.5")]
    [InlineData("      50%       90% \n0.7586058 1.8892149 ", "50%=0.7586058; 90%=1.8892149")]
    [InlineData("# A tibble: 1 x 2\n   wait  cost\n  <dbl> <dbl>\n1  10.5  60.5", "wait=10.5; cost=60.5")]
    [InlineData("wait   cost\n(min)  (EUR)\n10.5   60.5", "wait=10.5 min; cost=60.5 EUR")]
    [InlineData("            g    h\nstation\nx        2.25  2.0\ny        1.00  3.0", "x / g=2.25; x / h=2; y / g=1; y / h=3")]
    [InlineData("| Metric | Value |\n|---|---|\n| Mean wait | 3 ms |\n| cost | 6 |", "Mean wait=3 ms; cost=6")]
    [InlineData("Server    Busy\n------    ----\nServer 1  0.80\nServer 2  0.70", "Server 1 / Busy=0.8; Server 2 / Busy=0.7")]
    [InlineData("node,delay\n1,3.5\n2,6.5", "node 1 / delay=3.5; node 2 / delay=6.5")]
    [InlineData("a  b\n1.5  2.5\nWARN low memory\n3.5  4.5\n\nWhere they ended\n7.5  8.5", "a=1.5; b=2.5; a=3.5; b=4.5")]
    [InlineData("Two nodes\n\nMean delay    10.5 minutes", "Mean delay=10.5 minutes")]
    [InlineData("10.5 60.5", "column 1=10.5; column 2=60.5")]
    public void A_table_is_read_by_its_header(string text, string read) => Assert.Equal(read, Printed.Read(text + "\n"));

    [Theory]
    [InlineData("Flow 1\n  delay: 10\nFlow 2\n  delay: 100", "Flow 1 / delay=10; Flow 2 / delay=100")]
    [InlineData("Flow 1\ndelay 10\nFlow 2\ndelay 100", "Flow 1 / delay=10; Flow 2 / delay=100")]
    [InlineData("Flow 7 (a -> 1.2)\n\tdelay = 10\nFlow 3 (b -> 1.2)\n\tdelay = 100", "Flow 7 / delay=10; Flow 3 / delay=100")]
    [InlineData("== Urgent ==\nwait 1\n== Routine ==\nwait 9\nlost 2", "Urgent / wait=1; Routine / wait=9; lost=2")]
    [InlineData("Triage\n------\nwait: 1\n\nX-ray\n-----\nwait: 9", "Triage / wait=1; X-ray / wait=9")]
    [InlineData("Triage\nwait: 1\n\nSurgery\nwait: 9", "Triage / wait=1; Surgery / wait=9")]
    [InlineData("All\n  A:\n    x: 1\n  B:\n    x: 2", "A / x=1; B / x=2")]
    [InlineData("A:\n  in:\n    x: 1\n  out:\n    x: 2\nB:\n  in:\n    x: 3", "A / in / x=1; A / out / x=2; B / in / x=3")]
    [InlineData("Queue = 1.5\n\tmax = 3\nDelay = 2.5\n\tmax = 9", "Queue=1.5; Queue / max=3; Delay=2.5; Delay / max=9")]
    [InlineData("Class A: wait=1 lost=2\nClass B: wait=3 lost=4", "Class A / wait=1; Class A / lost=2; Class B / wait=3; Class B / lost=4")]
    [InlineData("flow=1 delay=10\nflow=2 delay=100", "flow 1 / delay=10; flow 2 / delay=100")]
    [InlineData("Machine 0 made 31 parts.\nMachine 1 made 32 parts.", "Machine 0 made=31 parts; Machine 1 made=32 parts")]
    [InlineData("$wait\n[1] 10.5\n\n$cost\n[1] 60.5", "wait=10.5; cost=60.5")]
    [InlineData("Mean wait:\n10.5\nMean cost:\n60.5", "Mean wait=10.5; Mean cost=60.5")]
    public void Headings_keep_equal_labels_apart(string text, string read) => Assert.Equal(read, Printed.Read(text + "\n"));

    [Theory]
    [InlineData("Results:\n  wait: 3.5", "wait=3.5")]
    [InlineData("Starting\n3.5", "value=3.5")]
    [InlineData("name value\nwait 3.5\ncost 4", "wait=3.5; cost=4")]
    [InlineData("Starting the simulation\nqueue 4 0.37", "queue=4")]
    [InlineData("metric,value,weight\nqueue,4,0.37", "queue=4")]
    [InlineData("Customer 1:\n  wait 3\nCustomer 2:\n  wait 4", "wait=3; wait=4")]
    [InlineData("{\n  \"wait\": 3.5,\n  \"cost\": 4\n}", "wait=3.5; cost=4")]
    [InlineData("# rate = 2\nwait 3.5", "wait=3.5")]
    [InlineData("1 2 3\nwait 3.5", "wait=3.5")]
    public void What_the_first_release_read_keeps_its_names(string text, string read) => Assert.Equal(read, Printed.Read(text + "\n"));

    [Fact]
    public void A_stream_of_plain_lines_ignores_other_forms_unless_they_are_asked_for()
    {
        var text = "Arrival rate: 0.9\nservers 2\n" + string.Concat(Enumerable.Range(0, 200).Select(i => $"wait {i % 7 * 3 % 5}\nQueue length: 4\n"));
        string[] Names(string request) => [.. Printed.Values(text, Origin.Stream, request).Select(one => one.Name).Distinct()];

        Assert.Equal(["servers", "wait"], Names("{}"));
        Assert.Equal(["servers", "wait", "Queue length"], Names("{'metrics':['Queue length']}"));
    }

    [Theory]
    [InlineData("Flow 1\n  delay: 10\nFlow 2\n  delay: 100\n", "Flow 2 / delay")]
    [InlineData("node=1 delay=10\nnode=2 delay=100\n", "node 2 / delay")]
    public void Headings_that_take_turns_in_a_stream_keep_their_series_apart(string cycle, string name)
    {
        var values = Printed.Values(string.Concat(Enumerable.Repeat(cycle, 500)), Origin.Stream);

        Assert.Equal(1000, values.Count);
        Assert.Equal(Enumerable.Repeat(100.0, 500), values.Where(one => one.Name == name).Select(one => one.Value));
    }

    [Fact]
    public void A_log_with_a_number_in_each_label_gives_no_metrics() => Assert.Equal(
        "Mean wait=3.5",
        Printed.Read(string.Concat(Enumerable.Range(0, 500).Select(i => $"Ship {i} delay: {i % 7}\n")) + "Mean wait: 3.5\n"));

    [Fact]
    public void A_pattern_reads_what_nothing_else_does_and_takes_over_its_name() => Assert.Equal(
        "wait=2.5; wait=4; lost=1",
        Printed.Read("Ann waited 2.5 at 9\nwait 99\nBob waited 4 at 12\nlost 1\n", request: @"{'patterns':{'wait':'waited (\\S+)'}}"));

    [Theory]
    [InlineData("wait", "NAME=REGEX")]
    [InlineData("wait=no group", "one group")]
    [InlineData("wait=(a)(b)", "one group")]
    [InlineData("wait=(unclosed", "regular expression")]
    [InlineData(@"wait=(\d+)\1", "linear time")]
    public void A_bad_pattern_is_refused_with_the_cause(string pattern, string cause) =>
        Assert.Contains(cause, Assert.Throws<RequestException>(() => Pattern.Read(pattern)).Message);

    [Fact]
    public void A_pattern_that_would_backtrack_for_ever_ends() =>
        Assert.Empty(Printed.Values(new string('a', 5000) + "\n", request: @"{'patterns':['x=(?:a+)+b(\\d)']}"));

    [Fact]
    public void How_the_bytes_arrive_changes_nothing()
    {
        const string Text = "Flow 1\r\n  delay: 10\r\nFlow 2\r\n  delay: 100\r\n\r\nwait  cost\r\n----  ----\r\n1.5   2.5\r\n";
        var trickle = new ChunkStream(Encoding.Unicode.GetBytes(Text).Select(one => new[] { one }), Stream.Null);

        Assert.Equal(4, Printed.Values(Text).Count);
        Assert.Equal(Printed.Values(Text), Printed.Values(trickle, Origin.Execution));
    }
}
