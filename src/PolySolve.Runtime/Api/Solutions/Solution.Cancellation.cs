namespace PolySolve;

// The calls for one value that can be cancelled.
public partial class Solution
{
    /// <summary>The value at x. The token stops the work with an <see cref="OperationCanceledException"/>.</summary>
    public Evaluation<Complex> At(Complex x, double tolerance, CancellationToken cancellation)
    {
        using var budget = WorkBudget.Watch(cancellation);
        return At(x, tolerance);
    }

    /// <summary>The value at the end of a path. The token stops the work with an <see cref="OperationCanceledException"/>.</summary>
    public Evaluation<Complex> Along(ReadOnlySpan<Complex> path, double tolerance, CancellationToken cancellation)
    {
        using var budget = WorkBudget.Watch(cancellation);
        return Along(path, tolerance);
    }
}

public sealed partial class RealSolution
{
    /// <inheritdoc cref="Solution.At(Complex, double, CancellationToken)"/>
    public Evaluation<double> At(double x, double tolerance, CancellationToken cancellation)
    {
        using var budget = WorkBudget.Watch(cancellation);
        return At(x, tolerance);
    }
}
