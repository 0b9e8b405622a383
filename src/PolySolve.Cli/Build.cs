using PolySolve.Generator;

namespace PolySolve.Cli;

/// <summary>Tells this build from every other. A later one may correct a result, so it reuses nothing of an earlier one.</summary>
internal static class Build
{
    public static string Identity { get; } = string.Join(
        ' ',
        typeof(Build).Module.ModuleVersionId.ToString(),
        typeof(Declaration).Module.ModuleVersionId.ToString(),
        typeof(Status).Module.ModuleVersionId.ToString());
}
