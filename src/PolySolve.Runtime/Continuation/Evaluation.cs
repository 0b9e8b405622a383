namespace PolySolve;

/// <summary>Whether a value meets its tolerance, and if not, why.</summary>
public enum Status : byte
{
    /// <summary>The value meets the tolerance.</summary>
    Success,

    /// <summary>
    /// The value is too small for a double to hold to the tolerance. It is rounded, perhaps to zero, and the error covers that.
    /// </summary>
    Underflow,

    /// <summary>The value is too large for a double, and is infinite.</summary>
    Overflow,

    /// <summary>
    /// The starting point or a corner of the path is a singular point, or the argument is one at which there is no finite limit.
    /// </summary>
    SingularPoint,

    /// <summary>The real path runs through a singular point. Pass a complex argument to go round it.</summary>
    PathThroughSingularPoint,

    /// <summary>The value is complex: a logarithm or a fractional power of a negative number. Pass a complex argument.</summary>
    NotReal,

    /// <summary>The series is a formal one at an irregular point, and does not terminate.</summary>
    Divergent,

    /// <summary>An input is NaN or infinite, or the parameters make the equation ill-posed or lower its order.</summary>
    InvalidInput,

    /// <summary>
    /// These parameters have no such solution: it is not one of their behaviours, no one solution is the smallest, or a named function has
    /// a pole there.
    /// </summary>
    NoSuchSolution,

    /// <summary>The tolerance is not met with 8,192 bits. The error says how good the value is.</summary>
    PrecisionLimit,

    /// <summary>
    /// The tolerance is not met within the work allowed for one point, which is a few seconds. The error says how good the value is.
    /// </summary>
    WorkLimit,
}

internal static class Statuses
{
    extension(Status status)
    {
        /// <summary>Whether the value is as good as the tolerance and the range of a double allow.</summary>
        public bool HasValue => status is Status.Success or Status.Underflow or Status.Overflow;

        /// <summary>The result that has this status and no number.</summary>
        public Evaluation<Complex> WithoutValue =>
            new(new(double.NaN, double.NaN), new(double.NaN, double.NaN), double.PositiveInfinity, status);
    }
}

/// <summary>A solution's value at one point.</summary>
/// <param name="Value">The value. It is NaN if there is none.</param>
/// <param name="Derivative">The derivative. It aims at a hundred times the tolerance of |y′| + |y/x|, but has no bound of its own.</param>
/// <param name="Error">
/// A bound on the absolute error of the value. The inputs are taken as exact, except that parameters within rounding of a whole gap between
/// exponents, or of a polynomial solution where the series has no value, stand for those.
/// </param>
/// <param name="Status">Whether the tolerance is met.</param>
public readonly record struct Evaluation<T>(T Value, T Derivative, double Error, Status Status)
    where T : INumberBase<T>
{
    /// <summary>The value, or NaN if it misses the tolerance for any reason but the range of a double.</summary>
    public static implicit operator T(Evaluation<T> evaluation) =>
        evaluation.Status.HasValue ? evaluation.Value : T.CreateChecked(double.NaN);
}
