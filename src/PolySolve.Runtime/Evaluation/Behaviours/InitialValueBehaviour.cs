namespace PolySolve.Evaluation;

/// <summary>The solution with given y, y′, … at an ordinary point.</summary>
internal sealed class InitialValueBehaviour(EquationKernel kernel, int? values) : Behaviour(kernel, 1 + Checked(kernel, values))
{
    public override IEnumerable<string> InputNames => ["at", .. Enumerable.Repeat("values", Kernel.Order)];

    public override Complex? Origin(Inputs<Complex> inputs) => inputs.InitialPoint;

    [MethodImpl(Optimized)]
    public override void Start<T, R>(PathIntegrator<T, R> integrator, Inputs<T> inputs, T aim, R lanes)
    {
        for (int r = 0; r < Kernel.Order; r++)
            integrator.InitialValues[r] = Ball<T, R>.Exact(inputs.InitialValues[r]);
        integrator.StartAt(inputs.InitialPoint, lanes);
    }

    public override SolutionStart Analyse(PointProblem problem) => new GivenValues(problem);

    private static int Checked(EquationKernel kernel, int? values) => values == kernel.Order ? kernel.Order : throw new ArgumentException(
        $"An equation of order {kernel.Order} needs {kernel.Order} initial values, not {values ?? 0}.", nameof(values));

    private sealed class GivenValues(PointProblem problem) : InitialValueStart
    {
        protected override (Ball<T, R>, Ball<T, R>[]) Values<T, R>() =>
            problem.InputsIn<T, R>() is var inputs ? (inputs.InitialPoint, [.. inputs.InitialValues]) : default;
    }
}
