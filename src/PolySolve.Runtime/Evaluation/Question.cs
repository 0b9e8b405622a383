using System.Runtime.CompilerServices;

namespace PolySolve.Evaluation;

/// <summary>
/// What is the same at every point of an evaluation. A point's own inputs are the parameters, then x, then either the exponent
/// or the starting point and its initial values. Each is one double, or two if <see cref="IsComplex"/>.
/// </summary>
internal readonly record struct Question(EquationKernel Kernel, bool IsLocal, int LogPower)
{
    public const double DefaultTolerance = 1e-12;
    public const double FinestTolerance = 1e-15;

    public bool IsComplex { get; init; }

    public double Tolerance
    {
        get;
        init => field = value is >= FinestTolerance and <= 0.01 ? value : throw Refusal(value);
    } = DefaultTolerance;

    /// <summary>Whether a solution with a logarithm counts as none, as at a named function's pole or within rounding of it.</summary>
    public bool RefusesLogarithm { get; init; }

    public int ParameterCount => Kernel.Parameters.Count;

    public int InputCount => ParameterCount + 2 + (IsLocal ? 0 : Kernel.Order);

    public int Parts => IsComplex ? 2 : 1;

    public bool MayUseTwoTerms
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Kernel.TwoTerms is not null && IsLocal && LogPower == 0 && !IsComplex;
    }

    public static Question Local(EquationKernel kernel, int logPower)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(logPower);
        return new(kernel, IsLocal: true, logPower);
    }

    public static Question Initial(EquationKernel kernel, int? values) => values == kernel.Order
        ? new(kernel, IsLocal: false, 0)
        : throw new ArgumentException(
            $"An equation of order {kernel.Order} needs {kernel.Order} initial values, not {values ?? 0}.",
            nameof(values));

    /// <summary>One point's inputs, from parts that lie a stride apart.</summary>
    public Complex[] ReadInputs(ReadOnlySpan<double> parts, int stride)
    {
        var values = new Complex[InputCount];
        for (int i = 0; i < values.Length; i++)
            values[i] = IsComplex ? new Complex(parts[2 * i * stride], parts[(2 * i + 1) * stride]) : parts[i * stride];
        return values;
    }

    private static ArgumentOutOfRangeException Refusal(double tolerance) =>
        new(nameof(tolerance), tolerance, "The tolerance must be between 1e-15 and 0.01.");
}
