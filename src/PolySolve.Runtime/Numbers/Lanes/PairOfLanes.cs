using static System.Runtime.CompilerServices.Unsafe;
using Pair = PolySolve.Numbers.PairOfLanes512;
using Register = System.Runtime.Intrinsics.Vector512<double>;
using Simd = System.Runtime.Intrinsics.Vector512;

namespace PolySolve.Numbers;

// Two vectors that go through each operation together. A long formula is one chain of operations that wait for one another, and the
// second vector fills the gaps. The project file compiles a second copy for the platform's vector.
// Results are made by initialisers, because a constructor takes more of the JIT's budget for inlining.
internal struct PairOfLanes512 : ILanes<PairOfLanes512>
{
    private Register _a, _b;

    public static int Count => 2 * Register.Count;

    public static Pair Roundoff => Create(Lane.Unit);

    [MethodImpl(InlineOptimized)]
    public static Pair operator +(Pair left, Pair right) => new() { _a = left._a + right._a, _b = left._b + right._b };

    [MethodImpl(InlineOptimized)]
    public static Pair operator -(Pair left, Pair right) => new() { _a = left._a - right._a, _b = left._b - right._b };

    [MethodImpl(InlineOptimized)]
    public static Pair operator *(Pair left, Pair right) => new() { _a = left._a * right._a, _b = left._b * right._b };

    [MethodImpl(InlineOptimized)]
    public static Pair operator /(Pair left, Pair right) => new() { _a = left._a / right._a, _b = left._b / right._b };

    [MethodImpl(InlineOptimized)]
    public static Pair operator -(Pair value) => new() { _a = -value._a, _b = -value._b };

    [MethodImpl(InlineOptimized)]
    public static Pair Create(double value) => new() { _a = Simd.Create(value), _b = Simd.Create(value) };

    [MethodImpl(InlineOptimized)]
    public static Pair From(long value) => new() { _a = Simd.Create((double)value), _b = Simd.Create((double)value) };

    [MethodImpl(InlineOptimized)]
    public static Pair From(long numerator, long denominator) => Create((double)numerator / denominator);

    [MethodImpl(InlineOptimized)]
    public static Pair From(Rational value) => Create((double)value);

    [MethodImpl(InlineOptimized)]
    public static Pair MultiplyAdd(Pair left, Pair right, Pair addend) =>
        new() { _a = Simd.FusedMultiplyAdd(left._a, right._a, addend._a), _b = Simd.FusedMultiplyAdd(left._b, right._b, addend._b) };

    [MethodImpl(InlineOptimized)]
    public static Pair MultiplySubtract(Pair left, Pair right, Pair subtrahend) => new()
    {
        _a = Simd.FusedMultiplyAdd(left._a, right._a, -subtrahend._a),
        _b = Simd.FusedMultiplyAdd(left._b, right._b, -subtrahend._b),
    };

    [MethodImpl(InlineOptimized)]
    public static Pair ScaleAdd(Pair value, Pair factor, Pair addend) => new()
    {
        _a = Simd.FusedMultiplyAdd(value._a, factor._a, addend._a),
        _b = Simd.FusedMultiplyAdd(value._b, factor._b, addend._b),
    };

    [MethodImpl(InlineOptimized)]
    public static Pair Scale(Pair value, Pair factor) => new() { _a = value._a * factor._a, _b = value._b * factor._b };

    [MethodImpl(InlineOptimized)]
    public static Pair AddReal(Pair value, Pair addend) => new() { _a = value._a + addend._a, _b = value._b + addend._b };

    [MethodImpl(InlineOptimized)]
    public static Pair Magnitude(Pair value) => new() { _a = Simd.Abs(value._a), _b = Simd.Abs(value._b) };

    [MethodImpl(InlineOptimized)]
    public static Pair Embed(Pair value) => value;

    [MethodImpl(InlineOptimized)]
    public static Pair RealPart(Pair value) => value;

    [MethodImpl(InlineOptimized)]
    public static Pair Select(Pair mask, Pair whenSet, Pair whenClear) => new()
    {
        _a = Simd.ConditionalSelect(mask._a, whenSet._a, whenClear._a),
        _b = Simd.ConditionalSelect(mask._b, whenSet._b, whenClear._b),
    };

    [MethodImpl(InlineOptimized)]
    public static Pair AtMost(Pair left, Pair right) =>
        new() { _a = Simd.LessThanOrEqual<double>(left._a, right._a), _b = Simd.LessThanOrEqual<double>(left._b, right._b) };

    [MethodImpl(InlineOptimized)]
    public static Pair Less(Pair left, Pair right) =>
        new() { _a = Simd.LessThan<double>(left._a, right._a), _b = Simd.LessThan<double>(left._b, right._b) };

    [MethodImpl(InlineOptimized)]
    public static Pair Where(Pair mask, Pair value) => new() { _a = mask._a & value._a, _b = mask._b & value._b };

    [MethodImpl(InlineOptimized)]
    public static Pair And(Pair left, Pair right) => new() { _a = left._a & right._a, _b = left._b & right._b };

    [MethodImpl(InlineOptimized)]
    public static Pair Or(Pair left, Pair right) => new() { _a = left._a | right._a, _b = left._b | right._b };

    [MethodImpl(InlineOptimized)]
    public static Pair AndNot(Pair left, Pair right) =>
        new() { _a = Simd.AndNot(left._a, right._a), _b = Simd.AndNot(left._b, right._b) };

    [MethodImpl(InlineOptimized)]
    public static Pair Max(Pair left, Pair right) =>
        new() { _a = Simd.MaxNative(left._a, right._a), _b = Simd.MaxNative(left._b, right._b) };

    [MethodImpl(InlineOptimized)]
    public static Pair Min(Pair left, Pair right) =>
        new() { _a = Simd.MinNative(left._a, right._a), _b = Simd.MinNative(left._b, right._b) };

    [MethodImpl(InlineOptimized)]
    public static bool Any(Pair mask) => Simd.As<double, long>(mask._a | mask._b) != default;

    [MethodImpl(InlineOptimized)]
    public static uint MaskBits(Pair mask) => Lanes512.MaskBits(Half(mask._a)) | Lanes512.MaskBits(Half(mask._b)) << Register.Count;

    [MethodImpl(InlineOptimized)]
    public static Pair Sqrt(Pair value) =>
        new() { _a = Raw(Lanes512.Sqrt(Half(value._a))), _b = Raw(Lanes512.Sqrt(Half(value._b))) };

    [MethodImpl(InlineOptimized)]
    public static Pair Binade(Pair value) =>
        new() { _a = Raw(Lanes512.Binade(Half(value._a))), _b = Raw(Lanes512.Binade(Half(value._b))) };

    [MethodImpl(InlineOptimized)]
    public static Pair BinaryExponent(Pair value) =>
        new() { _a = Raw(Lanes512.BinaryExponent(Half(value._a))), _b = Raw(Lanes512.BinaryExponent(Half(value._b))) };

    [MethodImpl(InlineOptimized)]
    public static Pair PowerOfTwo(Pair exponent) =>
        new() { _a = Raw(Lanes512.PowerOfTwo(Half(exponent._a))), _b = Raw(Lanes512.PowerOfTwo(Half(exponent._b))) };

    [MethodImpl(InlineOptimized)]
    public static Pair Load(ref readonly double source) =>
        new() { _a = Simd.LoadUnsafe(in source), _b = Simd.LoadUnsafe(in source, (nuint)Register.Count) };

    [MethodImpl(InlineOptimized)]
    public static void Store(Pair value, ref double destination)
    {
        Simd.StoreUnsafe(value._a, ref destination);
        Simd.StoreUnsafe(value._b, ref destination, (nuint)Register.Count);
    }

    [MethodImpl(InlineOptimized)]
    private static Lanes512 Half(Register value) => BitCast<Register, Lanes512>(value);

    [MethodImpl(InlineOptimized)]
    private static Register Raw(Lanes512 value) => BitCast<Lanes512, Register>(value);
}
