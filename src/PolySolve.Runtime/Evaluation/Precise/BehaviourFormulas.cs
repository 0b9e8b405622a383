namespace PolySolve.Evaluation;

/// <summary>The formulas of a named solution at rational parameters, in the present precision.</summary>
internal sealed class BehaviourFormulas(SolutionKernel kernel, Rational[] parameters)
{
    private Computed? _latest;

    public ExactOrBall[] Values
    {
        get
        {
            if (_latest is { } latest && latest.Bits == BigFloat.Bits)
                return latest.Values;

            var values = new ExactOrBall[kernel.FormulaCount];
            kernel.Formulas<ExactOrBall>(Array.ConvertAll(parameters, ExactOrBall.From), values);
            _latest = new(BigFloat.Bits, values);
            return values;
        }
    }

    /// <summary>The exponents and the exponentials in their places. The other formulas may be missing.</summary>
    public ExactOrBall[] Exponents
    {
        get
        {
            var values = new ExactOrBall[kernel.FormulaCount];
            kernel.Exponents<ExactOrBall>(Array.ConvertAll(parameters, ExactOrBall.From), values);
            return values;
        }
    }

    /// <summary>The constant of each leading term.</summary>
    public ExactOrBall[] Constants => [.. Enumerable.Range(0, kernel.Terms!.Count).Select(term => kernel.Terms.Constant(Values, term))];

    /// <summary>The y, y′, … that the relations fix.</summary>
    public ExactOrBall[] InitialValues =>
        Array.ConvertAll(
            NamedBehaviour.Relations.Solve(Array.ConvertAll(Values, value => value.Ball), kernel.Equation.Order), ExactOrBall.Of);

    /// <summary>Whether the present precision shows that the formulas are finite, and fix one solution.</summary>
    public bool FixSolution => Array.TrueForAll(Values, value => value.Ball.IsFinite) && (kernel.Terms is null
        ? Array.TrueForAll(InitialValues, value => value.Ball.IsFinite)
        : Array.TrueForAll(Constants, constant => !Wide.Any(constant.Ball.MayVanish)));

    private sealed record Computed(int Bits, ExactOrBall[] Values);
}
