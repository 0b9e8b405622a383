using PolySolve.Polynomials;

namespace PolySolve.Series;

/// <summary>One series solution in floating point, for <see cref="ToRounding"/>.</summary>
internal sealed class RoundedSeries(OperatorKernel local, Complex exponent, SolutionPlan plan, int count) : IBranching
{
    public bool NeedsAccuracy => false;

    /// <summary>Whether to give the coefficients of the Laplace transform instead.</summary>
    public bool IsTransformed { get; init; }

    public int FirstLogTerm { get; private set; }

    /// <summary>The recurrence of a solution, with its exponent brought to the working precision.</summary>
    public static (S Exponent, Frobenius<S> Recurrence) Start<S>(Band<S> band, Complex exponent, SolutionPlan plan, FloatingJudge<S> judge)
        where S : IScalar<S>
    {
        var s = exponent == 0 ? S.From(0) : band.PolishExponent(exponent, plan.Multiplicity, judge);
        return (s, new(band, s, plan));
    }

    public S[][] Run<S>(S[] inputs, FloatingJudge<S> judge)
        where S : IScalar<S>
    {
        var (s, recurrence) = Start(new Band<S>(local, inputs, judge), exponent, plan, judge);
        var terms = new List<S[]>(count);
        while (terms.Count < count || terms.Count <= plan.LastCollision)
            terms.Add(recurrence.Next());
        FirstLogTerm = SeriesTable.FirstLogTerm(terms);
        var rows = SeriesTable.Rows(terms);
        if (!IsTransformed)
            return rows;

        S[] rising = [.. SeriesTable.Rising(s).Take(count)];
        foreach (var factor in rows[0].Concat(rising))
            judge.Watch(factor);
        return [[.. rows[0].Zip(rising, (c, factor) => c * factor)]];
    }
}
