using System.Runtime.CompilerServices;

namespace PolySolve.Evaluation;

/// <summary>The way from the lanes of a scaled state to doubles and statuses.</summary>
internal struct Reading
{
    public Part Value;
    public Part Derivative;

    /// <summary>Multiplies each lane by its factor and its power of two, and judges the result.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public readonly void Write(bool isComplex, ReadOnlySpan<Power> factors, uint hasSlope, double tolerance, Span<Evaluation<Complex>> results)
    {
        for (int lane = 0; lane < factors.Length; lane++)
        {
            ref readonly var factor = ref factors[lane];
            Complex value = Value.Times(lane, factor, isComplex), slope = Derivative.Times(lane, factor, isComplex);
            double exponent = Value.Exponent[lane] + factor.Exponent;
            double magnitude = isComplex ? value.Magnitude : Math.Abs(value.Real);
            double gain = factor.Significand.Imaginary == 0 ? Math.Abs(factor.Significand.Real) : factor.Significand.Magnitude;
            double bound = Value.Error[lane] * gain * 1.01 + magnitude * (factor.RelativeError + Lane.Unit);
            bool isSharp = bound <= tolerance * magnitude && (hasSlope >> lane & 1) != 0;

            (value, slope) = (Unscale(value, exponent), Unscale(slope, Derivative.Exponent[lane] + factor.Exponent));
            var (error, status) = (Unscale(bound, exponent), isSharp ? Status.Success : Status.PrecisionLimit);
            double ceiling = Unscale(magnitude + bound, exponent);
            if (ceiling < 1e-300 && ceiling < 4 * double.Epsilon / tolerance && magnitude + bound > 0 && (isSharp || error == 0))
                (error, status) = (error + 2 * double.Epsilon, Status.Underflow);
            else if (ceiling > double.MaxValue && !Complex.IsFinite(value) && bound < magnitude / 2)
                (error, status) = (double.PositiveInfinity, Status.Overflow);
            results[lane] = new(value, slope, error, status);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Complex Unscale(Complex value, double exponent) =>
        new(Unscale(value.Real, exponent) + 0.0, Unscale(value.Imaginary, exponent) + 0.0);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Unscale(double value, double exponent) => Math.Abs(exponent) < 1000
        ? value * BitConverter.Int64BitsToDouble(double.ConvertToIntegerNative<long>(exponent) + 1023 << 52)
        : Math.ScaleB(value, (int)Math.Clamp(exponent, -1e6, 1e6));

    /// <summary>A coefficient and its error in each lane, over a power of two.</summary>
    internal struct Part
    {
        public LaneBuffer Error;
        public LaneBuffer Exponent;
        private LaneBuffer _real;
        private LaneBuffer _imaginary;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Take<T, R>(T value, R error, R exponent)
            where T : IMeasured<T, R>
            where R : ILanes<R>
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

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly Complex Times(int lane, in Power factor, bool isComplex) =>
            isComplex ? new Complex(_real[lane], _imaginary[lane]) * factor.Significand : _real[lane] * factor.Significand.Real;
    }
}
