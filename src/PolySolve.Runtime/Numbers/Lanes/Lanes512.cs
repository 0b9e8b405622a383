using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using static System.Runtime.CompilerServices.Unsafe;
using Register = System.Runtime.Intrinsics.Vector512<double>;

namespace PolySolve.Numbers;

/// <summary>Eight doubles in an AVX-512 register.</summary>
/// <remarks>The JIT stops inlining at a thousand locals, and a cast takes half as many of them as a constructor.</remarks>
internal readonly struct Lanes512(Register lanes) : ILanes<Lanes512>
{
    private const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining | MethodImplOptions.AggressiveOptimization;
    private readonly Register _v = lanes;

    public static int Count => Register.Count;

    public static bool IsSupported => Vector512.IsHardwareAccelerated && Avx512F.IsSupported;

    public static Lanes512 Roundoff => Create(Lane.Unit);

    [MethodImpl(Inline)]
    public static Lanes512 operator +(Lanes512 left, Lanes512 right) => BitCast<Register, Lanes512>(left._v + right._v);

    [MethodImpl(Inline)]
    public static Lanes512 operator -(Lanes512 left, Lanes512 right) => BitCast<Register, Lanes512>(left._v - right._v);

    [MethodImpl(Inline)]
    public static Lanes512 operator *(Lanes512 left, Lanes512 right) => BitCast<Register, Lanes512>(left._v * right._v);

    [MethodImpl(Inline)]
    public static Lanes512 operator /(Lanes512 left, Lanes512 right) => BitCast<Register, Lanes512>(left._v / right._v);

    [MethodImpl(Inline)]
    public static Lanes512 operator -(Lanes512 value) => BitCast<Register, Lanes512>(-value._v);

    [MethodImpl(Inline)]
    public static Lanes512 Create(double value) => BitCast<Register, Lanes512>(Vector512.Create(value));

    [MethodImpl(Inline)]
    public static Lanes512 From(long value) => Create(value);

    [MethodImpl(Inline)]
    public static Lanes512 From(long numerator, long denominator) => Create((double)numerator / denominator);

    [MethodImpl(Inline)]
    public static Lanes512 From(Rational value) => Create((double)value);

    [MethodImpl(Inline)]
    public static Lanes512 MultiplyAdd(Lanes512 left, Lanes512 right, Lanes512 addend) =>
        BitCast<Register, Lanes512>(Vector512.FusedMultiplyAdd(left._v, right._v, addend._v));

    [MethodImpl(Inline)]
    public static Lanes512 MultiplySubtract(Lanes512 left, Lanes512 right, Lanes512 subtrahend) =>
        BitCast<Register, Lanes512>(Avx512F.FusedMultiplySubtract(left._v, right._v, subtrahend._v));

    [MethodImpl(Inline)]
    public static Lanes512 ScaleAdd(Lanes512 value, Lanes512 factor, Lanes512 addend) =>
        BitCast<Register, Lanes512>(Vector512.FusedMultiplyAdd(value._v, factor._v, addend._v));

    [MethodImpl(Inline)]
    public static Lanes512 Scale(Lanes512 value, Lanes512 factor) => BitCast<Register, Lanes512>(value._v * factor._v);

    // Two Newton steps from the 14-bit estimate take a quarter of a division's time.
    [MethodImpl(Inline)]
    public static Lanes512 Reciprocal(Lanes512 value)
    {
        var estimate = Avx512F.Reciprocal14(value._v);
        var error = Avx512F.FusedMultiplyAddNegated(value._v, estimate, Register.One);
        estimate = Vector512.FusedMultiplyAdd(estimate, error, estimate);
        return BitCast<Register, Lanes512>(Vector512.FusedMultiplyAdd(estimate, error * error, estimate));
    }

    [MethodImpl(Inline)]
    public static Lanes512 Magnitude(Lanes512 value) => BitCast<Register, Lanes512>(Vector512.Abs(value._v));

    [MethodImpl(Inline)]
    public static Lanes512 Embed(Lanes512 value) => value;

    [MethodImpl(Inline)]
    public static Lanes512 RealPart(Lanes512 value) => value;

    [MethodImpl(Inline)]
    public static Lanes512 Select(Lanes512 mask, Lanes512 whenSet, Lanes512 whenClear) =>
        BitCast<Register, Lanes512>(Vector512.ConditionalSelect(mask._v, whenSet._v, whenClear._v));

    [MethodImpl(Inline)]
    public static Lanes512 AtMost(Lanes512 left, Lanes512 right) =>
        BitCast<Register, Lanes512>(Vector512.LessThanOrEqual(left._v, right._v));

    [MethodImpl(Inline)]
    public static Lanes512 Less(Lanes512 left, Lanes512 right) => BitCast<Register, Lanes512>(Vector512.LessThan(left._v, right._v));

    [MethodImpl(Inline)]
    public static Lanes512 Where(Lanes512 mask, Lanes512 value) => BitCast<Register, Lanes512>(mask._v & value._v);

    [MethodImpl(Inline)]
    public static Lanes512 And(Lanes512 left, Lanes512 right) => BitCast<Register, Lanes512>(left._v & right._v);

    [MethodImpl(Inline)]
    public static Lanes512 Or(Lanes512 left, Lanes512 right) => BitCast<Register, Lanes512>(left._v | right._v);

    [MethodImpl(Inline)]
    public static Lanes512 AndNot(Lanes512 left, Lanes512 right) => BitCast<Register, Lanes512>(Vector512.AndNot(left._v, right._v));

    [MethodImpl(Inline)]
    public static bool Any(Lanes512 mask) => mask._v.AsInt64() != Vector512<long>.Zero;

    [MethodImpl(Inline)]
    public static Lanes512 Max(Lanes512 left, Lanes512 right) => BitCast<Register, Lanes512>(Vector512.MaxNative(left._v, right._v));

    [MethodImpl(Inline)]
    public static Lanes512 Min(Lanes512 left, Lanes512 right) => BitCast<Register, Lanes512>(Vector512.MinNative(left._v, right._v));

    [MethodImpl(Inline)]
    public static Lanes512 Sqrt(Lanes512 value) => BitCast<Register, Lanes512>(Vector512.Sqrt(value._v));

    [MethodImpl(Inline)]
    public static Lanes512 Binade(Lanes512 value) => BitCast<Register, Lanes512>(value._v & Vector512.Create(double.PositiveInfinity));

    [MethodImpl(Inline)]
    public static Lanes512 BinaryExponent(Lanes512 value) =>
        BitCast<Register, Lanes512>(Vector512.ConvertToDouble(Binade(value)._v.AsInt64() >>> 52) - Vector512.Create(1023.0));

    [MethodImpl(Inline)]
    public static Lanes512 Load(ref readonly double source) => BitCast<Register, Lanes512>(Vector512.LoadUnsafe(in source));

    [MethodImpl(Inline)]
    public static void Store(Lanes512 value, ref double destination) => value._v.StoreUnsafe(ref destination);

    [MethodImpl(Inline)]
    public static Lanes512 Pack(Lanes512 mask, Lanes512 value) =>
        BitCast<Register, Lanes512>(Avx512F.Compress(value._v, mask._v, value._v));

    [MethodImpl(Inline)]
    public static uint MaskBits(Lanes512 mask) => (uint)mask._v.ExtractMostSignificantBits();
}
