using System.CommandLine;
using PolySolve.Cli.Sweeps;
using PolySolve.Generator;

namespace PolySolve.Cli.Commands;

/// <summary>Finds the values of an unknown at which a solution meets a condition at each end.</summary>
internal sealed class LevelsCommand : SweepCommand
{
    private const int DefaultCount = 10;

    private readonly Option<string> _unknown, _boundary, _count, _first, _near, _rectangle, _tolerance, _digits;

    public LevelsCommand()
        : base("levels", "The eigenvalues for a condition at each end. A range of the variable gives the eigenfunctions too.")
    {
        _boundary = Option<string>("--boundary", "A condition at each end, as in \"y(0) = 0, y(inf) = 0\".", "text");
        _unknown = Option<string>("--for", "The unknown. The default is E.", "name");
        _count = Option<string>("--count", $"The number of levels of a self-adjoint problem. The default is {DefaultCount}.", "n");
        _first = Option<string>("--first", "The number of nodes of the first level. The default is 0.", "n");
        _near = Option<string>("--near", "Find the one real or complex level nearest to a guess, and follow it along a range.", "guess");
        _rectangle = Option<string>("--in", "Find all levels in the rectangle with these opposite corners, as in 0.2-1i:1.", "z1:z2");
        _tolerance = Option<string>("--tolerance", "The relative error to meet, from 1e-15 to 0.01. The default is 1e-12.", "error");
        _digits = Option<string>("--digits", "Give the levels of a self-adjoint problem to this many digits, as text.", "n");
    }

    public override IReadOnlyList<string> Examples =>
    [
        "\"-y'' + (x^2 + g x^4) y = E y\" g=0:1:5 --boundary \"y(-inf) = 0, y(inf) = 0\" --count 3",
        "\"-y'' + (x^4 - 8x^2) y = E y\" x=-4:4:401 --boundary \"y(-inf) = 0, y(inf) = 0\" --count 4 --plot states.png",
        "\"-y'' + g x^3 y = E y\" g=i --boundary \"y(-inf) = 0, y(inf) = 0\" --near 1",
    ];

    protected override Declaration Declare(ParseResult line, Declaration declaration) => declaration with
    {
        SolveFor = line.GetValue(_unknown) ?? "E",
        Boundary = line.GetValue(_boundary)
            ?? throw new InputException("Give a condition at each end, as in --boundary \"y(0) = 0, y(inf) = 0\"."),
    };

    protected override void Run(Request request)
    {
        var (line, equation) = (request.Line, request.Equation);
        if (equation.Unknowns is not [var unknown])
            throw new InputException("A boundary fixes one unknown. Give --for one name, or use solve for several.");

        // The variable is optional, and is no axis of the sweep.
        string[] names = [.. equation.Parameters.Except([unknown])];
        var all = new Values(request.Arguments, [.. names, equation.Variable]);
        var (values, x) = (all.Only(names).Complete(), all.Find(equation.Variable));
        var query = new LevelQuery(unknown, equation.Function, equation.Variable)
        {
            Count = WholeNumber(line, _count, least: 1) ?? DefaultCount,
            First = WholeNumber(line, _first, least: 0) ?? 0,
            Digits = WholeNumber(line, _digits, least: 1),
            Tolerance = line.GetValue(_tolerance) is { } tolerance ? Value.ReadOne(tolerance).First.Real : 1e-12,
            Guess = line.GetValue(_near) is { } guess ? Value.ReadOne(guess).First : null,
            Rectangle = line.GetValue(_rectangle) is { } corners ? ReadCorners(corners) : null,
            Arguments = x,
        };
        Check(request, query, values);
        Stream(request, null, shard => query.IsComplex
            ? new ComplexLevelRows(equation.LoadKernel(), values, query, shard)
            : new CountedLevelRows(equation.LoadKernel(), values, query, shard));
    }

    private static (Complex, Complex) ReadCorners(string text) => text.Split(':') is [var first, var second]
        ? (Value.ReadOne(first).First, Value.ReadOne(second).First)
        : throw new InputException("--in takes two opposite corners with a colon between them, as in 0.2-1i:1.", text, 0, text.Length);

    private void Check(Request request, LevelQuery query, Values values)
    {
        var counting = Array.Find([_count, _first, _digits], option => request.Line.GetValue(option) is not null);
        if (query is { Guess: not null, Rectangle: not null })
            throw new InputException("Choose --near or --in.");
        if (query.IsComplex && (counting is not null || query.Arguments is not null))
            throw new InputException(
                $"{counting?.Name ?? query.Variable} is for self-adjoint problems, and cannot go with --near or --in.");
        if (!query.IsComplex && (values.IsComplex || query.Arguments?.IsComplex == true))
            throw new InputException("Levels are counted only for real values. For complex ones, use --near or --in.");
        if (query.Digits is not null && (query.Arguments is not null || Plot.Read(request.Line) is not null))
            throw new InputException($"--digits gives a table of levels, and cannot go with {query.Variable} or --plot.");
        if (query.Guess is not null && (values.Ranges.Count > 1 || request.Line.GetValue(ShardText) is not null))
            throw new InputException(
                "--near follows a level along one range from its start, so it takes neither a second range nor --shard.");
        if (query.IsComplex && (values.IsComplex || (query.Guess is not null && values.Ranges.Count > 0)))
            Rounding.WarnOfLostDigits(values, values.Names, request.Shell);
    }
}
