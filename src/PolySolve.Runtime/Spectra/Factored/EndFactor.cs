namespace PolySolve.Spectra;

/// <summary>
/// The factor t^Exponent exp(Σ Exponential[k − 1] t^−k) of one solution at an end, with t = x − Centre, or t = 1/x if the centre is null.
/// </summary>
internal sealed record EndFactor(RationalFunction? Centre, RationalFunction Exponent, RationalFunction[] Exponential)
{
    /// <summary>The places of y and y′ among the formulas of an ordinary end. The first formula is its point.</summary>
    public const int PlaceOfValue = 3, PlaceOfSlope = 6;

    /// <summary>The other solution at a singular end, unless it has a logarithm.</summary>
    public EndFactor? Other { get; init; }

    /// <summary>The logarithmic derivative in x. At infinity the power is left to the degree of the polynomial.</summary>
    public RationalFunction Rate
    {
        get
        {
            var x = RationalFunction.Variable(0);
            var inverse = Centre is null ? x : RationalFunction.One / (x - Centre);
            var exponential = Exponential.Select((c, k) => c * inverse.Pow(k + 1))
                .Aggregate(RationalFunction.Zero, (sum, term) => sum + term);
            return exponential.Derivative(0) + (Centre is null ? 0 : Exponent * inverse);
        }
    }

    /// <summary>
    /// The factors to try at one end. Where the two solutions differ only in the sign of an unknown root, one of them stands for both.
    /// Those with fractional powers in the exponential are left out, since no polynomial can follow them.
    /// </summary>
    public static List<EndFactor> Candidates(SolutionKernel end, RootField field)
    {
        var (kernel, probes) = (end.Equation, field.Probes[1..(end.Equation.Parameters.Count + 1)]);
        var formulas = NamedBehaviour.Formulas(end, probes);
        if (end.Terms is null)
            return [new(CentreOf(end, field) ?? field.Rounded(formulas[0].Centre), Lane.Any(formulas[PlaceOfValue].IsZero) ? 1 : 0, [])];

        var centre = end.Point is { IsInfinity: true } ? null : CentreOf(end, field) ?? throw new NotSupportedException(
            "Exact states need singular ends that are rational in the parameters. Rescale the variable, or make the end a parameter.");
        int radicals = field.Radicals.Count;
        List<EndFactor> solutions =
        [
            .. from part in new NewtonPolygon<RationalFunction>(2, field).Parts(LocalTerms(kernel, centre, field))
               where part.Ramification == 1
               let indicial = Enumerable.Range(0, 3).Select(degree => field.Simplify(part.Operator.GetValueOrDefault((0, degree), 0)))
               from root in field.Roots([.. indicial.Reverse().SkipWhile(c => c.IsZero).Reverse()])
               select new EndFactor(centre, root.Value, part.Exponential[1..]),
        ];
        return solutions is not [var first, var second] ? solutions
            : field.Radicals.Skip(radicals).Any(radical => field.Values[radical.Symbol] is null) ? [first with { Other = second }]
            : [first with { Other = second }, second with { Other = first }];
    }

    public LeadingParts At(QuadBall[] variables) =>
        new(Exponent.At<QuadBall>(variables).Centre, Exponential.Select(c => c.At<QuadBall>(variables).Centre));

    /// <summary>This factor and the other with only their first difference, or null if that depends on the unknowns.</summary>
    public (EndFactor Own, EndFactor Other)? Decided(RootField field)
    {
        static RationalFunction Part(EndFactor y, int pole) => pole == 0 ? y.Exponent : y.Exponential.ElementAtOrDefault(pole - 1) ?? 0;
        int pole = Enumerable.Range(0, Math.Max(Exponential.Length, Other!.Exponential.Length) + 1)
            .LastOrDefault(k => !Part(this, k).Equals(Part(Other, k)));
        EndFactor Only(EndFactor y) =>
            new(Centre, pole == 0 ? y.Exponent : 0, [.. Enumerable.Range(1, pole).Select(k => k == pole ? Part(y, k) : 0)]);
        return field.HasUnknowns(Part(this, pole)) || field.HasUnknowns(Part(Other, pole)) ? null : (Only(this), Only(Other));
    }

    private static RationalFunction? CentreOf(SolutionKernel end, RootField field)
    {
        RationalFunction[] centre = [RationalFunction.Zero];
        end.Centre<RationalFunction>(field.Parameters, centre);
        return end.HasRationalPoint ? centre[0] : null;
    }

    private static IEnumerable<(int Order, int Power, RationalFunction Coefficient)> LocalTerms(
        EquationKernel kernel, RationalFunction? centre, RootField field)
    {
        if (centre is null)
            return FormalBasis.TermsOf(ComputedPoint.Infinity(kernel).Local, field.Parameters);

        var terms = kernel.Coefficients<RationalFunction>(field.Parameters);
        return Enumerable.Range(0, 3).SelectMany(order =>
        {
            var coefficient = Dense.Shifted(new BandPart.Coefficient(kernel, order).From(terms, 0), centre);
            return coefficient.Select((c, power) => (order, power, c));
        });
    }
}
