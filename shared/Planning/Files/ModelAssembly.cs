using System.Reflection;
using Halfwidth.Simulation;

namespace Halfwidth.Planning;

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
        if (models.Count == 0)
        {
            throw new RequestException($"{Format.Quote(path)} is not a .NET assembly with a public class that implements IModel.");
        }

        var (infos, isNamed) = (models.ConvertAll(one => one.Info), end < text.Length);
        if (!isNamed && infos.Count > 1)
        {
            var names = Format.List(infos.Select(one => one.Name), "and");
            throw new RequestException($"Name one of its models, as in {path}:{infos[0].Name}. It has {names}.");
        }

        var info = isNamed ? RequestResolver.FindModel(text[(end + 1)..], infos) : infos[0];
        return models[infos.IndexOf(info)] with { Info = info with { Name = text } };
    }

    /// <summary>The models in an assembly. There are none in a library that a model merely depends on.</summary>
    public static List<Model> Read(string path)
    {
        var toolkit = typeof(IModel).Assembly.GetName().Name;
        try
        {
            var name = AssemblyName.GetAssemblyName(path).Name ?? "";
            var isOurs = File.Exists(Path.Combine(AppContext.BaseDirectory, name + Extension));
            var assembly = isOurs ? null : Assembly.LoadFrom(path);
            if (assembly is null || !assembly.GetReferencedAssemblies().Any(used => used.Name == toolkit))
            {
                return [];
            }

            return [.. assembly.GetExportedTypes().Where(IsModel).Select(type => ModelTypes.Of(type) with { File = path })];
        }
        catch (BadImageFormatException)
        {
            return [];
        }
        catch (Exception error) when (error is IOException or TypeLoadException or ModelException)
        {
            throw new RequestException($"Cannot load the models of {Format.Quote(path)}: {error.Message}");
        }
    }

    private static bool IsModel(Type type) =>
        type is { IsAbstract: false, ContainsGenericParameters: false } && type.IsAssignableTo(typeof(IModel));
}
