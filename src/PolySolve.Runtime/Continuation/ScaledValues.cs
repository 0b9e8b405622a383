namespace PolySolve.Continuation;

/// <summary>The way from the lanes of a scaled state to doubles and statuses.</summary>
internal struct ScaledValues<T, R>
    where T : IMeasured<T, R>
    where R : ILanes<R>
{
    public Part Value;
    public Part Derivative;

    /// <summary>Multiplies each lane by its factor and its power of two, and gives the result its status.</summary>
    [MethodImpl(Optimized)]
    public readonly void Write(ReadOnlySpan<Power> factors, uint hasSlope, double tolerance, Span<Evaluation<Complex>> results)
    {
        for (int lane = 0; lane < R.Count; lane++)
        {
            ref readonly var factor = ref factors[lane];
            Complex value = Value.Times(lane, factor), slope = Derivative.Times(lane, factor);
            double magnitude = SizeOf(value), exponent = Value.Exponent[lane] + factor.Exponent;

            // Bound (23) in docs/methods.md.
            double bound =
                Value.Error[lane] * SizeOf(factor.Significand) * Lanes.RadiusMargin + magnitude * (factor.RelativeError + Lane.Unit);
            bool isSharp = bound <= tolerance * magnitude && (hasSlope >> lane & 1) != 0;

            // Within the range of doubles, one product undoes the scaling.
            if (typeof(R) != typeof(Wide) && Math.Abs(exponent) < 600 && magnitude > 1e-100 && magnitude < 1e100)
            {
                double scale = BitConverter.Int64BitsToDouble((double.ConvertToIntegerNative<long>(exponent) + 1023) << 52);
                var status = isSharp ? Status.Success : Status.PrecisionLimit;
                results[lane] = new(Plain(value, scale), Plain(slope, scale), bound * scale, status);
                continue;
            }

            slope = Unscale(slope, Derivative.Exponent[lane] + factor.Exponent);
            results[lane] = NearRangeLimits(value, bound, exponent, isSharp, tolerance) with { Derivative = slope };
        }
    }

    private static Evaluation<Complex> NearRangeLimits(Complex value, double bound, double exponent, bool isSharp, double tolerance)
    {
        double magnitude = SizeOf(value), error = Unscale(bound, exponent).Real;
        double floor = bound > 0 && !double.IsNormal(error) ? 2 * double.Epsilon : 0;
        var result = new Evaluation<Complex>(Unscale(value, exponent), 0, error + floor, isSharp ? Status.Success : Status.PrecisionLimit);
        bool isTiny = magnitude + bound > 0 && Unscale(magnitude + bound, exponent).Real < 4 * double.Epsilon / tolerance;
        bool isHuge = !Complex.IsFinite(result.Value) && bound < magnitude / 2;
        return isTiny && (isSharp || error == 0) ? result with { Error = error + 2 * double.Epsilon, Status = Status.Underflow }
            : isHuge ? result with { Error = double.PositiveInfinity, Status = Status.Overflow }
            : result;
    }

    private static Complex Unscale(Complex value, double exponent)
    {
        int power = (int)Math.Clamp(exponent, -1e6, 1e6);
        return Plain(new(Math.ScaleB(value.Real, power), Math.ScaleB(value.Imaginary, power)), 1);
    }

    // The product, with no negative zero.
    [MethodImpl(Inline)]
    private static Complex Plain(Complex value, double scale) =>
        new(value.Real * scale + 0.0, T.IsComplex ? value.Imaginary * scale + 0.0 : 0);

    [MethodImpl(Inline)]
    private static double SizeOf(Complex value) => T.IsComplex ? Lanes.Modulus(value) : Math.Abs(value.Real);

    /// <summary>A coefficient and its error in each lane, over a power of two.</summary>
    internal struct Part
    {
        public LaneBuffer Error;
        public LaneBuffer Exponent;
        private LaneBuffer _real;
        private LaneBuffer _imaginary;

        [MethodImpl(Inline)]
        public void Take(T value, R error, R exponent)
        {
            // A number beyond the range of doubles gives up its own power of two first.
            var factor = R.From(1);
            if (typeof(R) == typeof(Wide) && T.Magnitude(value) + error is var size && !Lanes.AtMost(size, R.From(0)))
                (factor, exponent) = (R.From(1) / R.Binade(size), exponent + R.BinaryExponent(size));
            R.Store(T.RealPart(value) * factor, ref _real[0]);
            R.Store(T.ImaginaryPart(value) * factor, ref _imaginary[0]);
            R.Store(error * factor, ref Error[0]);
            R.Store(exponent, ref Exponent[0]);
        }

        [MethodImpl(Inline)]
        public readonly Complex Times(int lane, in Power factor) =>
            T.IsComplex ? new Complex(_real[lane], _imaginary[lane]) * factor.Significand : new(_real[lane] * factor.Significand.Real, 0);
    }
}
