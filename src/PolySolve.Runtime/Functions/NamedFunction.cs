using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using PolySolve.Evaluation;

namespace PolySolve;

/// <summary>
/// The solution of an equation that a name stands for: the power series with y(0) = 1, or if <paramref name="startsAt"/> is given,
/// the one with y = 1 and y′ = 0 there. Parameters come in the generated order, which is alphabetical.
/// </summary>
internal sealed class NamedFunction(EquationKernel kernel, double? startsAt = null)
{
    private readonly Question _question = new(kernel, IsLocal: startsAt is null, LogPower: 0) { RefusesLogarithm = true };

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Evaluation<double> At(ReadOnlySpan<double> parameters, double x, double tolerance) =>
        ScalarEvaluator.AtReal(_question with { Tolerance = tolerance }, Inputs(parameters, x, stackalloc double[16]));

    public Evaluation<Complex> At(ReadOnlySpan<Complex> parameters, Complex x, double tolerance) =>
        ScalarEvaluator.At(
            _question with { Tolerance = tolerance, IsComplex = true },
            MemoryMarshal.Cast<Complex, double>(Inputs(parameters, x, stackalloc Complex[16])));

    public SolutionSweep Over(params ComplexColumn[] parameters) =>
        startsAt is { } start ? kernel.Over(parameters).Initial(start, 1, 0) : kernel.Over(parameters).Local().WithoutLogarithms();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<T> Inputs<T>(ReadOnlySpan<T> parameters, T x, Span<T> zeros)
        where T : INumberBase<T>
    {
        for (int i = 0; i < parameters.Length; i++)
            zeros[i] = parameters[i];
        zeros[parameters.Length] = x;
        if (startsAt is { } start)
            (zeros[parameters.Length + 1], zeros[parameters.Length + 2]) = (T.CreateChecked(start), T.One);
        return zeros[..(parameters.Length + (_question.IsLocal ? 2 : 4))];
    }
}
