namespace PolySolve.Spectra;

/// <summary>
/// One end's factor in numbers: u^Exponent exp(Σ Exponential[k − 1] u^−k), where u is the distance from a finite end, or 1/x.
/// </summary>
/// <param name="Centre">The end, or null for infinity.</param>
/// <param name="IsMirrored">Whether u is the end less x.</param>
/// <param name="Exponent">The power, which is 0 at infinity.</param>
/// <param name="Exponential">The coefficients of the exponential.</param>
internal sealed record Prefactor(Complex? Centre, bool IsMirrored, Complex Exponent, Complex[] Exponential)
{
    /// <summary>The value, with the error that the rounding of its numbers gives it.</summary>
    public BigBall At(Complex x)
    {
        BigBall point = BigBall.Of(x), distance = (point - BigBall.Of(Centre ?? 0)) * BigBall.From(IsMirrored ? -1 : 1);
        var inverse = Centre is null ? point : Exponential.Length == 0 ? default : BigBall.From(1) / distance;
        var exponential = BigBall.Exp(Dense.Evaluate<BigBall>([default, .. Exponential.Select(Uncertain)], inverse));
        return Exponent == 0 ? exponential : exponential * BigBall.Pow(distance, Uncertain(Exponent));
    }

    /// <summary>The derivative of its logarithm.</summary>
    public Complex Rate(Complex x)
    {
        double side = IsMirrored ? -1 : 1;
        var inverse = Centre is { } centre ? side / (x - centre) : x;
        var slope = Exponential.Select((c, k) => c * (k + 1) * (k == 0 ? 1 : Complex.Pow(inverse, k))).Aggregate(Complex.Zero, Complex.Add);
        return Centre is null ? slope : Exponent == 0 && slope == 0 ? 0 : side * inverse * (Exponent - slope * inverse);
    }

    public string Write(Typesetter style, string variable)
    {
        string x = style.Name(variable), end = style.Number(Centre ?? 0);
        string distance = Centre is null || (Centre == 0 && !IsMirrored) ? x
            : style.Bracket(
                IsMirrored ? Typesetter.Join(Centre == 0 ? ["-" + x] : [end, "-" + x]) : Typesetter.Join([x, style.Number(-Centre.Value)]));
        var terms = Exponential.Select((c, k) => (c, style.Power(distance, Centre is null ? k + 1 : -k - 1))).Reverse();
        string exponential = Exponential.All(c => c == 0) ? "" : (style.IsLatex ? "\\exp" : "exp") + style.Bracket(style.Sum(terms));
        return Typesetter.Product(style.Power(distance, Exponent), exponential);
    }

    // A number with few bits is exact, and any other has been rounded.
    private static BigBall Uncertain(Complex value) =>
        (float)value.Real == value.Real && (float)value.Imaginary == value.Imaginary ? BigBall.Of(value) : BigBall.RoundedInput(value);
}
