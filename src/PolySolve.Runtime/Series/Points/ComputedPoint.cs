namespace PolySolve.Series;

/// <summary>
/// A point that is chosen at run time. Its local operator is worked out from the equation's own, in whatever numbers are in use.
/// </summary>
internal sealed class ComputedPoint : ExpansionPoint
{
    private ComputedPoint(EquationKernel equation, OperatorKernel local, string? text)
        : base(equation, local, text)
    {
    }

    public override bool IsGenerated => false;

    public static ExpansionPoint Infinity(EquationKernel equation) => equation.PointAtInfinity ??=
        equation.DeclaredPoint.IsInfinity ? equation.DeclaredPoint : new ComputedPoint(equation, new InvertedOperator(equation), null);

    /// <summary>A point that is given exactly.</summary>
    public static ExpansionPoint At(EquationKernel equation, Rational point) => equation.DeclaredPoint.Text == point.ToString()
        ? equation.DeclaredPoint
        : new ComputedPoint(equation, new ShiftedOperator(equation, new(point), multiplicity: 0, isMirrored: false), point.ToString());

    /// <summary>A point in doubles. It stands for a singular point that it is within rounding of.</summary>
    public static ExpansionPoint Near(EquationKernel equation, Complex point, bool isMirrored = false)
    {
        if (!Complex.IsFinite(point))
            throw new ArgumentOutOfRangeException(nameof(point), point, "The point must be finite. For infinity, call AboutInfinity.");

        string text = Typesetter.Plain.Number(point);
        return equation.DeclaredPoint.Text == text && !isMirrored
            ? equation.DeclaredPoint
            : new ComputedPoint(equation, new ShiftedOperator(equation, ExactComplex.Of(point), 0, isMirrored),
                text)
            { IsMirrored = isMirrored, IsRounded = true };
    }

    private bool IsRounded { get; init; }

    public override T Centre<T>(ReadOnlySpan<T> parameters) =>
        Local is ShiftedOperator shifted ? shifted.Centre(Equation.Coefficients(parameters)) : T.From(0);

    public override ExpansionPoint Resolve(QuadBall[] parameters)
    {
        if (!IsRounded || Local is not ShiftedOperator { Guess: var guess } || guess == default)
            return this;

        var band = new Band<QuadBall>(Equation, parameters, RoundedDomain.Instance.ZeroTest).Checked();
        var near = band.RootsOfLeadingCoefficient(RoundedDomain.Instance)
            .FindAll(root => band.Order == Equation.Order && band.ZeroTest.IsZero(root.Value - QuadBall.RoundedInput(guess.Rounded)));
        return near is [var (_, multiplicity), ..]
            ? new ComputedPoint(Equation, new ShiftedOperator(Equation, guess, multiplicity, IsMirrored), Text) { IsMirrored = IsMirrored }
            : this;
    }

    /// <summary>
    /// The operator in t = ±(x − centre). With a multiplicity, the centre is that root of the leading coefficient near the guess.
    /// </summary>
    private sealed class ShiftedOperator : ComputedOperator
    {
        // From a double's accuracy, these pass the most bits that are ever used.
        private const int NewtonSteps = 9;

        private readonly EquationKernel _equation;
        private readonly int _multiplicity;
        private readonly bool _isMirrored;

        public ShiftedOperator(EquationKernel equation, ExactComplex guess, int multiplicity, bool isMirrored)
            : base(equation.Terms.SelectMany(term => Enumerable.Range(0, term.Power + 1).Select(power => (term.Order, power)))) =>
            (_equation, Guess, _multiplicity, _isMirrored, IsComplex) =
                (equation, guess, multiplicity, isMirrored, guess.Imaginary.Sign != 0);

        public ExactComplex Guess { get; }

        public T Centre<T>(T[] terms)
            where T : IScalar<T> =>
                _multiplicity == 0 ? Guess.To<T>() : Dense.Newton(Coefficient(terms, Order), Guess.To<T>(), _multiplicity, NewtonSteps);

        public override void Coefficients<T>(ReadOnlySpan<T> parameters, Span<T> terms)
        {
            var own = _equation.Coefficients(parameters);
            var centre = Centre(own);
            for (int order = 0; order <= Order; order++)
            {
                var shifted = Coefficient(own, order);
                if (Guess != default)
                    Dense.Shift<T>(shifted, centre);
                for (int power = 0; power < shifted.Length; power++)
                {
                    terms[IndexOf(order, power)] = order == Order && power < _multiplicity ? T.From(0)
                        : _isMirrored && (power + order) % 2 == 1 ? -shifted[power] : shifted[power];
                }
            }
        }

        private T[] Coefficient<T>(T[] terms, int order)
            where T : IScalar<T> => new BandPart.Coefficient(_equation, order).From(terms, T.From(0));
    }

    /// <summary>The operator in t = 1/x, where x^k D^k becomes (−1)^k Σ L(k, j) t^j D^j with the Lah numbers L.</summary>
    private sealed class InvertedOperator(EquationKernel equation) : ComputedOperator(Pieces(equation).Select(piece => piece.Place))
    {
        private readonly List<(int Term, (int Order, int Power) Place, Rational Factor)> _pieces = Pieces(equation);

        public override void Coefficients<T>(ReadOnlySpan<T> parameters, Span<T> terms)
        {
            var own = equation.Coefficients(parameters);
            terms.Fill(T.From(0));
            foreach (var (term, (order, power), factor) in _pieces)
                terms[IndexOf(order, power)] += own[term] * new ExactComplex(factor).To<T>();
        }

        private static List<(int Term, (int Order, int Power) Place, Rational Factor)> Pieces(EquationKernel equation)
        {
            var pieces = (
                from i in Enumerable.Range(0, equation.Terms.Length)
                let k = equation.Terms[i].Order
                from j in Enumerable.Range(k == 0 ? 0 : 1, Math.Max(1, k))
                let lah = k == 0 ? 1 : Integers.Binomial(k - 1, j - 1) * Integers.Falling(k, k - j)
                select (Term: i, Order: j, Power: j - equation.ShiftOf(i), Factor: (Rational)(k % 2 == 0 ? lah : -lah))).ToList();
            int lowest = pieces.Min(piece => piece.Power);
            return pieces.ConvertAll(piece => (piece.Term, (piece.Order, piece.Power - lowest), piece.Factor));
        }
    }
}
