namespace PolySolve;

/// <summary>The values of the unknowns in one state. The generated subclass has a property for each.</summary>
public class UnknownValues
{
    private readonly IReadOnlyList<string> _names;
    private readonly Complex[] _values;

    /// <summary>For the generated subclass.</summary>
    protected UnknownValues(UnknownValues values) => (_names, _values) = (values._names, values._values);

    internal UnknownValues(IReadOnlyList<string> names, Complex[] values) => (_names, _values) = (names, values);

    /// <summary>An unknown by its place in <see cref="OdeAttribute.SolveFor"/>.</summary>
    public Complex this[int index] => _values[index];

    /// <summary>Gives <c>R = 2.5, E = 0.3</c>.</summary>
    public override string ToString() =>
        string.Join(", ", _names.Zip(_values, (name, value) => $"{name} = {Typesetter.Plain.Number(value)}"));
}

/// <summary>Values of the unknowns at which the equation has a polynomial solution, and that solution.</summary>
/// <remarks>With a boundary, the solution is the polynomial times the behaviours at the ends.</remarks>
public sealed class State<TUnknowns>
{
    private readonly FoundState _found;
    private readonly string _variable;

    internal State(FoundState found, Problem problem, Func<UnknownValues, TUnknowns> name)
    {
        (_found, _variable) = (found, problem.Kernel.Variable);
        Unknowns = name(new(problem.UnknownNames, found.Unknowns));
        Polynomial = new(found.Polynomial, problem.Kernel.Variable);
        Residual = found.Residual ?? problem.Residual(found);
    }

    /// <summary>The values. A part that is zero is exactly zero.</summary>
    public TUnknowns Unknowns { get; }

    /// <summary>The monic solution. If there are solutions of lower degree too, it has coefficient 0 at their degrees.</summary>
    public Polynomial<Complex> Polynomial { get; }

    /// <summary>How many states merge here: 2 at a double root of the conditions.</summary>
    public int Multiplicity => _found.Multiplicity;

    /// <summary>What substituting these doubles leaves in the worst row, relative to that row's terms.</summary>
    /// <remarks>It is large or NaN if the polynomial's coefficients leave the range of doubles. The rest is still right.</remarks>
    public double Residual { get; }

    /// <summary>Whether every unknown is real.</summary>
    public bool IsReal => Array.TrueForAll(_found.Unknowns, value => value.Imaginary == 0);

    /// <summary>
    /// The zeros of the polynomial (the Bethe roots), by rising real part. They are found in higher
    /// precision, not from its rounded coefficients.
    /// </summary>
    public IReadOnlyList<Complex> Zeros() => BetheRoots.Of(_found);

    /// <summary>The whole solution at x: the polynomial, times the ends' factors if there is a boundary. It is not normalised.</summary>
    /// <remarks>The polynomial is summed in higher precision. The error is relative to the size of the solution nearby.</remarks>
    public Estimate<Complex> At(Complex x) => StateValue.At(_found, x);

    /// <summary>The whole solution as people write it: <c>x^2 exp(-0.25 x) (x^2 - 20 x + 80)</c>.</summary>
    public string Formula => Write(Typesetter.Plain);

    /// <summary>The whole solution for LaTeX's math mode.</summary>
    public string ToLatex() => Write(Typesetter.Latex);

    /// <inheritdoc/>
    public override string ToString() => $"{Unknowns}: {Formula}";

    internal string Write(Typesetter style)
    {
        string factors = Typesetter.Product(_found.Factors.Select(factor => factor.Write(style, _variable)));
        string rest = Polynomial.Write(style);
        return factors.Length == 0 ? rest : rest == "1" ? factors : $"{factors} {(Typesetter.IsSum(rest) ? style.Bracket(rest) : rest)}";
    }
}
