namespace PolySolve.Series;

/// <summary>One formal solution exp(Q) τ^s (1 + …) with τ = t^(1/Ramification), as far as rounding decides it.</summary>
/// <param name="Part">The place of its exponential part. Solutions with the same Q have the same one.</param>
/// <param name="Ramification">The power of τ that gives t.</param>
/// <param name="Exponential">The coefficient of τ^−k in Q.</param>
/// <param name="Band">The operator on what is left beside exp(Q).</param>
/// <param name="SeriesExponent">The exponent s of τ.</param>
/// <param name="Plan">Its log power and collisions.</param>
internal sealed record FormalBehaviour(
    int Part, int Ramification, QuadBall[] Exponential, Band<QuadBall> Band, Complex SeriesExponent, SolutionPlan Plan)
{
    /// <summary>The exponent of t.</summary>
    public Complex Exponent => SeriesExponent / Ramification;
}

/// <summary>One formal solution in some precision.</summary>
internal sealed record FormalSeries<T, R>(ExponentialPart<Ball<T, R>> Part, BallFrobenius<T, R> Terms)
    where T : IMeasured<T, R>
    where R : ILanes<R>;

/// <summary>
/// The formal solutions at a point, one for each order of the equation. Their shape is decided once, to rounding. Their numbers can
/// then be had in any precision.
/// </summary>
internal sealed class FormalBasis
{
    private readonly DomainField<QuadBall> _decisions = new(RoundedDomain.Instance);

    public FormalBasis(OperatorKernel local, QuadBall[] parameters)
    {
        Local = local;
        new Band<QuadBall>(local, parameters, RoundedDomain.Instance.ZeroTest).Checked();
        foreach (var (place, part) in Parts(local, parameters, _decisions).Index())
        {
            var (rest, terms) = ComputedOperator.Of(part);
            var theory = new LocalTheory<QuadBall>(rest, terms, RoundedDomain.Instance);
            Behaviours.AddRange(theory.Solutions.Select(y =>
                new FormalBehaviour(place, part.Ramification, part.Exponential, theory.Band, y.Exponent.Centre, y.Plan)));
        }

        // The least common multiple of the ramifications.
        Ramification = Behaviours.Aggregate(1, (lcm, y) => lcm / Integers.Gcd(lcm, y.Ramification) * y.Ramification);
    }

    public OperatorKernel Local { get; }

    /// <summary>Which coefficients were taken for zero, and which roots were found, in their order.</summary>
    public DomainField<QuadBall> Decisions => _decisions;

    public List<FormalBehaviour> Behaviours { get; } = [];

    /// <summary>A ramification that serves all the solutions.</summary>
    public int Ramification { get; }

    public bool IsIrregular => Behaviours.Exists(y => y.Exponential.Length > 1);

    public static List<ExponentialPart<S>> Parts<S>(OperatorKernel local, S[] parameters, Field<S> field)
        where S : IScalar<S> => new NewtonPolygon<S>(local.Order, field).Parts(TermsOf(local, parameters));

    public static IEnumerable<(int Order, int Power, S Coefficient)> TermsOf<S>(OperatorKernel local, S[] parameters)
        where S : IScalar<S> => local.Terms.Zip(local.Coefficients<S>(parameters), (place, c) => (place.Order, place.Power, c));

    /// <summary>The solutions in a complex type, in the order of <see cref="Behaviours"/>.</summary>
    public List<FormalSeries<T, R>> In<T, R>(Ball<T, R>[] parameters)
        where T : IMeasured<T, R>
        where R : ILanes<R>
    {
        var parts = Parts(Local, parameters, new ReplayedField<T, R>(_decisions));
        return Behaviours.ConvertAll(y =>
            new FormalSeries<T, R>(parts[y.Part], new(ComputedOperator.Of(parts[y.Part]).Terms, y.Band, y.SeriesExponent, y.Plan)));
    }

    /// <summary>The coefficient of t^(−k/<see cref="Ramification"/>) in one solution's Q.</summary>
    public S ExponentialAt<S>(S[] exponential, int ownRamification, int k)
        where S : IScalar<S> =>
            Math.DivRem(k, Ramification / ownRamification) is (var own, 0) && own < exponential.Length ? exponential[own] : S.From(0);

    /// <summary>Q_i − Q_j by powers of t^(−1/<see cref="Ramification"/>), up to its leading term. It is empty if they are equal.</summary>
    public QuadBall[] Difference(int i, int j)
    {
        var (first, second) = (Behaviours[i], Behaviours[j]);
        int length = Math.Max(first.Exponential.Length, second.Exponential.Length) * Ramification;
        return first.Part == second.Part ? [] : Dense.Trim(
            Enumerable.Range(0, length).Select(k =>
                ExponentialAt(first.Exponential, first.Ramification, k) - ExponentialAt(second.Exponential, second.Ramification, k)),
            RoundedDomain.Instance.ZeroTest);
    }
}
