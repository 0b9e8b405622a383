using static System.Runtime.CompilerServices.Unsafe;
using Register = System.Runtime.Intrinsics.Vector512<double>;
using Simd = System.Runtime.Intrinsics.Vector512;

namespace PolySolve.Numbers;

// The operations that are the same for every vector width. The project file compiles a second copy for the platform's vector.
// Each casts its result, because the JIT stops inlining at a thousand locals and a constructor takes twice as many as a cast.
internal readonly partial struct Lanes512(Register lanes) : ILanes<Lanes512>
{
    private readonly Register _v = lanes;

    public static int Count => Register.Count;

    public static Lanes512 Roundoff => Create(Lane.Unit);

    [MethodImpl(InlineOptimized)]
    public static Lanes512 operator +(Lanes512 left, Lanes512 right) => BitCast<Register, Lanes512>(left._v + right._v);

    [MethodImpl(InlineOptimized)]
    public static Lanes512 operator -(Lanes512 left, Lanes512 right) => BitCast<Register, Lanes512>(left._v - right._v);

    [MethodImpl(InlineOptimized)]
    public static Lanes512 operator *(Lanes512 left, Lanes512 right) => BitCast<Register, Lanes512>(left._v * right._v);

    [MethodImpl(InlineOptimized)]
    public static Lanes512 operator /(Lanes512 left, Lanes512 right) => BitCast<Register, Lanes512>(left._v / right._v);

    [MethodImpl(InlineOptimized)]
    public static Lanes512 operator -(Lanes512 value) => BitCast<Register, Lanes512>(-value._v);

    [MethodImpl(InlineOptimized)]
    public static Lanes512 Create(double value) => BitCast<Register, Lanes512>(Simd.Create(value));

    [MethodImpl(InlineOptimized)]
    public static Lanes512 From(long value) => Create(value);

    [MethodImpl(InlineOptimized)]
    public static Lanes512 From(long numerator, long denominator) => Create((double)numerator / denominator);

    [MethodImpl(InlineOptimized)]
    public static Lanes512 From(Rational value) => Create((double)value);

    [MethodImpl(InlineOptimized)]
    public static Lanes512 MultiplyAdd(Lanes512 left, Lanes512 right, Lanes512 addend) =>
        BitCast<Register, Lanes512>(Simd.FusedMultiplyAdd(left._v, right._v, addend._v));

    [MethodImpl(InlineOptimized)]
    public static Lanes512 ScaleAdd(Lanes512 value, Lanes512 factor, Lanes512 addend) =>
        BitCast<Register, Lanes512>(Simd.FusedMultiplyAdd(value._v, factor._v, addend._v));

    [MethodImpl(InlineOptimized)]
    public static Lanes512 Scale(Lanes512 value, Lanes512 factor) => BitCast<Register, Lanes512>(value._v * factor._v);

    [MethodImpl(InlineOptimized)]
    public static Lanes512 Magnitude(Lanes512 value) => BitCast<Register, Lanes512>(Simd.Abs(value._v));

    [MethodImpl(InlineOptimized)]
    public static Lanes512 Embed(Lanes512 value) => value;

    [MethodImpl(InlineOptimized)]
    public static Lanes512 AddReal(Lanes512 value, Lanes512 addend) => BitCast<Register, Lanes512>(value._v + addend._v);

    [MethodImpl(InlineOptimized)]
    public static Lanes512 RealPart(Lanes512 value) => value;

    [MethodImpl(InlineOptimized)]
    public static Lanes512 Select(Lanes512 mask, Lanes512 whenSet, Lanes512 whenClear) =>
        BitCast<Register, Lanes512>(Simd.ConditionalSelect(mask._v, whenSet._v, whenClear._v));

    [MethodImpl(InlineOptimized)]
    public static Lanes512 AtMost(Lanes512 left, Lanes512 right) =>
        BitCast<Register, Lanes512>(Simd.LessThanOrEqual<double>(left._v, right._v));

    [MethodImpl(InlineOptimized)]
    public static Lanes512 Less(Lanes512 left, Lanes512 right) => BitCast<Register, Lanes512>(Simd.LessThan<double>(left._v, right._v));

    [MethodImpl(InlineOptimized)]
    public static Lanes512 Where(Lanes512 mask, Lanes512 value) => BitCast<Register, Lanes512>(mask._v & value._v);

    [MethodImpl(InlineOptimized)]
    public static Lanes512 And(Lanes512 left, Lanes512 right) => BitCast<Register, Lanes512>(left._v & right._v);

    [MethodImpl(InlineOptimized)]
    public static Lanes512 Or(Lanes512 left, Lanes512 right) => BitCast<Register, Lanes512>(left._v | right._v);

    [MethodImpl(InlineOptimized)]
    public static Lanes512 AndNot(Lanes512 left, Lanes512 right) => BitCast<Register, Lanes512>(Simd.AndNot(left._v, right._v));

    [MethodImpl(InlineOptimized)]
    public static bool Any(Lanes512 mask) => Simd.As<double, long>(mask._v) != default;

    [MethodImpl(InlineOptimized)]
    public static Lanes512 Max(Lanes512 left, Lanes512 right) => BitCast<Register, Lanes512>(Simd.MaxNative(left._v, right._v));

    [MethodImpl(InlineOptimized)]
    public static Lanes512 Min(Lanes512 left, Lanes512 right) => BitCast<Register, Lanes512>(Simd.MinNative(left._v, right._v));

    [MethodImpl(InlineOptimized)]
    public static Lanes512 Binade(Lanes512 value) => BitCast<Register, Lanes512>(value._v & Simd.Create(double.PositiveInfinity));

    [MethodImpl(InlineOptimized)]
    public static Lanes512 BinaryExponent(Lanes512 value) =>
        BitCast<Register, Lanes512>(Simd.ConvertToDouble(Simd.As<double, long>(Binade(value)._v) >>> 52) - Simd.Create(1023.0));

    [MethodImpl(InlineOptimized)]
    public static Lanes512 PowerOfTwo(Lanes512 exponent) =>
        BitCast<Register, Lanes512>(Simd.As<long, double>(Simd.As<double, long>(exponent._v + Simd.Create(Lanes.Rounder + 1023)) << 52));

    [MethodImpl(InlineOptimized)]
    public static Lanes512 Load(ref readonly double source) => BitCast<Register, Lanes512>(Simd.LoadUnsafe(in source));

    [MethodImpl(InlineOptimized)]
    public static void Store(Lanes512 value, ref double destination) => Simd.StoreUnsafe(value._v, ref destination);
}
