namespace PolySolve.Evaluation;

/// <summary>A sweep of values, with an axis for each part of each input.</summary>
internal sealed record EvaluationPlan(ValueRequest Request, PointSet Points)
{
    /// <summary>The place of a parameter, if the derivatives in it are wanted in place of the values.</summary>
    public int? Parameter { get; init; }

    /// <summary>The inputs of one point.</summary>
    public Complex[] InputsAt(long point) => [.. Enumerable.Range(0, Request.Behaviour.InputCount).Select(i =>
        new Complex(Points.Value(i * Request.Parts, point), Request.IsComplex ? Points.Value(2 * i + 1, point) : 0))];

    /// <summary>Checks the destinations and fills them. All but the values may be empty.</summary>
    public unsafe void Run<T>(Span<T> values, Span<double> errors, Span<T> derivatives, Span<Status> statuses, SweepOptions? options)
        where T : unmanaged
    {
        values = Points.Claim(values, 1, nameof(values));
        errors = errors.IsEmpty ? errors : Points.Claim(errors, 1, nameof(errors));
        derivatives = derivatives.IsEmpty ? derivatives : Points.Claim(derivatives, 1, nameof(derivatives));
        statuses = statuses.IsEmpty ? statuses : Points.Claim(statuses, 1, nameof(statuses));
        Region.Of<T>(values).RefuseOverlap(Region.Of<double>(errors), nameof(errors));
        Region.Of<T>(values).RefuseOverlap(Region.Of<T>(derivatives), nameof(derivatives));
        Region.Of<double>(errors).RefuseOverlap(Region.Of<T>(derivatives), nameof(derivatives));
        fixed (T* value = values, derivative = derivatives)
        fixed (double* error = errors)
        fixed (Status* status = statuses)
        {
            var destination = new Destination((double*)value, (double*)derivative, error, status, Request.Parts);
            SweepRunner.Run(
                Points, Parameter is { } place ? new SensitivityJob(Request, place, destination) : new ValueJob(Request, destination),
                options);
        }
    }
}
