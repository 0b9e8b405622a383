using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using static System.Runtime.CompilerServices.Unsafe;
using Register = System.Numerics.Vector<double>;

namespace PolySolve.Numbers;

/// <summary>The doubles in the platform's vector: four with AVX2, two on Arm.</summary>
internal readonly partial struct LanesVector
{
    // For each mask of four lanes, the halves of the set lanes: a byte for each, the first lowest.
    private static ReadOnlySpan<ulong> PackingOrders =>
    [
        0x0, 0x100, 0x302, 0x3020100, 0x504, 0x5040100, 0x5040302, 0x50403020100,
        0x706, 0x7060100, 0x7060302, 0x70603020100, 0x7060504, 0x70605040100, 0x70605040302, 0x706050403020100,
    ];

    [MethodImpl(InlineOptimized)]
    public static LanesVector Sqrt(LanesVector value) => BitCast<Register, LanesVector>(Vector.SquareRoot(value._v));

    [MethodImpl(InlineOptimized)]
    public static LanesVector Pack(LanesVector mask, LanesVector value)
    {
        if (Count != 4 || !Avx2.IsSupported)
            return PackOneByOne(MaskBits(mask), value);

        var order = Avx2.ConvertToVector256Int32(Vector128.CreateScalar(PackingOrders[(int)MaskBits(mask)]).AsByte());
        return BitCast<Register, LanesVector>(Avx2.PermuteVar8x32(value._v.AsVector256().AsInt32(), order).AsDouble().AsVector());
    }

    [MethodImpl(InlineOptimized)]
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
