namespace PolySolve.Batches;

/// <summary>The weight of the highest block at each point.</summary>
internal sealed unsafe class NecessaryConditionJob(EquationKernel kernel, int degree, double* results) : SweepJob
{
    /// <inheritdoc cref="DeterminantJob.HasExponent"/>
    public bool HasExponent { get; init; }

    public override long Cost => 4;

    [MethodImpl(Optimized)]
    public override void RunIn<R>(in Batch batch)
    {
        Span<R> parameters = stackalloc R[kernel.Parameters.Count], a = stackalloc R[kernel.Terms.Length];
        Span<R> weights = stackalloc R[kernel.Width];
        for (nint point = 0; point < batch.Count; point += R.Count)
        {
            batch.Load(point, parameters);
            kernel.Coefficients(parameters, a);
            var s = HasExponent ? batch.Load<R>(parameters.Length, point) : R.From(0);
            kernel.Weights(a, s + R.From(degree), weights);
            var condition = kernel.HighestShift == kernel.TopShift ? weights[^1] : R.From(0);
            var illPosed = R.Or(IllPosed<R>(kernel, parameters), Lanes.Not(Lanes.IsFinite(s)));
            batch.Store(results, point, R.Select(illPosed, R.Create(double.NaN), condition));
        }
    }
}
