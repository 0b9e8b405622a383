namespace PolySolve.Generator.Syntax;

/// <summary>The option <c>Substitute</c> as a tree: the new variable, and its formula in the old one.</summary>
internal sealed record SubstitutionText(string Variable, Expression Formula, List<string> Parameters, List<Problem> Doubts)
{
    private const string Advice = "Write the new variable and its formula, as in \"t = tanh(x)\".";

    /// <summary>The names on the right side, or on the left if the right one is a single name. One is the old variable.</summary>
    public static List<string> FormulaNames(string text)
    {
        var sides = Tokenize(text).Tokens.Split(token => token.Kind == TokenKind.Equals);
        var formula = sides is [{ Count: > 1 } left, { Count: 1 }] ? left.All : sides.LastOrDefault()?.All ?? [];
        return [.. formula.Where(token => token.Kind == TokenKind.Name).Select(token => token.Text).Distinct()];
    }

    public static SubstitutionText Read(string text, PrintedText equation)
    {
        var (tokens, isLatex) = Tokenize(text.Replace(":=", " ="));
        var (roles, definitions) = (equation.Roles, equation.Definitions);
        var names = new RunTogetherNames(roles, equation.Parameters) { Defined = [.. definitions.Names] };
        var parser = new Parser(names.Resolve(tokens, isLatex), roles, isLatex) { Definitions = definitions };
        var sides = parser.ReadEquation();
        var inliner = new Inliner(definitions, roles.Variable, isOtherText: true);
        var left = inliner.Inline(sides.Left);
        var right = inliner.Inline(sides.Right ?? throw Refuse(null, $"This is no equation. {Advice}"));
        if (left.Nodes().Concat(right.Nodes()).FirstOrDefault(IsNoFormula) is { } stray)
            throw Refuse(stray.Extent, "A substitution changes the variable only, so neither a function nor a derivative can stand in it.");
        if (left.Holds(roles.Variable) == right.Holds(roles.Variable))
            throw Refuse(null, $"The equation's variable is {roles.Variable}, which must stand on one side and not on the other. {Advice}");

        var (own, formula) = left.Holds(roles.Variable) ? (right, left) : (left, right);
        var fresh = own.Nodes().OfType<Expression.Name>()
            .Where(name => !equation.Parameters.Contains(name.Text) && !definitions.Names.Contains(name.Text)).ToList();
        if (fresh.Count == 0)
            throw Refuse(own.Extent, "The new variable needs a name that the equation does not use. Choose another.");

        // In r = r0 + a t the variable is the one name that is not a parameter, or else the one usual name for a variable.
        var usual = fresh.FindAll(name => name.Text is "x" or "z" or "t" or "s" or "u" or "w" or "xi" or "rho" or "zeta");
        if ((fresh.Count > 1 ? usual : fresh) is not [var variable] || formula.Holds(variable.Text))
            throw Refuse(own.Extent, $"The new variable must stand once, and it must be clear which name it is. {Advice}");

        return new(
            variable.Text,
            Solve(own, formula, variable.Text),
            [.. parser.Parameters.Where(name => name != variable.Text)],
            [.. parser.OpenDivisors.Select(divisor => divisor.ToProblem(text)), .. names.Doubts]);
    }

    private static bool IsNoFormula(Expression node) => node is Expression.Function or Expression.Operator or Expression.Derivative
        or Expression.Composed;

    private static (TokenList Tokens, bool IsLatex) Tokenize(string text) =>
        EquationText.Tokenize(text, TextKind.Equation, $"The substitution is empty. {Advice}");

    private static ProblemException Refuse(Extent? extent, string message) => new(ProblemKind.BadSubstitution, extent, message);

    // Solves side = value for a name that stands once in the side, by undoing one operation after another. Roots are the positive ones.
    private static Expression Solve(Expression side, Expression value, string name)
    {
        var at = side.Extent;
        Expression Reciprocal(Expression of) => new Expression.Product(at, [(false, new Expression.Number(at, 1)), (true, of)]);
        switch (side)
        {
            case Expression.Name:
                return value;
            case Expression.Bracket bracket:
                return Solve(bracket.Inner, value, name);
            case Expression.Sum sum:
                var (subtract, term) = sum.Terms.First(part => part.Term.Holds(name));
                var others = sum.Terms.Where(part => !part.Term.Holds(name)).Select(part => (part.Subtract == subtract, part.Term));
                return Solve(term, new Expression.Sum(at, [(subtract, value), .. others]), name);
            case Expression.Product product:
                var (divide, factor) = product.Factors.First(part => part.Factor.Holds(name));
                var rest = product.Factors.Where(part => !part.Factor.Holds(name)).Select(part => (part.Divide == divide, part.Factor));
                return Solve(factor, new Expression.Product(at, [(false, divide ? Reciprocal(value) : value), .. rest]), name);
            case Expression.Power power when power.Base.Holds(name):
                return Solve(power.Base, new Expression.Power(at, value, Reciprocal(power.Exponent)), name);
            case Expression.Call { Text: "sqrt" } root:
                return Solve(root.Argument, new Expression.Power(at, value, new Expression.Number(at, 2)), name);
            case Expression.Call { Text: "exp" or "ln" } call:
                return Solve(call.Argument, new Expression.Call(at, call.Text == "exp" ? "ln" : "exp", value), name);
            default:
                throw Refuse(at, $"This cannot be solved for {name}. {Advice}");
        }
    }
}
