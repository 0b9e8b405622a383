using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using static System.Runtime.CompilerServices.Unsafe;
using Register = System.Runtime.Intrinsics.Vector512<double>;

namespace PolySolve.Numbers;

/// <summary>Eight doubles in an AVX-512 register.</summary>
internal readonly partial struct Lanes512
{
    public static bool IsSupported => Vector512.IsHardwareAccelerated && Avx512F.IsSupported;

    [MethodImpl(InlineOptimized)]
    public static Lanes512 MultiplySubtract(Lanes512 left, Lanes512 right, Lanes512 subtrahend) =>
        BitCast<Register, Lanes512>(Avx512F.FusedMultiplySubtract(left._v, right._v, subtrahend._v));

    [MethodImpl(InlineOptimized)]
    public static Lanes512 Sqrt(Lanes512 value) => BitCast<Register, Lanes512>(Vector512.Sqrt(value._v));

    // Two Newton steps from the 14-bit estimate take a quarter of a division's time.
    [MethodImpl(InlineOptimized)]
    public static Lanes512 Reciprocal(Lanes512 value)
    {
        var estimate = Avx512F.Reciprocal14(value._v);
        var error = Avx512F.FusedMultiplyAddNegated(value._v, estimate, Register.One);
        estimate = Vector512.FusedMultiplyAdd(estimate, error, estimate);
        return BitCast<Register, Lanes512>(Vector512.FusedMultiplyAdd(estimate, error * error, estimate));
    }

    [MethodImpl(InlineOptimized)]
    public static Lanes512 Pack(Lanes512 mask, Lanes512 value) =>
        BitCast<Register, Lanes512>(Avx512F.Compress(value._v, mask._v, value._v));

    [MethodImpl(InlineOptimized)]
    public static uint MaskBits(Lanes512 mask) => (uint)mask._v.ExtractMostSignificantBits();
}
