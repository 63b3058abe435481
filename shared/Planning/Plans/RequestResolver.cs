using Halfwidth.Simulation;
using Halfwidth.Statistics;

namespace Halfwidth.Planning;

/// <summary>Checks a request against its model and fills in every default, so that it means the same wherever it runs.</summary>
internal static class RequestResolver
{
    public const double UsualPrecision = 0.05;
    public const double UsualConfidence = 0.95;
    public const long UsualMaxObservations = 1_000_000_000;
    public const int UsualPriority = 5;
    private const int UsualPolarised = 20;

    public static ModelInfo FindModel(string? name, IReadOnlyList<ModelInfo> models)
    {
        string[] names = [.. models.Select(model => model.Name)];
        var found = name is null
            ? throw new RequestException($"Name a model: {Format.List(names, "or")}.", "model")
            : Spelling.Resolve(name, names, "model", "model");
        return models.First(model => model.Name == found);
    }

    public static RunRequest Resolve(RunRequest request, ModelInfo model, Parallelism usualParallel)
    {
        foreach (var setting in Settings.OfRun)
        {
            setting.Check(request);
        }

        request = ExecutionOptions.Resolve(request, model);
        var method = Method.Find(request.Method ?? "") ?? Method.Default;
        RefuseUnheededOptions(request, method);
        if (request.Objective is not null || request.SubjectTo.Count > 0)
        {
            request =
                RaceOptions.Resolve(Scenarios.WithFirst(ResolveVary(request, model)), method, name => ResolveMetric(name, model).Name);
        }
        else if (request.Vary.Count > 0)
        {
            request = ResolveComparison(request, model, method);
        }

        var resolved = request with
        {
            Model = request.Program is null ? model.Name : null,
            Inputs = ResolveInputs(request.Inputs, model),
            Metrics = ResolveMetrics(request.Metrics, model),
            Precision = request.Precision ?? (request.Absolute is null ? UsualPrecision : null),
            Confidence = request.Confidence ?? UsualConfidence,
            Parallel = request.Parallel ?? usualParallel,
            Seed = request.Seed ?? Random.Shared.Next(1, int.MaxValue),
            Generator = request.Generator ?? Generator.Xoshiro,
            Method = method.Name,
            Options = method.WithDefaults(request.Options, model.NeverEnds),
            MaxObservations = request.MaxObservations ?? UsualMaxObservations,
        };

        resolved = resolved.Thresholds.Count == 0 ? resolved : ResolveThresholds(resolved, model);
        resolved = resolved.Controls.Count == 0 ? resolved : ResolveControls(resolved, model, method);
        RefuseUnsuitedStatistics(resolved);
        RefuseFloorAboveLimit(resolved);
        RaceOptions.RefuseExactConstraints(resolved);
        if (model.IsProgram && resolved.Parallel?.Count * new RunPlan(resolved).Scenarios.Count > Limits.ProgramReplications)
        {
            throw new RequestException(
                $"parallel must be at most {Limits.ProgramReplications} for a program, since each replication is a process.",
                "parallel");
        }

        if (resolved.Options.Times > resolved.Options.Horizon)
        {
            throw new RequestException("times must be at most the horizon, since each is a different observation.", "times");
        }

        return method.Sampling(resolved.Options).IsPolarised ? resolved with { Parallel = ResolvePolarised(request, model) } : resolved;
    }

    /// <summary>Checks the name and each value of the inputs that vary.</summary>
    internal static RunRequest ResolveVary(RunRequest request, ModelInfo model) => request with
    {
        Vary =
        [
            .. request.Vary.Select(variation =>
            {
                var name = Spelling.Resolve(variation.Input, [.. model.Inputs.Select(one => one.Name)], $"input of {model.Name}", "vary");
                var input = model.Inputs.First(one => one.Name == name);
                return new Variation(name, [.. variation.Values.Select(value => ReadInput(input, Format.Exact(value)))]);
            }),
        ],
    };

    private static RunRequest ResolveComparison(RunRequest request, ModelInfo model, Method method)
    {
        var varied = ResolveVary(request, model);
        if (Scenarios.Count(varied) is < 2 or > Limits.Scenarios)
        {
            throw new RequestException($"A comparison needs 2 to {Limits.Scenarios} scenarios, as in --vary servers=1,2,3.", "vary");
        }

        return method is AutoMethod or IndependentMethod
            ? Scenarios.WithFirst(varied)
            : throw new RequestException("A comparison uses the method auto or independent.", "method");
    }

    /// <summary>A threshold with no name is for the first metric, and one that names another metric asks for that too.</summary>
    private static RunRequest ResolveThresholds(RunRequest request, ModelInfo model)
    {
        var usual = request.Metrics is [var first, ..] ? first.Name : "value";
        var thresholds = request.Thresholds
            .Select(one => one with { Metric = ResolveMetric(one.Metric.Length > 0 ? one.Metric : usual, model).Name })
            .ToArray();
        if (thresholds.DistinctBy(one => one.Metric).Count() < thresholds.Length)
        {
            throw new RequestException("A metric can have only one threshold.", "thresholds");
        }

        var metrics = request.Metrics.UnionBy(thresholds.Select(one => new MetricRequest(one.Metric)), metric => metric.Name);
        return request with { Thresholds = thresholds, Metrics = request.Metrics.Count == 0 ? [] : [.. metrics] };
    }

    private static RunRequest ResolveControls(RunRequest request, ModelInfo model, Method method)
    {
        var controls = request.Controls.Select(text => Control.Read(new("controls", text))).ToList();
        var refusal = request switch
        {
            { Vary.Count: > 0 } => "A comparison takes no controls. Its common random numbers do their work.",
            _ when method is not (AutoMethod or IndependentMethod) =>
                $"Controls go with the method auto or independent, not {method.Name}.",
            _ when model.IsProgram && controls.Contains(null) =>
                "--controls auto needs a .NET or built-in model, whose draws Halfwidth makes. Have the program give the mean of its "
                + "draws, and name that with --control NAME=MEAN.",
            _ when controls.Count > Limits.Controls => $"A run can have at most {Limits.Controls} controls.",
            _ when controls.DistinctBy(control => control?.Metric).Count() < controls.Count => "A control is given twice.",
            _ => null,
        };
        string Spelt(Control? control) =>
            control is null ? Control.Auto : (control with { Metric = ResolveMetric(control.Metric, model).Name }).ToString();
        return refusal is null ? request with { Controls = controls.ConvertAll(Spelt) } : throw new RequestException(refusal, "controls");
    }

    private static void RefuseUnsuitedStatistics(RunRequest request)
    {
        var hasQuantiles = request.Quantiles.Count > 0 || request.Metrics.Any(metric => metric.Quantiles.Count > 0);
        var hasThresholds = request.Thresholds.Count > 0 || request.Metrics.Any(metric => metric.Threshold is not null);
        if (request.Vary.Count > 0 && (hasQuantiles || hasThresholds))
        {
            throw new RequestException("A comparison takes no quantile or threshold. To compare tails, use --exceeds.", "quantiles");
        }

        if (request.Options.Times is not null && (hasQuantiles || request.Variance || request.Metrics.Any(metric => metric.Variance)))
        {
            throw new RequestException($"The method {request.Method} gives no quantile or variance. Use auto.", "method");
        }
    }

    private static void RefuseFloorAboveLimit(RunRequest request)
    {
        if (request.MinObservations > request.MaxObservations)
        {
            throw new RequestException("--min-observations is above --max-observations. Raise that too.", "minObservations");
        }

        if (request.MinReplications > request.Replications)
        {
            throw new RequestException("--min-replications is above --replications.", "minReplications");
        }
    }

    private static int ResolvePolarised(RunRequest request, ModelInfo model) => (request.Parallel?.Count ?? UsualPolarised) switch
    {
        _ when !model.CanStartFull => throw new RequestException(
            "The method polarised needs a model that can start full, such as mm1k, "
                + $"or a program with {Manifest.Polarity} in its arguments.",
            "method"),
        >= 4 and var count when count % 2 == 0 => count,
        _ => throw new RequestException("parallel must be even and at least 4 for the method polarised.", "parallel"),
    };

    private static void RefuseUnheededOptions(RunRequest request, Method method)
    {
        var stray = Settings.OfMethods.FirstOrDefault(option => option.Get(request) is not null && !method.Options.Contains(option.Name));
        if (stray is not null)
        {
            var heeding = Method.All.Where(other => other.Options.Contains(stray.Name)).Select(other => other.Name);
            throw new RequestException(
                $"{stray.Flag} is not an option of the method {method.Name}. It goes with {Format.List(heeding, "or")}.",
                stray.Name);
        }
    }

    private static Dictionary<string, object> ResolveInputs(IReadOnlyDictionary<string, object> given, ModelInfo model)
    {
        string[] names = [.. model.Inputs.Select(input => input.Name)];
        var texts = new Dictionary<string, string>();
        foreach (var (name, value) in given)
        {
            texts[Spelling.Resolve(name, names, $"input of {model.Name}", $"inputs.{name}")] = Format.Exact(value);
        }

        return model.Inputs.ToDictionary(input => input.Name, input => ReadInput(input, texts.GetValueOrDefault(input.Name)));
    }

    public static object ReadInput(ModelInput input, string? text)
    {
        var field = $"inputs.{input.Name}";
        text ??= input.Default ?? throw new RequestException($"{input.Name} has no default: give it with --set {input.Name}=VALUE.", field);
        var typed = new UserValue(input.Name, text) { Field = field };
        return input.Type switch
        {
            InputType.Number => typed.Number(input.Min ?? double.MinValue, input.Max ?? double.MaxValue),
            InputType.Whole => (double)typed.Whole((long)(input.Min ?? int.MinValue), (long)(input.Max ?? int.MaxValue)),
            InputType.Flag => typed.Flag(),
            _ when input.Choices is { } choices => typed.OneOf(choices),
            _ when typed.Text.Length > Limits.TextInputLength || typed.Text.Contains('\0') =>
                throw typed.Refuse($"text of at most {Limits.TextInputLength} characters, none of them NUL"),
            _ when input.RefusesLeadingDash && typed.Text.StartsWith('-') =>
                throw typed.Refuse("text that does not start with a dash, which the program would take for an option"),
            _ => typed.Text,
        };
    }

    private static MetricRequest[] ResolveMetrics(IReadOnlyList<MetricRequest> metrics, ModelInfo model)
    {
        if (metrics.Count > Limits.Metrics)
        {
            throw new RequestException($"A run can have at most {Limits.Metrics} metrics, not {metrics.Count}.", "metrics");
        }

        var resolved = metrics.Count > 0
            ? metrics.Select(metric => ResolveMetric(metric, model)).ToArray()
            : [.. model.Metrics.Take(1).Select(name => new MetricRequest(name))];
        var names = new HashSet<string>();
        return Array.Find(resolved, metric => !names.Add(metric.Name)) is { } repeated
            ? throw new RequestException($"The metric {Format.Quote(repeated.Name)} is given twice.", "metrics")
            : resolved;
    }

    private static MetricRequest ResolveMetric(MetricRequest metric, ModelInfo model)
    {
        if (metric.Name.Length is 0 or > Limits.NameLength)
        {
            throw new RequestException($"A metric needs a name of 1 to {Limits.NameLength} characters.", "metrics");
        }

        foreach (var setting in Settings.OfMetric)
        {
            setting.Check(metric);
        }

        return model.Metrics.Count == 0 || model.MayHaveOtherMetrics
            ? metric
            : metric with
            {
                Name = Spelling.Resolve(metric.Name, model.Metrics, $"metric of {model.Name}", "metrics"),
            };
    }
}
