namespace PolySolve.Numbers;

/// <summary>Says what counts as zero. The algorithms that branch on zeros are written once against this.</summary>
internal abstract class ZeroTest<S>
    where S : IScalar<S>
{
    /// <summary>Whether cancellation can be seen only from the terms of a sum, because the type keeps no error bound.</summary>
    public virtual bool NeedsTerms => false;

    /// <summary>Whether the result of a short computation, such as a weight, is zero.</summary>
    public abstract bool IsZero(S value);

    /// <summary>The sum of the results of a long computation, or nothing if they cancel.</summary>
    public virtual bool TrySum(ReadOnlySpan<S> terms, out S sum) => !IsZero(sum = Add(terms));

    /// <summary>Whether the first is the better pivot.</summary>
    public virtual bool IsLarger(S a, S b) => false;

    /// <summary>Shows the zero test a number that later decisions rest on.</summary>
    public virtual void Watch(S value)
    {
    }

    /// <summary>Whether the value counts as zero by a bound that may be far too wide.</summary>
    public virtual bool IsDoubtful(S value) => false;

    /// <summary>Takes a second look at doubtful values, and replaces those that prove not to be zero.</summary>
    public virtual void Review(S[] values, Source<S> source)
    {
    }

    /// <summary>The value, or an exact zero if it counts as one.</summary>
    public virtual S ZeroIfNegligible(S value) => IsZero(value) ? S.From(0) : value;

    public static S Add(ReadOnlySpan<S> terms)
    {
        var sum = terms.IsEmpty ? S.From(0) : terms[0];
        for (int i = 1; i < terms.Length; i++)
            sum += terms[i];
        return sum;
    }
}

/// <summary>A zero test of floating-point numbers, which can also make them.</summary>
internal abstract class FloatingZeroTest<S> : ZeroTest<S>
    where S : IScalar<S>
{
    /// <summary>The Newton steps that take a double's accuracy to the working precision.</summary>
    public abstract int NewtonSteps { get; }

    /// <summary>The number, taken as exact.</summary>
    public abstract S Constant(Complex value);

    /// <summary>The number without its uncertainty.</summary>
    public abstract S Centre(S value);

    /// <summary>Some numbers found again with no loss to cancellation, or nothing if the type has no way to do that.</summary>
    public virtual S[] Recompute(Source<S> source) => [];
}

/// <summary>Only zero is zero.</summary>
internal sealed class ExactZeroTest : ZeroTest<Rational>
{
    public static readonly ExactZeroTest Instance = new();

    public override bool IsZero(Rational value) => value.Sign == 0;
}

/// <summary>A ball that holds zero is zero.</summary>
internal class BallZeroTest<T, R> : FloatingZeroTest<Ball<T, R>>
    where T : IMeasured<T, R>
    where R : ILanes<R>
{
    public override int NewtonSteps => 3 + BitOperations.Log2((uint)T.Bits / 40);

    public override bool IsZero(Ball<T, R> value) => R.Any(value.MayVanish);

    public override bool IsDoubtful(Ball<T, R> value) => IsZero(value) && !R.Any(Measured<T, R>.IsZero(value.Value));

    public override void Review(Ball<T, R>[] values, Source<Ball<T, R>> source)
    {
        foreach (var (i, fine) in FirstOrderZeroTest<T, R>.Run(source).Index())
        {
            if (IsDoubtful(values[i]) && FirstOrderZeroTest<T, R>.Narrowed(values[i], fine) is var ball && !IsZero(ball))
                values[i] = ball;
        }
    }

    public override Ball<T, R>[] Recompute(Source<Ball<T, R>> source) =>
        Array.ConvertAll(FirstOrderZeroTest<T, R>.Run(source), jet => FirstOrderZeroTest<T, R>.Enclosure(jet, 1));

    public override bool IsLarger(Ball<T, R> a, Ball<T, R> b) => Measured<T, R>.IsLarger(a.Value, b.Value);

    public override Ball<T, R> Constant(Complex value) => Ball<T, R>.Exact(Measured<T, R>.Of(value));

    public override Ball<T, R> Centre(Ball<T, R> value) => Ball<T, R>.Exact(value.Value);
}
