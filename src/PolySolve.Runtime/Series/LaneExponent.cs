namespace PolySolve.Series;

/// <summary>
/// Turns the exponent that a user names, such as a rounded 1 − c, into the root of the indicial polynomial that is meant.
/// </summary>
internal static class LaneExponent
{
    /// <summary>How far, relative to its size, the named exponent may be from the root: ten typed digits are enough.</summary>
    public const double Slack = 1e-9;

    /// <summary>How far it may be in any case: the rounding of a difference of ordinary numbers.</summary>
    private const double Floor = 1e-14;

    public static bool Matches(Complex named, Complex exponent) => (named - exponent).Magnitude <= Slack * exponent.Magnitude + Floor;

    [MethodImpl(Inline)]
    public static R Matches<T, R>(T named, T exponent)
        where T : IMeasured<T, R>
        where R : ILanes<R> =>
            R.AtMost(Distance<T, R>(named, exponent), R.MultiplyAdd(R.Create(Slack), T.Magnitude(exponent), R.Create(Floor)));

    /// <summary>Whether the named exponent is plainly one of them. This is much quicker than finding them all.</summary>
    public static bool IsSure(OperatorKernel kernel, Complex[] parameters, Complex named)
    {
        var terms = kernel.Coefficients<Ball<LaneComplex, Lane>>(
            Array.ConvertAll(parameters, Ball<LaneComplex, Lane>.Of));
        var scratch = new Ball<LaneComplex, Lane>[kernel.Width * (kernel.Order + 1)];
        return Lane.Any(Refine(kernel, terms, Measured<LaneComplex, Lane>.Of(named), scratch).IsSure);
    }

    /// <summary>The root in each lane, and the lanes where it is sure: exact as named, or near, simple and well apart.</summary>
    /// <remarks><paramref name="scratch"/> has room for the kernel's weight series.</remarks>
    [MethodImpl(Optimized)]
    public static (Ball<T, R> Root, R IsSure) Refine<T, R>(
        OperatorKernel kernel, ReadOnlySpan<Ball<T, R>> a, T named, Span<Ball<T, R>> scratch)
        where T : IMeasured<T, R>
        where R : ILanes<R>
    {
        var root = Ball<T, R>.Exact(named);
        Lanes.Fill(scratch[..(kernel.Order + 1)], Ball<T, R>.From(0));
        var isSimple = Lanes.All<R>();
        var isExact = R.From(0);
        for (int bits = 24; bits < T.Bits; bits *= 2)
        {
            root = Ball<T, R>.Exact(root.Value);
            kernel.WeightSeries(a, root, scratch);
            if (bits == 24)
            {
                // An exact root needs no refining, and may be repeated, as 0 is for J₀.
                isExact = R.AndNot(R.AtMost(scratch[0].Ceiling, R.From(0)), scratch[kernel.Order].MayVanish);
                if (!R.Any(Lanes.Not(isExact)))
                    return (root, isExact);
            }

            var step = scratch[0] / scratch[1];
            var next = root - step;

            // An exponent that is exact as named, such as 0 or a parameter, keeps its value.
            root = new(next.Value, R.Select(Measured<T, R>.IsZero(step.Value), step.Radius, next.Radius));

            // Newton's method gains 24 bits at once if the higher Taylor terms are this small over the step.
            var (reach, curvature) = (step.Ceiling, R.From(0));
            for (int r = kernel.Order; r >= 2; r--)
                curvature = (curvature + scratch[r].Ceiling) * reach;
            isSimple = R.And(isSimple, R.AtMost(curvature + scratch[1].Radius, T.Magnitude(scratch[1].Value) * R.Create(1.0 / (1 << 24))));
        }

        var isNear = Matches<T, R>(named, root.Value);
        return (Ball<T, R>.Select(isExact, Ball<T, R>.Exact(named), root), R.Or(isExact, R.And(isSimple, isNear)));
    }

    // The slack is far above the rounding to doubles.
    [MethodImpl(Inline)]
    private static R Distance<T, R>(T left, T right)
        where T : IMeasured<T, R>
        where R : ILanes<R> => typeof(T) == typeof(R)
        ? T.Magnitude(left - right)
        : ComplexOf<R, R>.Magnitude(new(T.RealPart(left) - T.RealPart(right), T.ImaginaryPart(left) - T.ImaginaryPart(right)));
}
