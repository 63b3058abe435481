namespace Halfwidth.Tests.EndToEnd;

/// <summary>A catalogue of small programs. Each notes its process in the folder <c>running</c>.</summary>
internal static class TestCatalogue
{
    /// <summary>While the file <c>hold</c> exists, this execution of <c>day</c> does not end, nor does one before it.</summary>
    public const int LastHeld = 12;

    public static string Write(Scratch scratch)
    {
        Directory.CreateDirectory(scratch["models/running"]);
        scratch.Write("models/model.py", """
            import os, random, sys, time
            kind, text = sys.argv[1:3]
            open(f"running/{os.getpid()}", "w").close()
            if kind == "killer":
                os.kill(os.getppid(), 9)
            random.seed(int(os.environ["HALFWIDTH_SEED"]))
            if kind == "crash":
                sys.exit(f"got {sys.argv[2:]} and {[name for name in os.environ if '__' in name]}")
            if kind == "hang":
                time.sleep(1000)
            for count in range(10 ** 12):
                print(random.expovariate(1), flush=True)
                # While this file exists the run cannot finish, so a fault is sure to come in mid-run.
                while count >= 2000 and count % 100 == 0 and os.path.exists("hold"):
                    time.sleep(0.05)
                # At full speed it would starve a broker or a database that is starting again.
                if count > 20000 and count % 200 == 0:
                    time.sleep(0.02)
            """);
        foreach (var kind in (string[])["steady", "crash", "hang", "killer"])
        {
            scratch.Write($"models/{kind}.yaml", $$$"""
                program: [/usr/bin/python3, model.py, {{{kind}}}, "--text={text}"]
                inputs: {text: {type: text, default: none}}
                silence: {{{(kind == "hang" ? "2s" : "5m")}}}
                """);
        }

        scratch.Write("models/day.py", $"""
            import os, random, time
            number = int(os.environ["HALFWIDTH_REPLICATION"])
            print(number, file=open("started", "a"), flush=True)
            while number in (5, {LastHeld}) and os.path.exists("hold"):
                time.sleep(0.05)
            print("wait", random.Random(int(os.environ["HALFWIDTH_SEED"])).gauss(10, 1))
            """);
        scratch.Write("models/day.yaml", "program: [/usr/bin/python3, -S, day.py]");
        scratch.Write("models/rising.yaml", @"program: [printf, 'level@0 5.{seed}\nlevel@1 7.{seed}\n']");
        scratch.Write("models/quick.yaml", "program: [echo, 'wait 5.{seed}']");
        return scratch["models"];
    }
}
