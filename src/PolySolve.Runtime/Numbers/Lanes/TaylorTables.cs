namespace PolySolve.Numbers;

/// <summary>The coefficients of the elementary functions in lanes, by rising power. Each is a double and then what is left of it.</summary>
internal static class TaylorTables
{
    /// <summary>1/k!.</summary>
    public static ReadOnlySpan<double> Exp =>
    [
        1, 0, 1, 0,
        0.5, 0, 0.16666666666666666, 9.25185853854297e-18,
        0.041666666666666664, 2.3129646346357427e-18, 0.008333333333333333, 1.1564823173178714e-19,
        0.001388888888888889, -5.300543954373577e-20, 0.0001984126984126984, 1.7209558293420705e-22,
        2.48015873015873e-5, 2.1511947866775882e-23, 2.7557319223985893e-6, -1.858393274046472e-22,
        2.755731922398589e-7, 2.3767714622250297e-23, 2.505210838544172e-8, -1.448814070935912e-24,
        2.08767569878681e-9, -1.20734505911326e-25, 1.6059043836821613e-10, 1.2585294588752098e-26,
        1.1470745597729725e-11, 2.0655512752830745e-28, 7.647163731819816e-13, 7.03872877733453e-30,
        4.779477332387385e-14, 4.399205485834081e-31, 2.8114572543455206e-15, 1.6508842730861433e-31,
        1.5619206968586225e-16, 1.1910679660273754e-32, 8.22063524662433e-18, 2.2141894119604265e-34,
        4.110317623312165e-19, 1.4412973378659527e-36, 1.9572941063391263e-20, -1.3643503830087908e-36,
        8.896791392450574e-22, -7.911402614872376e-38, 3.868170170630684e-23, -8.843177655482344e-40,
    ];

    /// <summary>1/(2k + 1), for atanh(s)/s in powers of s².</summary>
    public static ReadOnlySpan<double> Atanh =>
    [
        1, 0, 0.3333333333333333, 1.850371707708594e-17,
        0.2, -1.1102230246251566e-17, 0.14285714285714285, 7.93016446160826e-18,
        0.1111111111111111, 6.1679056923619804e-18, 0.09090909090909091, -2.523234146875356e-18,
        0.07692307692307693, -4.270088556250602e-18, 0.06666666666666667, 9.251858538542971e-19,
        0.058823529411764705, 8.163404592832033e-19, 0.05263157894736842, 2.921639538487254e-18,
        0.047619047619047616, 2.64338815386942e-18, 0.043478260869565216, 1.206764157201257e-18,
        0.04, -8.326672684688674e-19, 0.037037037037037035, 2.05596856412066e-18,
        0.034482758620689655, 4.785444071660157e-19, 0.03225806451612903, 8.953411488912552e-19,
        0.030303030303030304, -8.410780489584519e-19, 0.02857142857142857, 8.921435019309293e-19,
        0.02702702702702703, -1.50030138462859e-18, 0.02564102564102564, 8.896017825522087e-19,
        0.024390243902439025, -8.46206573647223e-19, 0.023255813953488372, 3.2273925134452225e-19,
        0.022222222222222223, -8.480870326997723e-19, 0.02127659574468085, 5.167261417803255e-19,
        0.02040816326530612, 1.6285159162231251e-18, 0.0196078431372549, 2.7211348642773444e-19,
        0.018867924528301886, 7.20073895688486e-19, 0.01818181818181818, 8.831319514063744e-19,
        0.017543859649122806, 9.73879846162418e-19, 0.01694915254237288, 5.880418562633244e-20,
        0.01639344262295082, -8.531426931033477e-19, 0.015873015873015872, 8.8112938462314e-19,
        0.015384615384615385, -8.540177112501205e-19, 0.014925373134328358, 2.8480534680216236e-19,
    ];

    /// <summary>Those of 1/Γ(1 + f).</summary>
    public static ReadOnlySpan<double> ReciprocalGamma =>
    [
        1, 0, 0.5772156649015329, -4.942915152430645e-18,
        -0.6558780715202539, 2.137185197068536e-17, -0.04200263503409524, 1.4920306285650505e-18,
        0.16653861138229148, 1.0189144546842026e-17, -0.04219773455554433, -3.3579992682480134e-18,
        -0.009621971527876973, -5.300031368830263e-19, 0.0072189432466631, -3.6006537063394283e-19,
        -0.0011651675918590652, 5.659947853880981e-20, -0.00021524167411495098, 2.3758686180729364e-21,
        0.0001280502823881162, -9.359124499198967e-21, -2.013485478078824e-5, 3.0488773972037385e-23,
        -1.2504934821426706e-6, -2.66214092271898e-23, 1.133027231981696e-6, -4.622235212104869e-23,
        -2.056338416977607e-7, -3.0061601618645134e-24, 6.116095104481416e-9, -2.693458298171306e-25,
        5.002007644469223e-9, -1.538123614056751e-26, -1.18127457048702e-9, -1.0052356155716208e-25,
        1.0434267116911005e-10, -2.9298419956825035e-27, 7.782263439905071e-12, 4.397255556595848e-28,
        -3.696805618642206e-12, 2.7050034921703885e-28, 5.100370287454476e-13, 2.253001461085878e-29,
        -2.0583260535665066e-14, -1.4747481491954336e-30, -5.348122539423018e-15, -1.6208384686356568e-31,
        1.2267786282382608e-15, -5.072915146023867e-32, -1.1812593016974588e-16, 6.422257838149681e-33,
        1.1866922547516004e-18, -4.2037265494226014e-35, 1.4123806553180319e-18, -7.576946701116294e-35,
    ];

    /// <summary>B_2k / (2k (2k − 1)) from k = 1, for Stirling's series.</summary>
    public static ReadOnlySpan<double> Stirling =>
    [
        0.08333333333333333, 4.625929269271485e-18, -0.002777777777777778, 1.0601087908747154e-19,
        0.0007936507936507937, 6.883823317368282e-22, -0.0005952380952380953, 5.36938218754726e-20,
        0.0008417508417508417, 3.6870174889237694e-20, -0.0019175269175269176, 1.0675702776872475e-19,
        0.00641025641025641, 2.2240044563805217e-19, -0.029550653594771242, 4.861760957508855e-19,
        0.17964437236883057, -6.401600482710946e-19, -1.3924322169059011, 1.5837056989230303e-17,
    ];

    /// <summary>
    /// Horner's rule on every <paramref name="stride"/>th coefficient. In double-double, all but the head is summed in doubles.
    /// </summary>
    [MethodImpl(Inline)]
    public static T Sum<T, R>(ReadOnlySpan<double> table, T x, int count, int head, int stride = 1)
        where T : IMeasured<T, R>
        where R : ILanes<R>
    {
        // The head takes one term more if that leaves the tail whole pairs.
        int end = (T.Precision == Precision.Double ? 2 : head) + (count - (T.Precision == Precision.Double ? 2 : head)) % 2;
        ref double first = ref MemoryMarshal.GetReference(table);
        var sum = typeof(T) != typeof(R) && T.IsComplex
            ? ComplexTail<T, R>(ref first, x, count, end, stride)
            : T.Embed(Tail<R, R>(ref first, T.RealPart(x), count, end, stride));
        for (nint k = 2 * stride * (end - 1); k >= 0; k -= 2 * stride)
            sum = T.MultiplyAdd(sum, x, Constant<T, R>(Unsafe.Add(ref first, k), Unsafe.Add(ref first, k + 1)));
        return sum;
    }

    [MethodImpl(Inline)]
    public static T Constant<T, R>(double high, double low)
        where T : IMeasured<T, R>
        where R : ILanes<R> => T.Embed(R.Create(high), R.Create(low));

    [MethodImpl(OptimizedCall)]
    private static T ComplexTail<T, R>(ref double first, in T x, int count, int end, int stride)
        where T : IMeasured<T, R>
        where R : ILanes<R>
    {
        var tail = Tail<ComplexOf<R, R>, R>(ref first, new(T.RealPart(x), T.ImaginaryPart(x)), count, end, stride);
        return T.FromParts(tail.Real, tail.Imaginary);
    }

    // The terms from one index on are summed as two chains, which halves the wait.
    [MethodImpl(Inline)]
    private static T Tail<T, R>(ref double first, T x, int count, int end, int stride)
        where T : IMeasured<T, R>
        where R : ILanes<R>
    {
        nint k = 2 * stride * (count - 2);
        T square = x * x, lower = T.Embed(R.Create(Unsafe.Add(ref first, k)));
        T upper = T.Embed(R.Create(Unsafe.Add(ref first, k + 2 * stride)));
        while ((k -= 4 * stride) >= 2 * stride * end)
        {
            lower = T.MultiplyAdd(lower, square, T.Embed(R.Create(Unsafe.Add(ref first, k))));
            upper = T.MultiplyAdd(upper, square, T.Embed(R.Create(Unsafe.Add(ref first, k + 2 * stride))));
        }

        return T.MultiplyAdd(upper, x, lower);
    }
}
