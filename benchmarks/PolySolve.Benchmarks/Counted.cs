using PolySolve.CompilerServices;

namespace PolySolve.Benchmarks;

/// <summary>Lanes that count their operations: arithmetic, comparisons, selections and logic, but no load, store or constant.</summary>
internal readonly struct Counted<R>(R lanes) : ILanes<Counted<R>>
    where R : ILanes<R>
{
    private readonly R _v = lanes;

    public static long Operations { get; set; }

    public static int Count => R.Count;

    public static Counted<R> Roundoff => new(R.Roundoff);

    public static Counted<R> operator +(Counted<R> left, Counted<R> right) => One(left._v + right._v);

    public static Counted<R> operator -(Counted<R> left, Counted<R> right) => One(left._v - right._v);

    public static Counted<R> operator *(Counted<R> left, Counted<R> right) => One(left._v * right._v);

    public static Counted<R> operator /(Counted<R> left, Counted<R> right) => One(left._v / right._v);

    public static Counted<R> operator -(Counted<R> value) => One(-value._v);

    public static Counted<R> Create(double value) => new(R.Create(value));

    public static Counted<R> From(long value) => new(R.From(value));

    public static Counted<R> From(long numerator, long denominator) => new(R.From(numerator, denominator));

    public static Counted<R> From(Rational value) => new(R.From(value));

    public static Counted<R> MultiplyAdd(Counted<R> left, Counted<R> right, Counted<R> addend) =>
        One(R.MultiplyAdd(left._v, right._v, addend._v));

    public static Counted<R> MultiplySubtract(Counted<R> left, Counted<R> right, Counted<R> subtrahend) =>
        One(R.MultiplySubtract(left._v, right._v, subtrahend._v));

    public static Counted<R> Scale(Counted<R> value, Counted<R> factor) => value * factor;

    public static Counted<R> ScaleAdd(Counted<R> value, Counted<R> factor, Counted<R> addend) => MultiplyAdd(value, factor, addend);

    public static Counted<R> Magnitude(Counted<R> value) => One(R.Magnitude(value._v));

    public static Counted<R> Embed(Counted<R> value) => value;

    public static Counted<R> RealPart(Counted<R> value) => value;

    public static Counted<R> Select(Counted<R> mask, Counted<R> whenSet, Counted<R> whenClear) =>
        One(R.Select(mask._v, whenSet._v, whenClear._v));

    public static Counted<R> AtMost(Counted<R> left, Counted<R> right) => One(R.AtMost(left._v, right._v));

    public static Counted<R> Less(Counted<R> left, Counted<R> right) => One(R.Less(left._v, right._v));

    public static Counted<R> And(Counted<R> left, Counted<R> right) => One(R.And(left._v, right._v));

    public static Counted<R> Or(Counted<R> left, Counted<R> right) => One(R.Or(left._v, right._v));

    public static Counted<R> AndNot(Counted<R> left, Counted<R> right) => One(R.AndNot(left._v, right._v));

    public static Counted<R> Max(Counted<R> left, Counted<R> right) => One(R.Max(left._v, right._v));

    public static Counted<R> Min(Counted<R> left, Counted<R> right) => One(R.Min(left._v, right._v));

    public static Counted<R> Sqrt(Counted<R> value) => One(R.Sqrt(value._v));

    public static Counted<R> Binade(Counted<R> value) => One(R.Binade(value._v));

    public static Counted<R> BinaryExponent(Counted<R> value) => One(R.BinaryExponent(value._v));

    public static Counted<R> Pack(Counted<R> mask, Counted<R> value) => One(R.Pack(mask._v, value._v));

    public static Counted<R> Load(ref readonly double source) => new(R.Load(in source));

    public static void Store(Counted<R> value, ref double destination) => R.Store(value._v, ref destination);

    public static bool Any(Counted<R> mask) => R.Any(mask._v);

    public static uint MaskBits(Counted<R> mask) => R.MaskBits(mask._v);

    private static Counted<R> One(R result)
    {
        Operations++;
        return new(result);
    }
}
