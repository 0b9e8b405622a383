using System.Text.Json.Nodes;

namespace PolySolve.Cli.Output;

/// <summary>The JSON forms of lists and numbers.</summary>
internal static class Json
{
    public static JsonArray List<T>(IEnumerable<T> items, Func<T, JsonNode?> write) => new([.. items.Select(write)]);

    /// <summary>A rational is a string, a complex number has <c>re</c> and <c>im</c>, and a double that is not finite is null.</summary>
    public static JsonNode? Number<T>(T value) => value switch
    {
        double real => double.IsFinite(real) ? real : null,
        Complex z => new JsonObject { ["re"] = Number(z.Real), ["im"] = Number(z.Imaginary) },
        _ => value?.ToString(),
    };
}
