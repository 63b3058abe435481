using Microsoft.AspNetCore.OpenApi;
using Microsoft.OpenApi;

namespace Halfwidth.Gateway;

/// <summary>What the OpenAPI generator cannot work out from the routes.</summary>
internal static class ApiDescription
{
    private const JsonSchemaType Scalar = JsonSchemaType.Number | JsonSchemaType.String;

    public static void Configure(OpenApiOptions options)
    {
        options.AddDocumentTransformer((document, _, _) =>
        {
            (document.Info, document.Servers) = (new() { Title = "Halfwidth", Version = "1" }, []);
            document.AddComponent<IOpenApiSecurityScheme>("key", new OpenApiSecurityScheme { Type = SecuritySchemeType.Http, Scheme = "bearer" });
            document.Security = [new() { [new("key", document)] = [] }];
            return Task.CompletedTask;
        });
        options.AddSchemaTransformer((schema, context, _) =>
        {
            if (context.JsonTypeInfo.Type == typeof(RunRequest))
            {
                DescribeRequest(schema);
            }

            return Task.CompletedTask;
        });
    }

    private static void DescribeRequest(OpenApiSchema schema)
    {
        var metric = new OpenApiSchema { Type = JsonSchemaType.String | JsonSchemaType.Object, Properties = Describe(Settings.OfMetric) };
        metric.Properties["name"] = new OpenApiSchema { Type = JsonSchemaType.String };
        (schema.Type, schema.Required, schema.Properties) = (
            JsonSchemaType.Object,
            new HashSet<string> { "model" },
            Describe(Settings.OfRun));
        schema.Properties["model"] = new OpenApiSchema { Type = JsonSchemaType.String, Description = "A name from /api/v1/models" };
        schema.Properties["program"] = new OpenApiSchema
        {
            Type = JsonSchemaType.Array,
            Items = new OpenApiSchema { Type = JsonSchemaType.String },
            Description = "With an upload: the command to run in it. The model is then program, or is left out",
        };
        schema.Properties["inputs"] = new OpenApiSchema { Type = JsonSchemaType.Object, Description = "The model's inputs, by name" };
        schema.Properties["metrics"] = new OpenApiSchema { Type = JsonSchemaType.Array, Items = metric };
    }

    private static Dictionary<string, IOpenApiSchema> Describe<T>(IEnumerable<Setting<T>> settings) => settings.ToDictionary(
        setting => setting.Name,
        IOpenApiSchema (setting) => setting.IsList
            ? new OpenApiSchema { Type = JsonSchemaType.Array, Items = new OpenApiSchema { Type = Scalar }, Description = setting.Help }
            : new OpenApiSchema { Type = Scalar | JsonSchemaType.Boolean, Description = setting.Help });
}
