using System.Reflection;
using Halfwidth.Contracts;
using Halfwidth.Reading;
using Halfwidth.Simulation;

namespace Halfwidth.Files;

/// <summary>Finds the models in a .NET assembly. Loading one runs its code.</summary>
internal static class ModelAssembly
{
    private const string Extension = ".dll";

    /// <summary>The model that <c>./Models.dll</c> or <c>./Models.dll:Name</c> means, or null if the text is no such thing.</summary>
    public static Model? Named(string text)
    {
        var end = text.LastIndexOf(Extension, StringComparison.OrdinalIgnoreCase) + Extension.Length;
        if (end < Extension.Length || text[end..] is not ("" or [':', ..]))
        {
            return null;
        }

        var path = text[..end];
        TextFile.Open(path).Dispose();
        var models = Read(path);
        var model =
            models.Count == 0
                ? throw new RequestException($"{Words.Quote(path)} is not a .NET assembly with a public class that implements IModel.")
            : end < text.Length
                ? RequestResolver.FindModel(text[(end + 1)..], models.ConvertAll(one => one.Info)) is var info
                        ? models.Find(one => one.Info == info)!
                    : null!
            : models is [var only] ? only
            : throw new RequestException(
                $"Name one of its models, as in {path}:{models[0].Info.Name}. "
                    + $"It has {Words.List(models.Select(one => one.Info.Name), "and")}."
            );
        return model with { Info = model.Info with { Name = text } };
    }

    /// <summary>None for a library that a model merely depends on.</summary>
    public static List<Model> Read(string path)
    {
        var toolkit = typeof(IModel).Assembly.GetName().Name;
        try
        {
            var name = AssemblyName.GetAssemblyName(path).Name ?? "";
            var isOurs = File.Exists(Path.Combine(AppContext.BaseDirectory, name + Extension));
            return
                !isOurs && Assembly.LoadFrom(path) is var assembly && assembly.GetReferencedAssemblies().Any(used => used.Name == toolkit)
                ? [.. assembly.GetExportedTypes().Where(IsModel).Select(type => ModelTypes.Of(type) with { File = path })]
                : [];
        }
        catch (BadImageFormatException)
        {
            return [];
        }
        catch (Exception error) when (error is IOException or TypeLoadException or ModelException)
        {
            throw new RequestException($"Cannot load the models of {Words.Quote(path)}: {error.Message}");
        }
    }

    private static bool IsModel(Type type) =>
        type is { IsAbstract: false, ContainsGenericParameters: false } && type.IsAssignableTo(typeof(IModel));
}
