namespace Halfwidth.Simulation;

/// <summary>What a user needs to know of a model in order to run it.</summary>
/// <param name="Metrics">The main one first. Empty if they are not known until the model runs.</param>
internal sealed record ModelInfo(string Name, string Description, IReadOnlyList<ModelInput> Inputs, IReadOnlyList<string> Metrics)
{
    /// <summary>The <see cref="Defaults"/> of a model that ends by itself.</summary>
    public static IReadOnlyDictionary<string, string> OfExecutions { get; } = new Dictionary<string, string> { ["method"] = "independent" };

    /// <summary>It runs as a process of its own.</summary>
    public bool IsProgram { get; init; }

    /// <summary>It is a program whose process runs one replication after another.</summary>
    [System.Text.Json.Serialization.JsonIgnore]
    public bool IsWorker { get; init; }

    /// <summary>Other inputs may give it metrics that are not listed.</summary>
    public bool MayHaveOtherMetrics { get; init; }

    /// <summary>It is known to run until it is stopped.</summary>
    public bool NeverEnds { get; init; }

    /// <summary>Fields of a request, as a user would type them, that hold for this model unless the request sets them.</summary>
    public IReadOnlyDictionary<string, string>? Defaults { get; init; }

    /// <summary>It heeds <see cref="Recorder.StartsFull"/>, as the polarised method needs.</summary>
    public bool CanStartFull { get; init; }
}

internal sealed record ModelInput(string Name, InputType Type, string Description)
{
    /// <summary>The default as a user would type it, or null if a value must be given.</summary>
    public string? Default { get; init; }

    public double? Min { get; init; }

    public double? Max { get; init; }

    /// <summary>The only values that a text input may take.</summary>
    public IReadOnlyList<string>? Choices { get; init; }

    /// <summary>It begins an argument of a program, which would take text that starts with a dash for an option.</summary>
    public bool RefusesLeadingDash { get; init; }
}

internal enum InputType
{
    Number,
    Whole,
    Text,
    Flag,
}
