namespace PolySolve.Evaluation;

/// <summary>What is the same at every point of an evaluation.</summary>
[method: MethodImpl(Inline)]
internal readonly struct ValueRequest(Behaviour behaviour, double tolerance, bool isComplex)
{
    public const double DefaultTolerance = 1e-12;

    public Behaviour Behaviour { get; } = behaviour;

    public double Tolerance { get; } = Checked(tolerance);

    public bool IsComplex { get; } = isComplex;

    /// <summary>Whether many points in a row differ only in x, so that they should share their steps.</summary>
    public bool SharesSteps { get; init; }

    /// <summary>What only a request for one point can have.</summary>
    public PointDetails? Details { get; init; }

    /// <summary>The doubles in each input.</summary>
    public int Parts => IsComplex ? 2 : 1;

    /// <summary>The tolerance, if it is in range. The finest leaves room for the few roundings that turn a result into doubles.</summary>
    [MethodImpl(Inline)]
    public static double Checked(double tolerance) => tolerance is >= 1e-15 and <= 0.01 ? tolerance : throw Refusal(tolerance);

    private static ArgumentOutOfRangeException Refusal(double tolerance) =>
        new(nameof(tolerance), tolerance, "The tolerance must be between 1e-15 and 0.01.");
}

/// <summary>The parts of a request that vector lanes cannot serve.</summary>
internal sealed record PointDetails
{
    /// <summary>The corners of the path before x.</summary>
    public Complex[] Corners { get; init; } = [];

    /// <summary>The inputs that the doubles were rounded from, if those are the ones that count.</summary>
    public ExactComplex[]? ExactInputs { get; init; }

    /// <summary>Whether the power and the constant in front of a series must have the working precision too, and not a double's.</summary>
    public bool NeedsAllDigits { get; init; }
}
