using PolySolve.Generator.Analysis;
using PolySolve.Generator.Syntax;

namespace PolySolve.Generator.Behaviours;

/// <summary>Reads the text of one <c>[OdeSolution]</c> into a named solution, or throws its first problem.</summary>
internal sealed class SolutionBuilder(Model model, string name, string text, Constants? constants = null)
{
    private readonly Constants _constants = constants ?? new(model.Symbols);

    /// <summary>Whether it is one end of a boundary, which need only tell the solutions apart and leaves their scale open.</summary>
    public bool IsEnd { get; init; }

    private LeadingTerms Formulas => new(model.Symbols, _constants, variable: null);

    private string Y => model.Symbols.Function;

    /// <summary>Builds all the solutions of a declaration, and adds the warnings about their text to a list.</summary>
    public static List<NamedSolution> Build(
        IReadOnlyList<(string Name, string Behaviour)> declared, Model model, List<Problem> doubts, CancellationToken cancellation) =>
    [
        .. declared.Select((solution, place) =>
        {
            CheckName(solution.Name, declared.Take(place).Select(earlier => earlier.Name), place);
            Problem InText(Problem problem) => problem with { Argument = "behaviour", Solution = place };
            using var budget = new WorkBudget(Limits.Work, Limits.Terms, cancellation);
            try
            {
                var tree =
                    BehaviourText.Read(solution.Behaviour, new(model.Symbols.Function, model.Symbols.Variable), model.Symbols.Parameters);
                doubts.AddRange(tree.Doubts.Select(InText));
                return ModelBuilder.In("equation", () => new SolutionBuilder(model, solution.Name, solution.Behaviour).Build(tree));
            }
            catch (ProblemException failure)
            {
                var kind = failure.Problem.Kind == ProblemKind.PastLimit ? ProblemKind.PastLimit : ProblemKind.BadBehaviour;
                throw new ProblemException(InText(failure.Problem with { Kind = kind }));
            }
        }),
    ];

    public NamedSolution Build(BehaviourText tree) => tree switch
    {
        BehaviourText.Like like => FromFormula(like.Formula, ReadPoint(like.Point)),
        BehaviourText.Finite finite => FromTerms(ReadPoint(finite.Point), [], finite.Point.Extent),
        _ => FromRelations(((BehaviourText.Relations)tree).Sides),
    };

    private static void CheckName(string name, IEnumerable<string> earlier, int place)
    {
        string? fault = name.Length == 0 || char.IsDigit(name[0]) || !name.All(c => char.IsLetterOrDigit(c) || c == '_')
            ? "The name must be a C# identifier, such as \"K\"."
            : earlier.Concat(Emit.SurfaceEmitter.MemberNames).Concat(Emit.SurfaceEmitter.InheritedNames).Append("Spectrum").Contains(name)
                ? $"'{name}' is the name of another member. Choose a new one."
                : null;
        if (fault is not null)
            throw new ProblemException(new Problem(ProblemKind.BadBehaviour, fault, Argument: "name") { Solution = place });
    }

    private static ProblemException Refuse(Extent extent, string message) => new(ProblemKind.BadBehaviour, extent, message);

    private BehaviourPoint ReadPoint(Expression point) => point switch
    {
        Expression.Name { Text: "∞" } => new(Centre: null),
        Expression.Sum { Terms: [(true, Expression.Name { Text: "∞" })] } => new(null, IsMirrored: true),
        Expression.Bracket bracket => ReadPoint(bracket.Inner),
        _ => new(Formulas.Constant(point)),
    };

    private NamedSolution FromFormula(Expression formula, BehaviourPoint point)
    {
        var reader = new LeadingTerms(model.Symbols, _constants, point.Variable);
        var terms = reader.Of(formula);
        if (point is { Centre: not null, IsMirrored: false } && reader.IsRealToTheLeft)
            return FromFormula(formula, point with { IsMirrored = true });

        return terms.Count == 0 ? throw Refuse(formula.Extent, "This is zero. Give the leading term of a solution that is not.")
            : terms.Exists(term => term.LogPower != terms[0].LogPower)
            ? throw Refuse(formula.Extent, "All terms must have the same power of ln.")
            : FromTerms(point, terms, formula.Extent);
    }

    private NamedSolution FromTerms(BehaviourPoint point, List<AsymptoticTerm> terms, Extent extent)
    {
        var solution = new NamedSolution(name, text, _constants, point) { Terms = terms, Local = LocalOperator(point) };
        if (solution.Ramification > Limits.Order * Limits.Order || solution.Degree > Limits.ExpandedDegree)
            throw new ProblemException(ProblemKind.PastLimit, extent, "The powers in this exponential are too high or too finely divided.");
        var check = solution.Local is { } local ? new BehaviourCheck(model.Symbols, _constants, point, local) : null;
        if (IsEnd)
            return solution with { Preference = EndCheck.Preference(check, terms, extent, Y) };
        return check?.FindFault(terms) is { } fault ? throw Refuse(extent, fault) : solution;
    }

    private BlockOperator? LocalOperator(BehaviourPoint point) =>
        point.Centre is null || _constants.IsRational(point.Centre) ? point.Local(model.Operator) : null;

    private NamedSolution FromRelations(IReadOnlyList<Expression> sides)
    {
        var (extent, order) = (sides[0].Extent.Through(sides[sides.Count - 1].Extent), model.Operator.Order);
        var reader = new RelationReader(model.Symbols, order, Formulas, ReadPoint);
        var rows = sides.Select(reader.Read).ToList();
        var point = reader.Point!;
        var local = LocalOperator(point);
        if (point.Centre is null || IsSingular(point.Centre, local))
        {
            // There y = 0 means the smallest solution, and y = A the one that starts with A.
            if (rows is [var row] && !row[0].IsZero && row.Skip(1).Take(order - 1).All(factor => factor.IsZero))
                return FromTerms(point, row[order].IsZero ? [] : [AsymptoticTerm.Of(row[order] / row[0])], extent);

            string list = local is null ? "" : new BehaviourCheck(model.Symbols, _constants, point, local).List;
            throw Refuse(
                extent, $"Derivatives fix no solution at a singular point or at infinity. Give its leading term after '{Y} ~'.{list}");
        }

        if (IsEnd)
            return new(name, text, _constants, point) { Relations = EndCheck.InitialValues(rows[0], extent) };
        if (rows.Count > order)
            throw Refuse(extent,
                $"An equation of order {order} takes {order} conditions at an ordinary point, and these are {rows.Count}. Remove some.");
        if (RelationReader.Rank(rows, order) is var rank && rank < order)
            throw Refuse(
                extent, $"This does not fix one solution. An ordinary point takes {order} independent conditions, and this gives {rank}.");
        return rows.TrueForAll(row => row[order].IsZero)
            ? throw Refuse(extent, $"Only {Y} = 0 meets these conditions. Give one of them a right side that is not zero.")
            : new(name, text, _constants, point) { Relations = rows };
    }

    // At a point that is not rational, the leading coefficient is compared with its values nearby.
    private bool IsSingular(RationalFunction centre, BlockOperator? local)
    {
        if (local is not null)
            return local.Origin != PointKind.Ordinary;

        var (sample, leading) = (new Sample(model.Symbols, 0, _constants.At), model.Operator.Source[model.Operator.Order]);
        double SizeAt(RationalFunction x) => sample.Of(leading.Substitute(Symbols.X, x)).Magnitude;
        return SizeAt(centre) < BehaviourCheck.Rounding * SizeAt(centre * new Rational(9, 8));
    }
}
