using PolySolve.Polynomials;
using PolySolve.Series;

namespace PolySolve;

/// <summary>An equation with real or complex parameters in double precision.</summary>
/// <typeparam name="T"><see cref="double"/> or <see cref="Complex"/>.</typeparam>
public abstract partial class FloatingEquation<T> : Equation<T>
    where T : INumberBase<T>
{
    private protected FloatingEquation(EquationKernel kernel, T[] parameters)
        : base(kernel, parameters)
    {
    }

    /// <inheritdoc/>
    public override PointKind Point => Theory.Band.Origin;

    private LocalTheory<QuadBall> Theory => field ??= new(Kernel.Local, Balls(), RoundedDomain.Instance);

    private Complex[] Inputs => Array.ConvertAll(Parameters, ToComplex);

    /// <summary>The <see cref="Equation{T}.Determinants(int)"/> with their powers of two kept apart, so that no degree overflows.</summary>
    public IReadOnlyList<Scaled<T>> ScaledDeterminants(int degree)
    {
        var terms = Kernel.Coefficients<WideComplex>(Array.ConvertAll(Inputs, Measured<WideComplex, Wide>.Of));
        return Array.ConvertAll(BandedDeterminants.Of(Kernel, terms, Degrees.Check(degree), default, SizeJudge<WideComplex, Wide>.Instance), value =>
        {
            long exponent = Wide.Max(Wide.Magnitude(value.Real), Wide.Magnitude(value.Imaginary)).Exponent;
            return new Scaled<T>(FromComplex(Measured<WideComplex, Wide>.ToComplex(WideComplex.Scale(value, new(1, -exponent)))), exponent);
        });
    }

    /// <inheritdoc/>
    public override IReadOnlyList<ClosedForm<T>> ClosedForms() => PolySolve.Series.ClosedForms.Of(Theory, Hold, Variable, Solution);

    internal override QuadBall[] Balls()
    {
        RefuseNonFinite();
        return Array.ConvertAll(Inputs, ToBall);
    }

    private protected static Complex ToComplex(T value) => value is double real ? real : (Complex)(object)value;

    private protected static T FromComplex(Complex value) => (T)(typeof(T) == typeof(double) ? (object)(value.Real + 0.0) : value + Complex.Zero);

    private protected override IEnumerable<T[]> NullSpace(int maxDegree, T exponent)
    {
        Complex[] inputs = [.. Inputs, ToComplex(exponent)];
        return ToRounding.Run(new PolynomialBasis(Kernel, maxDegree), inputs, IsReal(inputs)).Select(basis => Array.ConvertAll(basis, c => FromComplex(c.Value)));
    }

    private protected override IEnumerable<BigInteger> PossibleDegrees(T exponent) => PossibleDegrees(Balls(), ToBall(ToComplex(exponent)), RoundedDomain.Instance);

    private protected override int CountSolutions() => Theory.Indicial.Length - 1;

    private protected override SeriesSolution<T> Solution(int index, int terms)
    {
        var (exponent, plan) = Theory.Solutions.ElementAt(index);
        var held = Hold(exponent);
        var work = new RoundedSeries(Kernel.Local, ToComplex(held), plan, Degrees.Check(terms));
        var rows = ToRounding.Run(work, Inputs, IsReal([.. Inputs, ToComplex(held)]));
        var coefficients = Array.ConvertAll(rows, row => Array.ConvertAll(row, c => FromComplex(c.Value)));
        var errors = Array.ConvertAll(rows, row => Array.ConvertAll(row, c => c.Error + 2 * Lane.Unit * c.Value.Magnitude));
        return new(held, plan.LogPower, terms, Point == PointKind.IrregularSingular, Variable, coefficients, errors) { FirstLogTerm = work.FirstLogTerm };
    }

    private static QuadBall ToBall(Complex value) => QuadBall.Typed(Measured<QuadComplex, Lane>.Of(value));

    private static bool IsReal(Complex[] values) => Array.TrueForAll(values, value => value.Imaginary == 0);

    private static T Hold(QuadBall ball) => RoundedDomain.ToComplex(RoundedDomain.Tidy(ball)) is var value && (value.Imaginary == 0 || typeof(T) == typeof(Complex))
        ? FromComplex(value)
        : throw new ArithmeticException($"The solution needs the number {Typesetter.Plain.Number(value)}, which double cannot hold. Use Complex, through With or In<Complex>.");

    /// <summary>The null space, with the exponent as the last input.</summary>
    private sealed class PolynomialBasis(EquationKernel kernel, int maxDegree) : IBranching
    {
        public bool NeedsAccuracy => true;

        public S[][] Run<S>(S[] inputs, FloatingJudge<S> judge)
            where S : IScalar<S> => [.. new NullSpace<S>(new Band<S>(kernel, inputs.AsSpan(..^1), judge).Checked(), inputs[^1], maxDegree).Basis()];
    }
}
