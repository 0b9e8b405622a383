using PolySolve.Generator.Analysis;
using PolySolve.Generator.Syntax;

namespace PolySolve.Generator.Behaviours;

/// <summary>Reads the text of one <c>[OdeSolution]</c> into a named solution, or throws its first problem.</summary>
internal sealed partial class SolutionBuilder(Model model, string name, string text, Constants? constants = null)
{
    private readonly Constants _constants = constants ?? new(model.Symbols);

    /// <summary>Whether it is one end of a boundary, which need only tell the solutions apart and leaves their scale open.</summary>
    public bool IsEnd { get; init; }

    private string Y => model.Symbols.Function;

    /// <summary>Builds all the solutions of a declaration, and adds the warnings about their text to a list.</summary>
    public static List<NamedSolution> Build(
        IReadOnlyList<(string Name, string Behaviour)> declared, Model model, List<Problem> doubts, long work) =>
    [
        .. declared.Select((solution, place) =>
        {
            CheckName(solution.Name, declared.Take(place).Select(earlier => earlier.Name), place);
            Problem InText(Problem problem) => problem with { Argument = "behaviour", Solution = place };
            using var budget = WorkBudget.Nested(work, Limits.Terms);
            try
            {
                var tree = BehaviourText.Read(solution.Behaviour, model.Vocabulary);
                doubts.AddRange(tree.Doubts.Select(InText));
                if (model.Reduced?.Change is not null && solution.Name == Emit.SubstituteEmitter.Name)
                    throw Refuse(tree.Extent, $"'{solution.Name}' is the name of another member. Choose a new one.");

                var builder = new SolutionBuilder(model, solution.Name, solution.Behaviour);
                return ModelBuilder.In("equation", () => tree.IsInOldVariable ? builder.BuildFromOldVariable(tree) : builder.Build(tree));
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
        BehaviourText.Like like => FromFormula(like.Formula, PointOf(tree)),
        BehaviourText.Finite finite => FromTerms(PointOf(tree), [], finite.Point.Extent),
        _ => FromRelations((BehaviourText.Relations)tree),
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

    private LeadingTerms Formulas(BehaviourText tree) => new(tree.IsInOldVariable ? OldSymbols : model.Symbols, _constants, variable: null);

    private BehaviourPoint ReadPoint(BehaviourText tree, Expression point) => point switch
    {
        Expression.Name { Text: "∞" } => new(Centre: null),
        Expression.Sum { Terms: [(true, Expression.Name { Text: "∞" })] } => new(null, IsMirrored: true),
        Expression.Bracket bracket => ReadPoint(tree, bracket.Inner),
        _ => new(Formulas(tree).Constant(point)),
    };

    private NamedSolution FromFormula(Expression formula, BehaviourPoint point)
    {
        var reader = new LeadingTerms(model.Symbols, _constants, point.Variable);
        var terms = reader.Of(formula);
        if (point is { Centre: not null, IsMirrored: false } && reader.IsRealToTheLeft)
            return FromFormula(formula, point with { IsMirrored = true });

        return FromLeadingTerms(point, terms, formula.Extent);
    }

    private NamedSolution FromLeadingTerms(BehaviourPoint point, List<AsymptoticTerm> terms, Extent extent) =>
        terms.Count == 0 ? throw Refuse(extent, "This is zero. Give the leading term of a solution that is not.")
        : terms.Exists(term => term.LogPower != terms[0].LogPower) ? throw Refuse(extent, "All terms must have the same power of ln.")
        : FromTerms(point, terms, extent);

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

    private NamedSolution FromRelations(BehaviourText.Relations tree)
    {
        static RationalFunction? ValueAt(RationalFunction c, RationalFunction? x) =>
            x is null || ((RationalFunction)c.Denominator).Substitute(Symbols.X, x).IsZero ? null : c.Substitute(Symbols.X, x);
        var reader = new RelationReader(model.Symbols, model.Operator.Order, Formulas(tree), at => ReadPoint(tree, at))
        {
            OtherFunction = (value, point) => Coefficients(value, model.System!.Functions[value.Place].Map, c => ValueAt(c, point.Centre)),
        };
        var rows = tree.Sides.Select(reader.Read).ToList();
        return FromRows(reader.Point!, rows, tree.Sides[0].Extent.Through(tree.Sides[tree.Sides.Count - 1].Extent), isOrdinary: false);
    }

    // The factors of y, y′, … that give another function of the system at a point.
    private RationalFunction[] Coefficients(
        Expression.ValueAt value, DifferentialOperator? map, Func<RationalFunction, RationalFunction?> at) =>
    [
        .. Enumerable.Range(0, model.Operator.Order).Select(k => (map is null || value.Order > 0 ? null : at(map[k]))
            ?? throw Refuse(value.Extent, $"This value does not follow from those of {Y} at this point. Give the condition on {Y}.")),
    ];

    private NamedSolution FromRows(BehaviourPoint point, List<RationalFunction[]> rows, Extent extent, bool isOrdinary)
    {
        var (local, order) = (LocalOperator(point), model.Operator.Order);
        if (point.Centre is null || (!isOrdinary && IsSingular(point.Centre, local)))
        {
            // There y = 0 means the smallest solution, and y = A the one that starts with A.
            if (rows is [var row] && !row[0].IsZero && row.Skip(1).Take(order - 1).All(factor => factor.IsZero))
                return FromTerms(point, row[order].IsZero ? [] : [AsymptoticTerm.Of(row[order] / row[0])], extent);

            string list = local is null ? "" : new BehaviourCheck(model.Symbols, _constants, point, local).List;
            throw Refuse(
                extent, $"Derivatives fix no solution at a singular point or at infinity. Give its leading term after '{Y} ~'.{list}");
        }

        point = new(point.Centre);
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
