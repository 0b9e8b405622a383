namespace PolySolve.Continuation;

/// <summary>
/// Repeats in exact numbers what was decided to rounding about the formal solutions at a point, and refuses if they disagree.
/// </summary>
internal sealed class AlgebraicFormalBasis(DomainField<QuadBall> rounded) : ScalarField<AlgebraicNumber>
{
    private int _zeros;
    private int _rootLists;

    /// <summary>The solutions, in the order of the rounded ones.</summary>
    /// <exception cref="ArithmeticException">Rounding has changed their shape.</exception>
    public static List<AlgebraicSeries> Of(FormalBasis formal, Rational[] parameters)
    {
        var parts =
            FormalBasis.Parts(formal.Local, Array.ConvertAll(parameters, AlgebraicNumber.From), new AlgebraicFormalBasis(formal.Decisions));
        var theories = parts.ConvertAll(ComputedOperator.Of)
            .ConvertAll(rest => new LocalTheory<AlgebraicNumber>(rest.Operator, rest.Terms, AlgebraicDomain.Instance));
        return formal.Behaviours.ConvertAll(y =>
        {
            var (part, theory) = (parts[y.Part], theories[y.Part]);
            var exponent = theory.Exponents.MinBy(root => (root.Value.Rounded - y.SeriesExponent).Magnitude);
            var plan = theory.Plan(exponent, y.Plan.LogPower);
            Require(theory.Band.Lowest == y.Band.Lowest && plan.Multiplicity == y.Plan.Multiplicity
                && plan.Collisions.Count == y.Plan.Collisions.Count && !plan.Collisions.Except(y.Plan.Collisions).Any());
            return new AlgebraicSeries(theory.Band, exponent.Value, plan)
            {
                Ramification = part.Ramification,
                Exponential = part.Exponential,
            };
        });
    }

    public override bool IsZero(AlgebraicNumber value)
    {
        Require(value.IsZero == rounded.Zeros[_zeros++]);
        return value.IsZero;
    }

    public override BigInteger? AsInteger(AlgebraicNumber value) => AlgebraicDomain.Instance.AsInteger(value);

    public override List<(AlgebraicNumber Value, int Multiplicity)> Roots(AlgebraicNumber[] coefficients)
    {
        var (exact, expected) = (AlgebraicDomain.Instance.Roots(coefficients), rounded.RootLists[_rootLists++]);
        var places = expected.ConvertAll(root => exact.Index().MinBy(own => (own.Item.Value.Rounded - root.Value.Centre).Magnitude).Index);
        Require(places.Distinct().Count() == exact.Count
            && places.Select(i => exact[i].Multiplicity).SequenceEqual(expected.Select(root => root.Multiplicity)));
        return places.ConvertAll(i => exact[i]);
    }

    private static void Require(bool agrees)
    {
        if (!agrees)
        {
            throw new ArithmeticException(
                "The parameters are within about 1e-30 of values at which the formal solutions change their shape, which is too near.");
        }
    }
}
