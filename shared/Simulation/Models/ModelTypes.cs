using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using System.Globalization;
using System.Reflection;
using System.Text.Json;

namespace Halfwidth.Simulation;

/// <summary>Marks a model that heeds <see cref="Simulator.StartsFull"/>, which the polarised method needs.</summary>
[AttributeUsage(AttributeTargets.Class)]
public sealed class CanStartFullAttribute : Attribute;

/// <summary>Describes users' models by reflection. <c>[Description]</c> and <c>[Range]</c> on an input are heeded.</summary>
internal static class ModelTypes
{
    /// <summary>Its inputs are the parameters of its longest constructor, then its other settable properties.</summary>
    public static Model Of(Type type)
    {
        var constructor = type.GetConstructors().MaxBy(candidate => candidate.GetParameters().Length)
            ?? throw new ModelException($"{type.Name} has no public constructor.");
        var parameters = constructor.GetParameters();
        var properties = Array.FindAll(type.GetProperties(), property => property.SetMethod is { IsPublic: true, IsStatic: false }
            && KindOf(property.PropertyType) is not null
            && !Array.Exists(parameters, parameter => NameOf(parameter.Name!) == NameOf(property.Name)));
        var usual = Array.TrueForAll(parameters, parameter => parameter.HasDefaultValue)
            ? Attempt(() => Construct(Array.ConvertAll(parameters, parameter => parameter.DefaultValue)))
            : null;
        ModelInput[] inputs =
        [
            .. parameters.Select(one =>
                Describe(one.Name!, one.ParameterType, one.HasDefaultValue ? one.DefaultValue : null, one.GetCustomAttributes())),
            .. properties.Select(one =>
                Describe(one.Name, one.PropertyType, usual is null ? null : one.GetValue(usual), one.GetCustomAttributes())),
        ];
        return new(Describe(type, inputs, usual), (given, recorder) =>
        {
            var model = Construct(Array.ConvertAll(parameters, parameter => Read(given, parameter.Name!, parameter.ParameterType)));
            Array.ForEach(properties, property => property.SetValue(model, Read(given, property.Name, property.PropertyType)));
            return Simulator.Start(model, recorder);
        });

        IModel Construct(object?[] arguments) => (IModel)constructor.Invoke(BindingFlags.DoNotWrapExceptions, null, arguments, null);
    }

    /// <summary>Makes a model of an object. Each replication starts its own shallow copy.</summary>
    public static Model Of(IModel model)
    {
        var copy = typeof(object)
            .GetMethod(nameof(MemberwiseClone), BindingFlags.Instance | BindingFlags.NonPublic)!
            .CreateDelegate<Func<object>>(model);
        return new(Describe(model.GetType(), [], (IModel)copy()), (_, recorder) => Simulator.Start((IModel)copy(), recorder));
    }

    private static string NameOf(string member) => JsonNamingPolicy.CamelCase.ConvertName(member);

    private static InputType? KindOf(Type type) =>
        type == typeof(double) || type == typeof(float) || type == typeof(decimal) ? InputType.Number
        : type == typeof(int) || type == typeof(long) ? InputType.Whole
        : type == typeof(bool) ? InputType.Flag
        : type == typeof(string) || type.IsEnum ? InputType.Text
        : null;

    private static object? Read(ModelInputs given, string member, Type type) => type.IsEnum
        ? Enum.Parse(type, (string)given[NameOf(member)])
        : Convert.ChangeType(given[NameOf(member)], type, CultureInfo.InvariantCulture);

    private static ModelInput Describe(string member, Type type, object? usual, IEnumerable<Attribute> attributes)
    {
        var kind = KindOf(type)
            ?? throw new ModelException($"The input {member} must be a number, a bool, a string or an enum, not {type.Name}.");
        var range = attributes.OfType<RangeAttribute>().FirstOrDefault();
        return new(NameOf(member), kind, attributes.OfType<DescriptionAttribute>().FirstOrDefault()?.Description ?? "")
        {
            Default = usual switch
            {
                null => null,
                bool flag => flag ? "true" : "false",
                _ => Convert.ToString(usual, CultureInfo.InvariantCulture),
            },
            Min = range is null ? null : Convert.ToDouble(range.Minimum, CultureInfo.InvariantCulture),
            Max = range is null ? null : Convert.ToDouble(range.Maximum, CultureInfo.InvariantCulture),
            Choices = type.IsEnum ? Enum.GetNames(type) : null,
        };
    }

    /// <summary>The metrics are those that it declares when started with its usual inputs, its own before its queues'.</summary>
    private static ModelInfo Describe(Type type, ModelInput[] inputs, IModel? usual)
    {
        var names = new List<string>();
        ObservationSink? Note(string name)
        {
            names.Add(name);
            return null;
        }

        var recorder = new Recorder(default, 0, 0, Note);
        if (usual is not null)
        {
            Attempt(() => Simulator.Start(usual, recorder));
        }

        var metrics = names.OrderBy(name => name.Split('.')[^1] is "queue" or "utilisation" or "items");
        return new(
            type.Name, type.GetCustomAttribute<DescriptionAttribute>()?.Description ?? "", inputs,
            [.. recorder.Curves.Select(curve => curve.Name), .. metrics])
        {
            MayHaveOtherMetrics = true,
            Defaults = recorder.Curves.Count > 0 ? ModelInfo.OfExecutions : null,
            CanStartFull = type.IsDefined(typeof(CanStartFullAttribute)),
        };
    }

    // A model that throws here will throw again in its own run, where the user is told.
    private static T? Attempt<T>(Func<T> make)
        where T : class
    {
        try
        {
            return make();
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            return null;
        }
    }
}
