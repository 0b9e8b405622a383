using PolySolve.Generator;
using PolySolve.Numbers;

namespace PolySolve.Cli.Input;

/// <summary>A formula in the parameters, such as <c>1 - c</c> or <c>1/2 + sqrt(1/4 + g)</c>. Roots are principal values.</summary>
internal abstract record ParameterFormula
{
    /// <summary>Whether the formula holds a number that is not real.</summary>
    public abstract bool IsComplex { get; }

    /// <summary>
    /// Builds the formula from <see cref="CompiledEquation.ReadFormula"/>'s symbols. Parts that have exact values are computed exactly.
    /// </summary>
    public static ParameterFormula Of(IEnumerable<string> postfix, Values values)
    {
        var stack = new Stack<ParameterFormula>();
        foreach (string symbol in postfix)
        {
            int place = values.Names.ToList().IndexOf(symbol);
            stack.Push(symbol switch
            {
                "+" or "-" or "*" or "/" or "^" => Combine(symbol[0], right: stack.Pop(), left: stack.Pop()),
                _ when place >= 0 => values.Find(symbol)?.Exact is { } exact ? new Constant(exact) : new Parameter(place),
                _ when Rational.TryParse(symbol, out var number) => new Constant(number),
                _ => new Constant(Complex.ImaginaryOne, null),
            });
        }

        return stack.Pop();
    }

    public static ParameterFormula Of(Complex number) => new Constant(number, null);

    /// <summary>The value for some parameters, in the equation's order. It is not finite where a divisor is zero.</summary>
    public abstract Complex At(ReadOnlySpan<Complex> parameters);

    /// <summary>The value for parameters as they were typed. Real sums and products are exact, so that no difference cancels.</summary>
    public abstract Constant For(ExactComplex[] parameters);

    private static ParameterFormula Combine(char sign, ParameterFormula left, ParameterFormula right)
    {
        var operation = new Operation(sign, left, right);
        if (left is not Constant first || right is not Constant second)
            return operation;

        Rational? exact = (first.Exact, second.Exact, sign) switch
        {
            ({ } a, { } b, '+') => a + b,
            ({ } a, { } b, '-') => a - b,
            ({ } a, { } b, '*') => a * b,
            ({ } a, { Sign: not 0 } b, '/') => a / b,
            ({ } a, { } b, '^') when b == 2 => a * a,
            _ => null,
        };
        return exact is { } value ? new Constant(value) : Of(operation.At([]));
    }

    /// <summary>A part that is the same at every point, with its exact value if it has one.</summary>
    internal sealed record Constant(Complex Value, Rational? Exact) : ParameterFormula
    {
        public Constant(Rational exact)
            : this((double)exact, exact)
        {
        }

        public override bool IsComplex => Complex.IsFinite(Value) && Value.Imaginary != 0;

        public override Complex At(ReadOnlySpan<Complex> parameters) => Value;

        public override Constant For(ExactComplex[] parameters) => this;
    }

    private sealed record Parameter(int Place) : ParameterFormula
    {
        public override bool IsComplex => false;

        public override Complex At(ReadOnlySpan<Complex> parameters) => parameters[Place];

        public override Constant For(ExactComplex[] parameters) =>
            parameters[Place].Imaginary.Sign == 0 ? new(parameters[Place].Real) : new(parameters[Place].Rounded, null);
    }

    private sealed record Operation(char Sign, ParameterFormula Left, ParameterFormula Right) : ParameterFormula
    {
        public override bool IsComplex => Left.IsComplex || Right.IsComplex;

        // Adding zero clears the sign of a zero imaginary part, which would choose the other side of a root's branch cut.
        public override Complex At(ReadOnlySpan<Complex> parameters) => Apply(Left.At(parameters), Right.At(parameters)) + Complex.Zero;

        public override Constant For(ExactComplex[] parameters) => (Constant)Combine(Sign, Left.For(parameters), Right.For(parameters));

        // Complex.Pow goes through the argument, and so would give (-2)^2 an imaginary part.
        private static Complex Power(Complex z, Complex power) =>
            power == 0.5 ? Complex.Sqrt(z)
            : power.Imaginary != 0 ? Complex.Pow(z, power)
            : z.Imaginary == 0 && (z.Real >= 0 || double.IsInteger(power.Real)) ? Math.Pow(z.Real, power.Real)
            : power == 2 ? z * z
            : Complex.Pow(z, power);

        private Complex Apply(Complex left, Complex right) => Sign switch
        {
            '+' => left + right,
            '-' => left - right,
            '*' => left * right,
            '/' => left / right,
            _ => Power(left, right),
        };
    }
}
