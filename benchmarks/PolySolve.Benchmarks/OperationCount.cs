using System.Text.RegularExpressions;
using PolySolve.Batches;
using PolySolve.CompilerServices;
using PolySolve.Evaluation;
using PolySolve.Generator;
using PolySolve.Generator.Emit;
using PolySolve.Spectra;

namespace PolySolve.Benchmarks;

/// <summary>The vector operations that a sweep does, in lanes for each point. Lanes that idle beside a slower one count too.</summary>
internal static unsafe class OperationCount
{
    /// <summary>The additions, products and fused operations in the unrolled kernel, as the generator prints it.</summary>
    public static double OfDeterminants(Declaration declaration)
    {
        string source = new CompiledEquation(declaration).Source(Target.ForClass("Model"));
        return Regex.Matches(source, @"void Degree\w+InVector512.*?\n {8}\}", RegexOptions.Singleline)
            .Sum(method => Regex.Count(method.Value, "Fused| [-+*] "));
    }

    public static double OfValues(SolutionSweep solutions, Column x)
    {
        var plan = solutions.Plan(x, isComplex: false, ValueRequest.DefaultTolerance);
        fixed (double* values = new double[plan.Points.Count], errors = new double[plan.Points.Count])
            return Of(plan.Points, new ValueJob(plan.Request, new(values, null, errors, null, parts: 1)));
    }

    public static double OfEigenvalues<TUnknowns>(SpectrumSweep<TUnknowns> sweep, int degree)
    {
        fixed (Complex* levels = new Complex[sweep.Count * sweep.LevelCount(degree)])
            return Of(sweep.Points, new EigenvalueJob(Eigenproblem.Of(sweep.Kernel, degree)!, levels));
    }

    private static double Of(PointSet points, SweepJob job)
    {
        var counter = new CountingJob(job);
        SweepRunner.Run(points, counter, Data.OneCore);
        return counter.Total!() / points.Count;
    }

    private sealed class CountingJob(SweepJob job) : SweepJob
    {
        public Func<double>? Total { get; private set; }

        public override long Cost => job.Cost;

        public override int LeastBlock => job.LeastBlock;

        public override int ScratchRows => job.ScratchRows;

        public override void Finish() => job.Finish();

        public override void RunIn<R>(in Batch batch)
        {
            long before = Counted<R>.Operations;
            Total ??= () => (double)(Counted<R>.Operations - before) * R.Count;
            job.RunIn<Counted<R>>(batch);
        }
    }
}
