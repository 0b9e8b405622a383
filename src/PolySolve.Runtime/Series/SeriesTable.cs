using PolySolve.Polynomials;

namespace PolySolve.Series;

/// <summary>
/// Turns the terms u[k][j] of <see cref="Frobenius{S}"/> into rows of coefficients, one row for each power of the logarithm.
/// </summary>
internal static class SeriesTable
{
    public static S[][] Rows<S>(List<S[]> terms)
        where S : IScalar<S>
    {
        S[][] rows = [.. terms[^1].Select(_ => new S[terms.Count])];
        for (int k = 0; k < terms.Count; k++)
        {
            var u = terms[k];
            for (int j = 0; j < rows.Length; j++)
                rows[j][k] = j >= u.Length ? S.From(0) : j < 2 ? u[j] : u[j] / S.From((long)Integers.Falling(j, j));
        }

        return rows;
    }

    public static int FirstLogTerm<S>(List<S[]> terms) => terms.FindIndex(u => u.Length == terms[^1].Length);
}

/// <summary>One series solution in floating point, for <see cref="ToRounding"/>.</summary>
internal sealed class RoundedSeries(OperatorKernel local, Complex exponent, SolutionPlan plan, int count) : IBranching
{
    public bool NeedsAccuracy => false;

    public int FirstLogTerm { get; private set; }

    /// <summary>The recurrence of a solution, with its exponent brought to the working precision.</summary>
    public static (S Exponent, Frobenius<S> Recurrence) Start<S>(Band<S> band, Complex exponent, SolutionPlan plan, FloatingJudge<S> judge)
        where S : IScalar<S>
    {
        var s = exponent == 0
            ? S.From(0)
            : Dense.Polish(band.WeightPolynomial(band.Lowest), judge.Constant(exponent), plan.Multiplicity, judge);
        return (s, new(band, s, plan));
    }

    public S[][] Run<S>(S[] inputs, FloatingJudge<S> judge)
        where S : IScalar<S>
    {
        var (_, recurrence) = Start(new Band<S>(local, inputs, judge), exponent, plan, judge);
        var terms = new List<S[]>(count);
        while (terms.Count < count || terms.Count <= plan.LastCollision)
            terms.Add(recurrence.Next());
        FirstLogTerm = SeriesTable.FirstLogTerm(terms);
        return SeriesTable.Rows(terms);
    }
}
