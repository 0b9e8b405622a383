namespace PolySolve.CompilerServices;

/// <summary>For generated code only: binds the parameters that are not unknowns.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class SpectrumBinder<TUnknowns>
{
    private readonly EquationKernel _kernel;
    private readonly Func<UnknownValues, TUnknowns> _name;

    internal SpectrumBinder(EquationKernel kernel, Func<UnknownValues, TUnknowns> name) => (_kernel, _name) = (kernel, name);

    private string[] Names => Array.ConvertAll(_kernel.Given, position => _kernel.Parameters[position]);

    /// <summary>Binds real parameters.</summary>
    public SpectrumProblem<TUnknowns> With(double[] given) => With(Array.ConvertAll(given, value => (Complex)value));

    /// <summary>Binds complex parameters.</summary>
    public SpectrumProblem<TUnknowns> With(Complex[] given) => new(_kernel, given, _name);

    /// <summary>Binds exact parameters.</summary>
    public ExactSpectrumProblem<TUnknowns> Exact(Rational[] given) => new(_kernel, given, _name);

    /// <summary>Binds columns side by side.</summary>
    public SpectrumSweep<TUnknowns> Over(Column[] columns) => new(_kernel, PointSet.Over(columns, Names), _name);

    /// <summary>Binds complex columns side by side.</summary>
    public ComplexSpectrumSweep Over(ComplexColumn[] columns) => new(_kernel, PointSet.Over(ComplexColumn.Parts(columns), Names, parts: 2));

    /// <summary>Binds columns crossed.</summary>
    public SpectrumSweep<TUnknowns> Grid(Column[] columns) => new(_kernel, PointSet.Grid(columns, Names), _name);
}
