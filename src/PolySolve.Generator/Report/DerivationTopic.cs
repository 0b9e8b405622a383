using PolySolve.Generator.Analysis;
using PolySolve.Generator.Behaviours;
using PolySolve.Generator.Reduction;
using PolySolve.Generator.Syntax;
using static PolySolve.Generator.Report.Markup;

namespace PolySolve.Generator.Report;

/// <summary>The part of the report that goes from the text to the operator, one step to a line.</summary>
internal sealed class DerivationTopic(Model model, ReducedEquation equation)
{
    // Definitions are shown in place if that leaves an expression of at most this many parts.
    private const int MaxNodes = 400;

    private readonly ExpressionWriter _writer = new(equation.Text.Roles);
    private readonly Notation _old = new(equation.Field.Symbols), _new = new(model.Symbols);

    public static bool HasSteps(ReducedEquation equation) =>
        equation.Text.Definitions.All.Count > 0 || equation.System is not null || equation.Change is not null
        || equation.Irrationals.Count > 0;

    public IEnumerable<Markup> Lines() =>
        [.. Reading(), .. Substitution(), .. Elimination(), Words("so ") + _new.Equation(model.Operator.Source), .. Conditions()];

    private IEnumerable<Markup> Reading()
    {
        foreach (var sides in equation.Text.Equations)
            yield return Words("read as ") + _writer.Write(sides);
        foreach (var definition in equation.Text.Definitions.All)
        {
            var formals = definition.Formals.Count == 0 ? Empty : List(definition.Formals.Select(Notation.Name)).Bracketed;
            var roles = equation.Text.Roles;
            var writer =
                definition.VariablePlace < 0 ? _writer : new(roles with { Variable = definition.Formals[definition.VariablePlace] });
            yield return Words("where ") + Notation.Name(definition.Name) + formals + " = " + writer.Write(definition.Body!);
        }

        bool hasDefinitions = equation.Text.Definitions.All.Any(definition => !definition.IsImaginaryUnit);
        foreach (var sides in equation.Equations.Where(sides => hasDefinitions && sides.Difference.Nodes().Count() <= MaxNodes))
            yield return Words("that is ") + _writer.Write(sides);
        if (equation is { System: null, Change: not null } && hasDefinitions
            && equation.Original.Coefficients.All(equation.Field.IsRational))
            yield return Words("collected ") + _old.Equation(equation.Original);
    }

    private IEnumerable<Markup> Substitution()
    {
        if (equation.Change is not { } change)
            yield break;

        yield return Words("substitute ") + _new.X + " = " + _writer.Write(equation.Substitution!.Formula);
        var (slope, curvature) = (ExpressionWriter.Leibniz(_new.X, _old.X, 1), ExpressionWriter.Leibniz(_new.X, _old.X, 2));
        var used = equation.Irrationals.Select(entry => (_writer.Write(entry.Source), entry.Value));
        bool needsCurvature = equation.System is null && equation.Original.Order > 1;
        (Markup Name, RationalFunction Value)[] quantities =
        [
            (slope, change.Slope),
            .. needsCurvature ? [(curvature, equation.Field.Derive(change.Slope))] : Array.Empty<(Markup, RationalFunction)>(),
            (_old.X, RationalFunction.Variable(Symbols.X)),
            .. used,
        ];
        foreach (var (name, value) in quantities.Distinct())
        {
            if (equation.InModel(value) is { } rational)
                yield return Words("then ") + name + " = " + _new.Write(rational);
            else if (equation.InModel(equation.Field.Simplify(value * value)) is { } square)
                yield return Words("then ") + (name == slope || name == curvature ? name.Bracketed : name).Power(2)
                    + " = " + _new.Write(square);
        }

        if (equation.System is null)
            yield return Words("now primes are derivatives by ") + _new.X;
    }

    private IEnumerable<Markup> Elimination()
    {
        if (model.System is not { } system)
            yield break;

        var names = system.Functions.ConvertAll(function => Notation.Name(function.Name));
        if (equation.Change is not null)
            yield return Words("now primes are derivatives by ") + _new.X;
        foreach (var (row, name) in (system.Matrix ?? []).Zip(names, (row, name) => (row, name)))
            yield return Words("solved ") + name.Derivative(1) + " = " + _new.Sum(row.Zip(names, (c, other) => (c, other)));
        for (int place = 1; place < names.Count; place++)
        {
            yield return system.Functions[place].Map is { } map ? Words("eliminate ") + names[place] + " = " + _new.Operator(map)
                : equation.System!.Functions[place] is null ? names[place] + Words(" does not follow from ") + names[0]
                : names[place] + Words(" is eliminated, and is not rational in ") + _new.X + Words(" and the derivatives of ") + names[0];
        }

        if (!system.Apparent.IsConstant)
            yield return Words("the solutions are regular where ") + _new.Write(system.Apparent) + " = 0";
    }

    private IEnumerable<Markup> Conditions()
    {
        var all = (model.Boundary?.Ends ?? []).Select(end => (Title: "boundary ", Solution: end))
            .Concat(model.Solutions.Select(solution => (Title: $"solution {solution.Name.Replace('_', ' ')}: ", Solution: solution)));
        var stated = new HashSet<Markup>();
        foreach (var (title, solution) in equation.Change is null ? [] : all)
        {
            var notation = _new with { Constants = solution.Constants };
            var (point, y) = (solution.Point, Notation.Name(model.Symbols.Function));
            var place = point.Centre is { } centre ? notation.Write(centre) : (point.IsMirrored ? "-" : "") + new Markup("inf", "\\infty");
            yield return Words(title) + Condition(solution, notation, y, isEnd: title == "boundary ")
                + Words(" at ") + _new.X + " = " + place;
            foreach (var assumption in solution.Assumptions.Select(notation.WriteAssumption).Where(stated.Add))
                yield return Words("provided that ") + assumption;
        }
    }

    private static Markup Condition(NamedSolution solution, Notation notation, Markup y, bool isEnd)
    {
        Markup Left(IEnumerable<RationalFunction> factors) => notation.Sum(factors.Select((c, order) => (c, y.Derivative(order))));
        return solution switch
        {
            { Relations: [var value, var slope] } when isEnd =>
                Left(value[2].IsZero ? [1] : slope[2].IsZero ? [0, 1] : [-slope[2], value[2]]) + " = 0",
            { Relations: { } rows } =>
                List(rows.Select(row => Left(row.Take(row.Length - 1)) + " = " + notation.Write(row[row.Length - 1]))),
            { Terms: [] } => y + Words(" is smallest"),
            _ => y + new Markup(" ~ ", " \\sim ") + notation.Sum(solution.Terms.Select(term =>
                (isEnd ? 1 : term.Constant, solution.Point.Write(term, notation) is { Text: not "1" } shape ? shape : Empty))),
        };
    }
}
