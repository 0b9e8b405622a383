using System.CommandLine;
using PolySolve.Cli.Plots;
using PolySolve.Cli.Sweeps;
using PolySolve.Generator;

namespace PolySolve.Cli.Commands;

/// <summary>Finds the values of the unknowns that give a polynomial solution.</summary>
internal sealed class SolveCommand : SweepCommand
{
    private readonly Option<string> _unknowns;
    private readonly Option<string> _boundary;
    private readonly Option<string[]> _degrees;

    public SolveCommand()
        : base("solve", "The values of some parameters at which there is a polynomial solution. Ranges give level curves.")
    {
        _unknowns = Option<string>("--for", "The unknowns, as in R,E. For a pattern the default is its taus.", "names");
        _boundary = Option<string>(
            "--boundary", "A condition at each end. The states are then the ends' factors times a polynomial.", "text");
        _degrees = Option<string[]>("--degree", "The degree of the polynomial, or several: 2, 0:4 or 0,2,4.", "m");
    }

    public override IReadOnlyList<string> Examples =>
    [
        "\"y'' - 2x y' + (E - 1) y = 0\" --for E --degree 0:4",
        "\"-y'' + (l(l + 1)/x^2 - 2/x) y = E y\" l=1 --for E --boundary \"y(0) = 0, y(inf) = 0\" --degree 2",
        "\"y'' - 2(x^3 + b x) y' + ((b^2 - c - 3) x^2 + E - b) y = 0\" b=-5:5:51 --for E,c --degree 4 --plot levels.png",
    ];

    protected override Declaration Declare(ParseResult line, Declaration declaration) =>
        declaration with { SolveFor = line.GetValue(_unknowns), Boundary = line.GetValue(_boundary) };

    protected override void Run(Request request)
    {
        var equation = request.Equation;
        if (equation.Unknowns.Count == 0)
            throw new InputException(
                $"Name the unknowns with --for. The parameters are: {string.Join(", ", equation.Parameters.DefaultIfEmpty("none"))}.");

        string[]? degrees = request.Line.GetValue(_degrees);
        var query = degrees is { Length: > 0 }
            ? new StateQuery(equation.Unknowns, DegreeList.Read(degrees), ListsDegrees: !DegreeList.IsOneNumber(degrees))
            : throw new InputException("Give the degree of the polynomial, from 0 up, as in --degree 2.");
        var values = new Values(request.Arguments, [.. equation.Parameters.Except(equation.Unknowns)]).Complete();
        if (values.IsComplex)
            Rounding.WarnOfLostDigits(values, values.Names, request.Shell);
        if (values.Ranges.Count == 0)
            SolveOnce(request, values, query);
        else
            Stream(request, null, shard => new LevelRows(equation.LoadKernel(), values, query, shard));
    }

    private void SolveOnce(Request request, Values values, StateQuery query)
    {
        if (request.Line.GetValue(ShardText) is not null)
            throw new InputException("--shard needs a range of a parameter to slice.");

        var shell = request.Shell;
        using var destination = Open(request);
        using var picture = Plot.Read(request.Line) is { } options ? new Picture(options, shell) : null;
        var binder = request.Equation.LoadKernel().Spectrum(found => found);
        States<UnknownValues> Solve(int degree) => values.Exact is { } exact
            ? binder.Exact(exact).Solve(degree, shell.Cancellation)
            : binder.With(values.Numbers).Solve(degree, shell.Cancellation);
        List<(int Degree, States<UnknownValues> States)> results = [];
        shell.WithProgress("Solving", _ => results.AddRange(query.Degrees.Select(degree => (degree, Solve(degree)))));

        var points = results.ConvertAll(result => query.Collect(values.Numbers, result.Degree, result.States));
        if (destination.IsTable)
            destination.WriteTable(query.Tabulate(values, points));
        else
            StateWriter.Write(results, request.Equation, query.ListsDegrees, destination);

        destination.Commit();
        if (picture is not null)
        {
            var plot = new LevelPlot(values, query);
            points.ForEach(plot.Add);
            plot.Draw(picture);
            picture.Commit();
        }

        foreach (var (degree, states) in results.Where(result => !result.States.IsComplete))
        {
            string warning = states.HasContinuum
                ? "A continuum of values solves the conditions. Give one unknown a value to get its points."
                : "There may be more states than are listed.";
            shell.Warn(query.ListsDegrees ? $"Degree {degree}: {warning}" : warning);
        }
    }
}
