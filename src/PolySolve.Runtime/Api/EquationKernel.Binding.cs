namespace PolySolve.CompilerServices;

// What the generated members call. The public types have no public constructors.
public abstract partial class EquationKernel
{
    /// <summary>The analysis.</summary>
    public Analysis Analysis => field ??= new(System.Text.Encoding.UTF8.GetString(Report));

    /// <summary>The series with no logarithm at the declared point. It is kept, since a loop may bind an equation for each value.</summary>
    internal SeriesBehaviour DeclaredSeries => field ??= new(DeclaredPoint, logPower: 0);

    /// <summary>Binds real parameters.</summary>
    [MethodImpl(Optimized)]
    public RealEquation With(double[] parameters) => new(DeclaredPoint, parameters);

    /// <summary>Binds complex parameters.</summary>
    public ComplexEquation With(Complex[] parameters) => new(DeclaredPoint, parameters);

    /// <summary>Binds exact parameters.</summary>
    public ExactEquation Exact(Rational[] parameters) => new(DeclaredPoint, parameters);

    /// <summary>Binds parameters of any field.</summary>
    public Equation<T> In<T>(T[] parameters)
        where T : INumberBase<T> => (Equation<T>)(object)(parameters switch
        {
            double[] real => With(real),
            Complex[] complex => With(complex),
            Rational[] exact => Exact(exact),
            _ => (object)new UserNumberEquation<T>(DeclaredPoint, parameters),
        });

    /// <summary>Starts a problem in the unknowns.</summary>
    public SpectrumBinder<TUnknowns> Spectrum<TUnknowns>(Func<UnknownValues, TUnknowns> name) => new(this, name);

    /// <summary>Binds columns side by side.</summary>
    public Sweep Over(Column[] columns) => new(DeclaredPoint, PointSet.Over(columns, Parameters));

    /// <summary>Binds columns crossed.</summary>
    public Sweep Grid(Column[] columns) => new(DeclaredPoint, PointSet.Grid(columns, Parameters));

    /// <summary>Binds complex columns side by side.</summary>
    public ComplexSweep Over(ComplexColumn[] columns) =>
        new(DeclaredPoint, PointSet.Over(ComplexColumn.Parts(columns), Parameters, parts: 2));

    /// <summary>Binds complex columns crossed.</summary>
    public ComplexSweep Grid(ComplexColumn[] columns) =>
        new(DeclaredPoint, PointSet.Grid(ComplexColumn.Parts(columns), Parameters, parts: 2));
}
