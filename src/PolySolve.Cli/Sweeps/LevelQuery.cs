using PolySolve.CompilerServices;

namespace PolySolve.Cli.Sweeps;

/// <summary>What <c>levels</c> looks for.</summary>
internal sealed record LevelQuery(string Unknown, string Function, string Variable)
{
    public required int Count { get; init; }

    public required int First { get; init; }

    public required double Tolerance { get; init; }

    public required int? Digits { get; init; }

    public required Complex? Guess { get; init; }

    public required (Complex Corner, Complex Opposite)? Rectangle { get; init; }

    /// <summary>Where the eigenfunctions are wanted, if they are.</summary>
    public required Value? Arguments { get; init; }

    public bool IsComplex => Guess is not null || Rectangle is not null;

    /// <summary>A shard of the grid. It holds only the real parts, and serves to number the points.</summary>
    public static SpectrumSweep<UnknownValues> Grid(EquationKernel kernel, Values values, Shard shard) => kernel.Spectrum(found => found)
        .Grid([.. values.Names.Select(name => values[name].Column.Real)])
        .Shard(shard.Index, shard.Count);

    /// <summary>The problem at a point of the grid, which takes real numbers as typed.</summary>
    public static BoundaryProblem Bind(EquationKernel kernel, Values values, long point) => values.IsComplex
        ? kernel.Spectrum(found => found).With(values.AtGridPoint(point))
        : kernel.Spectrum(found => found).Exact(values.ExactAtGridPoint(point));

    /// <summary>A failure's message, with the tool's options in place of the library's methods.</summary>
    public static string Reword(Exception failure) => InputException.Cause(failure)
        .Replace("Levels is for", "Counting levels is for", StringComparison.Ordinal)
        .Replace("LevelNear or LevelsIn", "--near or --in", StringComparison.Ordinal)
        .Replace("LevelNear", "--near", StringComparison.Ordinal);
}
