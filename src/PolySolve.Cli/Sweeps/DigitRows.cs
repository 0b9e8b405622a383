using PolySolve.Cli.Commands;
using PolySolve.Cli.Compilation;
using PolySolve.Cli.Plots;
using PolySolve.CompilerServices;
using PolySolve.Evaluation;
using PolySolve.Numbers;

namespace PolySolve.Cli.Sweeps;

/// <summary>The values of one solution to many digits, a row for each point of a grid. The inputs are written as exact fractions.</summary>
internal sealed class DigitRows(EquationKernel kernel, Values values, SolutionChoice choice, int digits, bool asksForComplex) : IRowSource
{
    // The rows are held until all are known, since one complex value gives all of them an imaginary part.
    private const long MaxCharacters = 200_000_000;

    public long Count { get; } = values.Given.Aggregate(1.0, (product, value) => product * value.Column.Length) is var count
        && count * (digits + 100) <= MaxCharacters
        ? (long)count
        : throw new InputException($"With --digits {digits}, a grid may have at most {MaxCharacters / (digits + 100)} points.");

    public IEnumerable<string> Warnings => [];

    public IEnumerable<Frame> Frames(SweepOptions options, Action<double> progress)
    {
        var points = new ExactComplex[Count][];
        var results = new PreciseNumber[Count];
        for (long point = 0; point < Count; point++)
        {
            points[point] = [.. values.GridEntries(point).Select((entry, i) => values[values.Names[i]].TypedAt(entry))];
            results[point] = ValueAt(points[point], new(digits, new ChunkProgress(progress, point, 1, Count), options.Cancellation));
        }

        var frame = new Frame(points.Length);
        foreach (var (i, name) in values.Names.Index())
            frame.Add(name, Array.ConvertAll(points, point => Write(point[i])));
        DigitsOption.AddColumns(frame, results, asksForComplex || values.IsComplex || Array.Exists(results, y => y.Imaginary.Sign != 0));
        yield return frame;
    }

    public void PrepareToDraw() => throw new InputException("--digits cannot go with --plot.");

    public void Draw(Picture picture) => PrepareToDraw();

    private static string Write(ExactComplex value) =>
        value.Imaginary.Sign == 0 ? $"{value.Real}" : $"{value.Real}{(value.Imaginary.Sign > 0 ? "+" : "")}{value.Imaginary}i";

    private PreciseNumber ValueAt(ExactComplex[] point, DigitsRequest request)
    {
        var equation = DigitsOption.Bind(kernel, point);
        try
        {
            var solution = choice.IsNamed ? PreciseSolutions.Of(equation, NamedSolutions.Find(kernel, 0), [])
                : choice.IsSeries ? PreciseSolutions.Local(equation, kernel.DeclaredPoint, Exponent(point[..^1]), choice.LogPower)
                : PreciseSolutions.Initial(equation, choice.From.TypedAt(0), Array.ConvertAll(choice.Initial, value => value.TypedAt(0)));
            return PreciseValue.Of(solution, point[^1], request);
        }
        catch (ArithmeticException failure) when (Count > 1)
        {
            throw new InputException(
                $"At {string.Join(" ", values.Names.Zip(point, (name, value) => $"{name}={Write(value)}"))}: {failure.Message}");
        }
    }

    private ExactComplex Exponent(ExactComplex[] parameters) =>
        choice.Exponent.For(parameters) is var exponent && exponent.Exact is { } exact ? new(exact) : ExactComplex.Of(exponent.Value);
}
