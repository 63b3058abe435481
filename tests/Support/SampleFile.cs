using System.Globalization;

namespace Halfwidth.Tests;

/// <summary>A made-up file of any length in the layout of some tool. Its waits are normal, with mean 10 and deviation 1.</summary>
/// <param name="Metric">The name under which the waits should be found.</param>
/// <param name="Row">Is given the row's number and its wait.</param>
internal sealed record SampleFile(string Name, string Metric, string Start, Func<int, string, string> Row, string End = "")
{
    public const double Mean = 10;

    private const string BehaviorSpace = """
        "BehaviorSpace results (NetLogo 6.4.0)"
        "Ward.nlogo"
        "beds"
        "03/04/2026 09:30:00:000 +0100"
        "min-pxcor","max-pxcor","min-pycor","max-pycor"
        "-25","25","-25","25"

        """;

    public static IReadOnlyList<SampleFile> All { get; } =
    [
        new("numbers", "value", "", (_, wait) => $"{wait}\n"),
        new("csv", "wait", "customer,wait,desk\n", (i, wait) => $"{i},{wait},front\n"),
        new("units row", "wait", "Ward 3, spring\n\nwait;beds\n[min];[-]\n", (i, wait) => $"{wait};{i * 37 % 101}\n"),
        new("rows quoted whole", "wait", "\"n;wait\"\n", (i, wait) => $"\"{i};{wait}\"\n"),
        new("markdown", "wait", "## Waits\n\n| n | wait |\n|--:|:---|\n", (i, wait) => $"| {i} | {wait} |\n", "\nSee table 2.\n"),
        new("money", "wait", "n,wait\n", (i, wait) => $"{i},€ {wait}\n"),
        new("named lines", "wait", "", (_, wait) => $"wait {wait}\n"),
        new("blocks", "wait", "", (i, wait) => $"----- Step {i} -----\nwait = {wait}   free = {i * 37 % 101}\n"),
        new(
            "log with tables",
            "Press",
            "LAMMPS (29 Aug 2024)\nCreated 4000 atoms\n",
            (i, wait) => (i % 500, i / 500 % 2) switch
            {
                (0, 0) => "Loop time of 0.4 on 1 procs\n\n   Step   Press   Volume\n",
                (0, 1) => "Loop time of 0.5 on 1 procs\n\n   Step   Volume   Lx   Press\n",
                _ => "",
            } + (i / 500 % 2 == 0 ? $"   {i}   {wait}   4738.2\n" : $"   {i}   4738.2   16.8   {wait}\n"),
            "Total wall time: 0:00:01\n"),
        new("json lines", "times.wait", "", (i, wait) => $"{{\"n\":{i},\"times\":{{\"wait\":{wait}}}}}\n"),
        new("json array", "wait", "[", (i, wait) => $"{(i > 0 ? "," : "")}{{\"wait\":{wait},\"note\":\"a]b\"}}", "]"),
        new(
            "sumo",
            "waitingTime",
            "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<!-- <configuration value=\"7\"/> -->\n<tripinfos>\n",
            (i, wait) => $"  <tripinfo id=\"flow.{i}\" depart=\"{2 * i}.00\" waitingTime=\"{wait}\" vType=\"car\"/>\n",
            "</tripinfos>\n"),
        new(
            "netlogo table",
            "mean wait",
            BehaviorSpace + "\"[run number]\",\"beds\",\"[step]\",\"mean wait\"\n",
            (i, wait) => $"\"{1 + (i % 2)}\",\"12\",\"{i / 2}\",\"{wait}\"\n"),
        new(
            "netlogo spreadsheet",
            "mean wait",
            BehaviorSpace + "\"[run number]\",\"1\",\"1\",\"2\",\"2\"\n\"beds\",\"12\",,\"12\",\n\"[total steps]\",\"99\",\"99\",\"99\",\"99\"\n\n"
                + "\"[all run data]\",\"[step]\",\"mean wait\",\"[step]\",\"mean wait\"\n",
            (i, wait) => i % 2 == 0 ? $",\"{i / 2}\",\"{wait}\"" : $",\"{i / 2}\",\"{wait}\"\n"),
        new(
            "netlogo lists",
            "waits[1]",
            BehaviorSpace + "\"[reporter]\",\"[run number]\",\"beds\",\"[step]\",\"[0]\",\"[1]\"\n",
            (i, wait) => $"\"waits\",\"1\",\"12\",\"{i}\",\"{i * 37 % 101}\",\"{wait}\"\n"),
        new("mesa", "Wait", ",RunId,iteration,Step,width,Wait\n", (i, wait) => $"{i},{i % 4},{i % 4},{i / 4},20,{wait}\n"),
        new(
            "omnet vectors",
            "Ward.desk.wait:vector",
            "version 3\nrun General-0\nattr configname General\n\nvector 0 Ward.desk wait:vector ETV\nattr unit s\n",
            (i, wait) => $"0\t{i}\t{i}.5\t{wait}\n"),
        new(
            "scavetool",
            "Ward.desk.wait:vector",
            "run,type,module,name,attrname,attrvalue,vectime,vecvalue\nr0,vector,Ward.desk,wait:vector,,,\"{times}\",\"",
            (_, wait) => $"{wait} ",
            "\"\nr0,attr,Ward.desk,wait:vector,unit,s,,\n"),
    ];

    public static SampleFile Named(string name) => All.First(sample => sample.Name == name);

    public static IEnumerable<double> Waits(int rows)
    {
        var random = new Random(1);
        for (var i = 0; i < rows; i++)
        {
            var normal = Math.Sqrt(-2 * Math.Log(1 - random.NextDouble())) * Math.Cos(2 * Math.PI * random.NextDouble());
            yield return Math.Round(Mean + normal, 4);
        }
    }

    public IEnumerable<string> Pieces(int rows)
    {
        var start = Start.Split("{times}");
        var times = Enumerable.Range(0, start.Length > 1 ? rows : 0).Select(i => $"{i} ");
        var body = Waits(rows).Select((wait, i) => Row(i, wait.ToString("F4", CultureInfo.InvariantCulture)));
        return times.Prepend(start[0]).Concat(start.Skip(1)).Concat(body).Append(End);
    }

    public string Text(int rows) => string.Concat(Pieces(rows));
}
