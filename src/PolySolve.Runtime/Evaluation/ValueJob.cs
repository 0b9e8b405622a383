using System.Runtime.CompilerServices;
using PolySolve.Sweeps;

namespace PolySolve.Evaluation;

/// <summary>A sweep of values, with an axis for each part of each of the question's inputs.</summary>
internal sealed record EvaluationPlan(Question Question, PointSet Points, bool SharesSteps)
{
    /// <summary>The plan in which a parameter is also the exponent, whatever the size of the grid.</summary>
    public EvaluationPlan WithExponentOf(string parameter)
    {
        Axis[] axes = [.. Points.Axes];
        Array.Copy(
            Points.Axes,
            Array.FindIndex(axes, axis => axis.Name == parameter),
            axes,
            (Question.ParameterCount + 1) * Question.Parts,
            Question.Parts);
        return this with { Points = Points with { Axes = axes } };
    }
}

/// <summary>Where results go. All but the values may be null.</summary>
internal readonly unsafe struct Destination(double* values, double* derivatives, double* errors, Status* statuses, int parts)
{
    public readonly double* Values = values;
    public readonly double* Derivatives = derivatives;
    public readonly double* Errors = errors;
    public readonly Status* Statuses = statuses;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Write(long point, in Evaluation<Complex> result)
    {
        // A caller who sees neither the error nor the status must not get a doubtful number.
        bool isHidden = result.Status > Status.Overflow && Errors == null && Statuses == null;
        Write(Values, point, isHidden ? Complex.NaN : result.Value);
        if (Derivatives != null)
            Write(Derivatives, point, isHidden ? Complex.NaN : result.Derivative);
        if (Errors != null)
            Errors[point] = result.Error;
        if (Statuses != null)
            Statuses[point] = result.Status;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Write(double* row, long point, Complex value)
    {
        if (parts == 2)
            ((Complex*)row)[point] = value;
        else
            row[point] = value.Real;
    }
}

/// <summary>Feeds each thread's batches to its own <see cref="Pipeline{R}"/>.</summary>
internal sealed unsafe class ValueJob(EvaluationPlan plan, Destination destination) : SweepJob
{
    private Pipeline? _pipeline;

    public override long Cost => plan.Question.MayUseTwoTerms ? 50 : 1000;

    public override SweepJob ForThread() => new ValueJob(plan, destination) { Cancellation = Cancellation };

    public override void Finish() => _pipeline?.Finish();

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void Run<R>(in Batch batch)
    {
        var question = plan.Question;
        var pipeline = (Pipeline<R>)(_pipeline ??= Pipeline<R>.For(question, destination, plan.SharesSteps, Cancellation));
        Span<R> inputs = stackalloc R[question.InputCount * question.Parts];
        var tolerance = R.Create(question.Tolerance);
        for (nint point = 0; point < batch.Count; point += R.Count)
        {
            batch.Load(point, inputs);
            uint present = (1u << (int)Math.Min(R.Count, batch.Count - point)) - 1, fits = 0, meets = 0;
            if (question.MayUseTwoTerms)
            {
                // Every lane is stored. Those that miss are written again by a later stage.
                var sum = TwoTerms.Sum<R, R>(
                    question.Kernel, inputs, tolerance, destination.Derivatives != null, out var fitting, out var meeting);
                (fits, meets) = (R.MaskBits(fitting), R.MaskBits(meeting));
                batch.Store(destination.Values, point, sum.Value);
                if (destination.Errors != null)
                    batch.Store(destination.Errors, point, sum.Error);
                if (destination.Derivatives != null)
                    batch.Store(destination.Derivatives, point, sum.Moment / inputs[^2]);
                if (destination.Statuses != null)
                    new Span<Status>(destination.Statuses + batch.Offset + point, BitOperations.PopCount(present)).Clear();
            }

            if ((present & ~meets) != 0)
            {
                pipeline.AddLanes(Stage.TwoTermsInDoubleDouble, inputs, present & fits & ~meets, batch.Offset + point);
                pipeline.AddLanes(Stage.FewSteps, inputs, present & ~fits, batch.Offset + point);
            }
        }
    }
}
