using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace PolySolve.Evaluation;

/// <summary>One point through the same stages as a sweep's, with the same bits, and with no allocation unless it is a hard one.</summary>
internal static unsafe class ScalarEvaluator
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    [SkipLocalsInit]
    public static Evaluation<double> AtReal(in Question question, ReadOnlySpan<double> inputs)
    {
        var first = Stage.FewSteps;
        if (question.MayUseTwoTerms)
        {
            double* memory = stackalloc double[(int)question.Kernel.TwoTerms!.EndRow * TwoTermRows<Lane>.Length];
            var rows = new TwoTermRows<Lane>(memory);
            var sources = stackalloc Batch.Source[inputs.Length];
            fixed (double* start = inputs)
            {
                for (int i = 0; i < inputs.Length; i++)
                    sources[i] = new() { Data = start + i };
                var batch = new Batch { Count = 1, Sources = sources };
                TwoTermPass<Lane>.RunAll(question.Kernel, batch, 0, 1, rows, question.Tolerance, needsMoment: true);
            }

            double value = *rows.Address(TwoTermRow.FinalValue, 0), error = *rows.Address(TwoTermRow.FinalError, 0);
            if (Lane.Any(rows.Meets(0, question.Tolerance)))
                return new(value, *rows.Address(TwoTermRow.FinalMoment, 0) / inputs[^2], error, Status.Success);
            first = Lane.Any(rows.Fits(0)) ? Stage.TwoTermsInDoubleDouble : first;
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
