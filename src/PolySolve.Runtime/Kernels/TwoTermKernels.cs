namespace PolySolve.CompilerServices;

/// <summary>An equation's two-term kernels for one width of vector. Delegates spare the lookup of generic virtual methods.</summary>
internal sealed class TwoTermKernels<R>(EquationKernel kernel)
    where R : ILanes<R>
{
    public readonly TwoTermSeries Series = kernel.TwoTerms!;
    public readonly Starter Start = kernel.StartTwoTerms;
    public readonly Adder Add = kernel.AddTwoTerms;

    public delegate void Starter(in Batch batch, nint first, nint count, TwoTermRows<R> rows);

    public delegate void Adder(ref TwoTermPass<R> pass);
}
