namespace PolySolve.Polynomials;

/// <summary>Some of an operator's numbers. As a formula, it takes the parameters and then s.</summary>
internal abstract record BandPart(OperatorKernel Kernel) : IFormula
{
    public S[] Of<S>(S[] inputs)
        where S : IScalar<S> => From(Kernel.Coefficients<S>(inputs.AsSpan(..^1)), inputs[^1]);

    public abstract S[] From<S>(S[] terms, S s)
        where S : IScalar<S>;

    /// <summary>The terms themselves.</summary>
    public sealed record Terms(OperatorKernel Kernel) : BandPart(Kernel)
    {
        public override S[] From<S>(S[] terms, S s) => terms;
    }

    /// <summary>The weights at s, from the kernel's lowest shift.</summary>
    public sealed record Weights(OperatorKernel Kernel) : BandPart(Kernel)
    {
        public override S[] From<S>(S[] terms, S s)
        {
            var weights = new S[Kernel.Width];
            Kernel.Weights(terms, s, weights);
            return weights;
        }
    }

    /// <summary>The Taylor coefficients at s of one weight.</summary>
    public sealed record WeightSeries(OperatorKernel Kernel, int Shift) : BandPart(Kernel)
    {
        /// <summary>Those of the weights from one shift to another, one after the other.</summary>
        public static S[] Between<S>(OperatorKernel kernel, S[] terms, S s, int lowest, int top)
            where S : IScalar<S>
        {
            var series = new S[kernel.Width * (kernel.Order + 1)];
            Array.Fill(series, S.From(0));
            kernel.WeightSeries(terms, s, series);
            return series[((lowest - kernel.LowestShift) * (kernel.Order + 1))..((top - kernel.LowestShift + 1) * (kernel.Order + 1))];
        }

        public override S[] From<S>(S[] terms, S s) => Between(Kernel, terms, s, Shift, Shift);
    }

    /// <summary>The root of one weight that lies near s, by Newton's method on the derivative in which that root is simple.</summary>
    public record Root(OperatorKernel Kernel, int Shift, int Multiplicity) : BandPart(Kernel)
    {
        // From a double's accuracy, these reach more than twice the range of doubles.
        private const int NewtonSteps = 6;

        public override S[] From<S>(S[] terms, S s) => [Dense.Newton(Derivative(terms, 0), s, Multiplicity, NewtonSteps)];

        protected S[] Derivative<S>(S[] terms, int order)
            where S : IScalar<S> => Dense.Derivative(new WeightSeries(Kernel, Shift).From(terms, S.From(0)), order);
    }

    /// <summary>What vanishes if a root of multiplicity <paramref name="Above"/> lies a whole gap above the root near s.</summary>
    public sealed record Collision(OperatorKernel Kernel, int Shift, int Multiplicity, int Gap, int Above)
        : Root(Kernel, Shift, Multiplicity)
    {
        public override S[] From<S>(S[] terms, S s) => [Dense.Evaluate(Derivative(terms, Above - 1), base.From(terms, s)[0] + S.From(Gap))];
    }

    /// <summary>The polynomial in x that multiplies one derivative.</summary>
    public sealed record Coefficient(OperatorKernel Kernel, int Order) : BandPart(Kernel)
    {
        public override S[] From<S>(S[] terms, S s) =>
        [
            .. Enumerable.Range(0, Kernel.Degrees[Order] + 1)
                .Select(power => Kernel.IndexOf(Order, power) is >= 0 and var i ? terms[i] : S.From(0)),
        ];
    }
}
