namespace PolySolve.CompilerServices;

// What the generated members of a named solution call.
public abstract partial class SolutionKernel
{
    internal NamedBehaviour Behaviour => field ??= new(this);

    private NamedFunction Function => field ??= new(Behaviour);

    /// <summary>The value for real inputs.</summary>
    public Evaluation<double> At(ReadOnlySpan<double> parameters, double x, double tolerance) => Function.At(parameters, x, tolerance);

    /// <summary>The value for complex inputs.</summary>
    public Evaluation<Complex> At(ReadOnlySpan<Complex> parameters, Complex x, double tolerance) => Function.At(parameters, x, tolerance);

    /// <summary>Binds columns side by side.</summary>
    public SolutionSweep Over(ComplexColumn[] parameters) => Function.Over(parameters);

    /// <summary>Binds real parameters.</summary>
    public RealSolution With(double[] parameters) => Function.With(parameters);

    /// <summary>Binds exact parameters.</summary>
    public ExactSolution Exact(Rational[] parameters) => Function.Exact(parameters);

    /// <summary>Binds complex parameters.</summary>
    public Solution With(Complex[] parameters) => Function.With(parameters);
}
