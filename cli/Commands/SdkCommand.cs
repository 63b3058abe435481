using System.CommandLine;
using Halfwidth.Contracts;

namespace Halfwidth.Cli;

internal sealed class SdkCommand : Verb
{
    // Existing Akaroa programs include it under all of these names.
    private static readonly string[] AkaroaNames = ["akaroa.h", "akaroa.H", "AKAROA.h", "akaroa/distributions.H", "akaroa/ak_message.H"];

    private readonly Argument<string> language = new("language") { Description = "c (for C and C++) or python" };
    private readonly Argument<string> folder = new("folder") { Description = "Where to write", DefaultValueFactory = _ => "." };

    public SdkCommand()
        : base("sdk", "Write out the C headers or the Python module")
    {
        Add(language);
        Add(folder);
    }

    public override int Run(Invocation invocation)
    {
        var isPython = new UserValue("language", invocation.Parsed.GetRequiredValue(language)).OneOf(["c", "c++", "python"]) == "python";
        (string Name, string Source)[] files = isPython
            ? [("halfwidth.py", "halfwidth.py")]
            : [("halfwidth.h", "halfwidth.h"), .. AkaroaNames.Select(name => (name, "akaroa.h"))];
        foreach (var (name, source) in files)
        {
            var path = Path.Combine(invocation.Parsed.GetRequiredValue(folder), name);
            using var reader = new StreamReader(typeof(SdkCommand).Assembly.GetManifestResourceStream(source)!);
            var text = reader.ReadToEnd();
            if (File.Exists(path) && File.ReadLines(path).FirstOrDefault() != text[..text.IndexOf('\n')])
            {
                throw new RequestException(
                    $"{Format.Quote(path)} exists and is not Halfwidth's, so it was left alone. Name another folder.");
            }

            Directory.CreateDirectory(Path.GetDirectoryName(path)!);
            File.WriteAllText(path, text);
            Terminal.Print(path + "\n");
        }

        return ExitCodes.Success;
    }
}
