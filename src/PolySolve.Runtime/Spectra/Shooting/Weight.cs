namespace PolySolve.Spectra;

/// <summary>
/// The weight w = p G₁/H of a self-adjoint problem, where ln p = ∫ Q/P comes from partial fractions. The equation leaves a constant factor
/// open. It is chosen so that the first term of w at 0 has the coefficient 1, in the variable that the equation was written in.
/// </summary>
internal sealed class Weight
{
    private readonly List<(QuadBall Root, QuadBall[] Residues)> _poles = [];
    private readonly QuadBall[] _integral;

    public Weight(SturmLiouville problem)
    {
        var band = new Band<QuadBall>(problem.Kernel, problem.ParametersIn<QuadComplex, Lane>(), RoundedDomain.Instance.ZeroTest);
        QuadBall[] leading = band.CoefficientOf(2), middle = band.CoefficientOf(1);
        foreach (var (root, multiplicity) in middle.Length == 0 ? [] : band.RootsOfLeadingCoefficient(RoundedDomain.Instance))
        {
            // Factors that P and Q share leave terms that are only rounding.
            var residues = Quotient(Dense.Shifted(middle, root), Dense.Shifted(leading, root)[multiplicity..], multiplicity);
            if (residues.SkipWhile(c => Lane.Any(c.MayVanish)).ToArray() is [_, ..] present)
                _poles.Add((root, present));
        }

        // The polynomial part is the start of the expansion at infinity.
        var whole = Quotient([.. middle.Reverse()], [.. leading.Reverse()], Math.Max(0, middle.Length - leading.Length + 1));
        _integral = [default, .. whole.Reverse().Select((c, power) => c / QuadBall.From(power + 1))];

        var numbers = problem.NormalForm(problem.ParametersIn<DoubleDouble<Lane>, Lane>());
        double First(NormalPart part) =>
            Math.Abs(problem.Boundary.Part(numbers.AsSpan(), part).ToArray().First(c => !Lane.Any(c.MayVanish)).Real.Value);
        Divisor = new Wide(First(NormalPart.PerLevel)) / new Wide(First(NormalPart.Denominator))
            * Math.Sqrt(First(NormalPart.Stretch) / First(NormalPart.StretchDenominator));
    }

    /// <summary>The constant by which p G₁/H is divided.</summary>
    public Wide Divisor { get; }

    /// <summary>p at a point that is not singular.</summary>
    public Wide Factor(double point) => Exp(Log(QuadBall.Of(point)).Value);

    /// <summary>The exponential of a real part, in any range.</summary>
    public static Wide Exp(QuadBall log)
    {
        var (significand, exponent) = Elementary<QuadComplex, Lane>.ScaledExp(QuadBall.Exact(new(log.Value.Real, default)));
        return new(significand.Real.Value, (long)exponent);
    }

    /// <summary>ln p and its derivative Q/P.</summary>
    public (QuadBall Value, QuadBall Slope) Log(QuadBall x)
    {
        QuadBall log = Dense.Evaluate<QuadBall>(_integral, x), slope = Dense.Evaluate<QuadBall>(Dense.Derivative(_integral), x);
        foreach (var (root, residues) in _poles)
        {
            // Each term but those of a pole at 0 is made to vanish there.
            bool isOrigin = Lane.Any(root.MayVanish);
            QuadBall one = QuadBall.From(1), inverse = one / (x - root), atOrigin = isOrigin ? default : -one / root;
            var (power, powerAtOrigin) = (one, one);
            log += residues[^1] * QuadBall.Log(QuadBall.Exact((isOrigin ? x : (root - x) / root).Value));
            for (int k = 1; k < residues.Length; k++)
                log -= residues[^(k + 1)] * ((power *= inverse) - (powerAtOrigin *= atOrigin)) / QuadBall.From(k);
            slope += Dense.Evaluate<QuadBall>([default, .. residues.Reverse()], inverse);
        }

        return (log, slope);
    }

    // The first terms of a quotient of power series.
    private static QuadBall[] Quotient(QuadBall[] top, QuadBall[] bottom, int terms)
    {
        var quotient = new QuadBall[terms];
        for (int k = 0; k < terms; k++)
        {
            var rest = k < top.Length ? top[k] : default;
            for (int j = 1; j <= k && j < bottom.Length; j++)
                rest -= bottom[j] * quotient[k - j];
            quotient[k] = rest / bottom[0];
        }

        return quotient;
    }
}
