using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using static System.Runtime.CompilerServices.Unsafe;
using Register = System.Numerics.Vector<double>;

namespace PolySolve.Numbers;

/// <summary>The doubles in the platform's vector: four with AVX2, two on Arm.</summary>
/// <remarks>It casts for the reason that <see cref="Lanes512"/> does.</remarks>
internal readonly struct LanesVector(Register lanes) : ILanes<LanesVector>
{
    private const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining | MethodImplOptions.AggressiveOptimization;
    private readonly Register _v = lanes;

    public static int Count => Register.Count;

    public static LanesVector Roundoff => Create(Lane.Unit);

    // For each mask of four lanes, the halves of the set lanes: a byte for each, the first lowest.
    private static ReadOnlySpan<ulong> PackingOrders =>
    [
        0x0, 0x100, 0x302, 0x3020100, 0x504, 0x5040100, 0x5040302, 0x50403020100,
        0x706, 0x7060100, 0x7060302, 0x70603020100, 0x7060504, 0x70605040100, 0x70605040302, 0x706050403020100,
    ];

    [MethodImpl(Inline)]
    public static LanesVector operator +(LanesVector left, LanesVector right) => BitCast<Register, LanesVector>(left._v + right._v);

    [MethodImpl(Inline)]
    public static LanesVector operator -(LanesVector left, LanesVector right) => BitCast<Register, LanesVector>(left._v - right._v);

    [MethodImpl(Inline)]
    public static LanesVector operator *(LanesVector left, LanesVector right) => BitCast<Register, LanesVector>(left._v * right._v);

    [MethodImpl(Inline)]
    public static LanesVector operator /(LanesVector left, LanesVector right) => BitCast<Register, LanesVector>(left._v / right._v);

    [MethodImpl(Inline)]
    public static LanesVector operator -(LanesVector value) => BitCast<Register, LanesVector>(-value._v);

    [MethodImpl(Inline)]
    public static LanesVector Create(double value) => BitCast<Register, LanesVector>(Vector.Create(value));

    [MethodImpl(Inline)]
    public static LanesVector From(long value) => Create(value);

    [MethodImpl(Inline)]
    public static LanesVector From(long numerator, long denominator) => Create((double)numerator / denominator);

    [MethodImpl(Inline)]
    public static LanesVector From(Rational value) => Create((double)value);

    [MethodImpl(Inline)]
    public static LanesVector MultiplyAdd(LanesVector left, LanesVector right, LanesVector addend) =>
        BitCast<Register, LanesVector>(Vector.FusedMultiplyAdd(left._v, right._v, addend._v));

    [MethodImpl(Inline)]
    public static LanesVector ScaleAdd(LanesVector value, LanesVector factor, LanesVector addend) =>
        BitCast<Register, LanesVector>(Vector.FusedMultiplyAdd(value._v, factor._v, addend._v));

    [MethodImpl(Inline)]
    public static LanesVector Scale(LanesVector value, LanesVector factor) => BitCast<Register, LanesVector>(value._v * factor._v);

    [MethodImpl(Inline)]
    public static LanesVector Magnitude(LanesVector value) => BitCast<Register, LanesVector>(Vector.Abs(value._v));

    [MethodImpl(Inline)]
    public static LanesVector Embed(LanesVector value) => value;

    [MethodImpl(Inline)]
    public static LanesVector RealPart(LanesVector value) => value;

    [MethodImpl(Inline)]
    public static LanesVector Select(LanesVector mask, LanesVector whenSet, LanesVector whenClear) =>
        BitCast<Register, LanesVector>(Vector.ConditionalSelect(mask._v, whenSet._v, whenClear._v));

    [MethodImpl(Inline)]
    public static LanesVector AtMost(LanesVector left, LanesVector right) =>
        BitCast<Register, LanesVector>(Vector.LessThanOrEqual<double>(left._v, right._v));

    [MethodImpl(Inline)]
    public static LanesVector Less(LanesVector left, LanesVector right) =>
        BitCast<Register, LanesVector>(Vector.LessThan<double>(left._v, right._v));

    [MethodImpl(Inline)]
    public static LanesVector Where(LanesVector mask, LanesVector value) => BitCast<Register, LanesVector>(mask._v & value._v);

    [MethodImpl(Inline)]
    public static LanesVector And(LanesVector left, LanesVector right) => BitCast<Register, LanesVector>(left._v & right._v);

    [MethodImpl(Inline)]
    public static LanesVector Or(LanesVector left, LanesVector right) => BitCast<Register, LanesVector>(left._v | right._v);

    [MethodImpl(Inline)]
    public static LanesVector AndNot(LanesVector left, LanesVector right) =>
        BitCast<Register, LanesVector>(Vector.AndNot(left._v, right._v));

    [MethodImpl(Inline)]
    public static bool Any(LanesVector mask) => Vector.AsVectorInt64(mask._v) != Vector<long>.Zero;

    [MethodImpl(Inline)]
    public static LanesVector Max(LanesVector left, LanesVector right) =>
        BitCast<Register, LanesVector>(Vector.MaxNative(left._v, right._v));

    [MethodImpl(Inline)]
    public static LanesVector Min(LanesVector left, LanesVector right) =>
        BitCast<Register, LanesVector>(Vector.MinNative(left._v, right._v));

    [MethodImpl(Inline)]
    public static LanesVector Sqrt(LanesVector value) => BitCast<Register, LanesVector>(Vector.SquareRoot(value._v));

    [MethodImpl(Inline)]
    public static LanesVector Binade(LanesVector value) =>
        BitCast<Register, LanesVector>(value._v & Vector.Create(double.PositiveInfinity));

    [MethodImpl(Inline)]
    public static LanesVector BinaryExponent(LanesVector value) =>
        BitCast<Register, LanesVector>(Vector.ConvertToDouble(Vector.AsVectorInt64(Binade(value)._v) >>> 52) - Vector.Create(1023.0));

    [MethodImpl(Inline)]
    public static LanesVector Load(ref readonly double source) => BitCast<Register, LanesVector>(Vector.LoadUnsafe(in source));

    [MethodImpl(Inline)]
    public static void Store(LanesVector value, ref double destination) => value._v.StoreUnsafe(ref destination);

    [MethodImpl(Inline)]
    public static LanesVector Pack(LanesVector mask, LanesVector value)
    {
        if (Count != 4 || !Avx2.IsSupported)
            return PackOneByOne(MaskBits(mask), value);

        var order = Avx2.ConvertToVector256Int32(Vector128.CreateScalar(PackingOrders[(int)MaskBits(mask)]).AsByte());
        return BitCast<Register, LanesVector>(Avx2.PermuteVar8x32(value._v.AsVector256().AsInt32(), order).AsDouble().AsVector());
    }

    [MethodImpl(Inline)]
    public static uint MaskBits(LanesVector mask)
    {
        if (Count is 2 or 4)
            return Count == 2 ? mask._v.AsVector128().ExtractMostSignificantBits() : mask._v.AsVector256().ExtractMostSignificantBits();

        uint bits = 0;
        for (int lane = 0; lane < Count; lane++)
            bits |= (double.IsNegative(mask._v[lane]) ? 1u : 0u) << lane;
        return bits;
    }

    private static LanesVector PackOneByOne(uint bits, LanesVector value)
    {
        LaneBuffer lanes = default;
        Store(value, ref lanes[0]);
        for (int lane = 0, kept = 0; lane < Count; lane++)
        {
            lanes[kept] = lanes[lane];
            kept += (int)(bits >> lane & 1);
        }

        return Load(in lanes[0]);
    }
}
