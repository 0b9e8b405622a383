using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace PolySolve.Evaluation;

/// <summary>One point through the same stages as a sweep's, with the same bits, and with no allocation unless it is a hard one.</summary>
internal static unsafe class ScalarEvaluator
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Evaluation<double> AtReal(in Question question, ReadOnlySpan<double> inputs)
    {
        var first = Stage.FewSteps;
        if (question.MayUseTwoTerms)
        {
            var sum = TwoTerms.Sum<Lane, Lane>(
                question.Kernel,
                MemoryMarshal.Cast<double, Lane>(inputs),
                new(question.Tolerance),
                needsMoment: true,
                out var fits,
                out var meets);
            if (Lane.Any(meets))
                return new(sum.Value.Value, sum.Moment.Value / inputs[^2], sum.Error.Value, Status.Success);
            first = Lane.Any(fits) ? Stage.TwoTermsInDoubleDouble : first;
        }

        var result = At(question, inputs, first);
        return new(result.Value.Real, result.Derivative.Real, result.Error, result.Status);
    }

    public static Evaluation<Complex> At(in Question question, ReadOnlySpan<double> inputs, Stage first = Stage.FewSteps)
    {
        Complex value = default, derivative = default;
        double error;
        Status status;
        var pipeline = Pipeline<Lane>.For(
            question, new((double*)&value, (double*)&derivative, &error, &status, question.Parts), sharesSteps: false, default);
        pipeline.Add(first, MemoryMarshal.Cast<double, Lane>(inputs), 0, 0);
        pipeline.Finish();
        return new(value, derivative, error, status);
    }
}
