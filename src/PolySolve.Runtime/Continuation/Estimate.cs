namespace PolySolve;

/// <summary>A number with a bound on its error.</summary>
/// <param name="Value">The number. It is NaN if there is none.</param>
/// <param name="Error">A bound on its absolute error, the inputs being taken as exact.</param>
/// <param name="Status">Whether the tolerance is met.</param>
public readonly record struct Estimate<T>(T Value, double Error, Status Status)
    where T : INumberBase<T>
{
    /// <summary>The value, or NaN if it misses the tolerance for any reason but the range of a double.</summary>
    public static implicit operator T(Estimate<T> estimate) => estimate.Status.HasValue ? estimate.Value : T.CreateChecked(double.NaN);
}
