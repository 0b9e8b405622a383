using static PolySolve.Benchmarks.Data;

namespace PolySolve.Benchmarks.Races;

/// <summary>
/// Logarithmic solutions, complex parameters and higher orders, against an integrator that is handed our values near the start.
/// </summary>
internal static class IntegratorRaces
{
    private const int Points = 1024;
    private const double Start = 0.125;

    public static IEnumerable<Race> All =>
    [
        new("Kummer's logarithmic solution, x from 1 to 5", "GSL rk8pd", 10, Logarithmic),
        new("complex 2F1, x from (1 + i)/2 to 4(1 + i)", "GSL rk8pd", 10, ComplexGauss),
        new("order 3 from initial values, x from 1 to 6", "GSL rk8pd", 10, () =>
            FromInitialValues("third_order", [1, 0, 1], a => ThirdOrder.Over(a).Initial(0, 1, 0, 1))),
        new("order 4 from initial values, x from 1 to 6", "GSL rk8pd", 10, () =>
            FromInitialValues("fourth_order", [1, 0, 0, 1], a => FourthOrder.Over(a).Initial(0, 1, 0, 0, 1))),
    ];

    private static double[] Constant(double value) => Pinned(Enumerable.Repeat(value, Points));

    private static Heat Logarithmic()
    {
        var p = Uniform(Points, (0.1, 3), (1, 5));
        double[] value = Pinned(Points), slope = Pinned(Points);
        var solutions = Kummer.Over(p[0], 2).Local(-1);
        solutions.At(Start, value, derivatives: slope);
        return Real(solutions, p[1], "kummer", [p[0], Constant(2), Constant(Start), p[1], value, slope]);
    }

    private static Heat FromInitialValues(string peer, double[] values, Func<double[], SolutionSweep> solutions)
    {
        var p = Uniform(Points, (0, 3.5), (1, 6));
        return Real(solutions(p[0]), p[1], peer, [p[0], Constant(0), p[1], .. values.Select(Constant)]);
    }

    private static Heat Real(SolutionSweep solutions, double[] x, string peer, double[][] columns)
    {
        double[] ours = Pinned(Points), errors = Pinned(Points), theirs = Pinned(Points);
        return new(() => solutions.At(x, ours, errors, options: OneCore), new Peer("gsl", peer).Bind(Points, columns, theirs), Points, () =>
            Difference(ours, theirs));
    }

    private static Heat ComplexGauss()
    {
        var p = Uniform(Points, (0.1, 3), (-2, 2), (0.1, 3), (0.5, 3.5), (0.5, 4));
        Complex[] x = Array.ConvertAll(p[4], t => new Complex(t, t)), ours = new Complex[Points], slope = new Complex[Points];
        var solutions = Gauss.Over(p[0].Zip(p[1], (re, im) => new Complex(re, im)).ToArray(), p[2], p[3]).Local();
        solutions.At(new Complex(Start, Start), ours, derivatives: slope);
        double[][] state =
            [.. new[] { ours, slope }.SelectMany(z => new[] { Pinned(z.Select(c => c.Real)), Pinned(z.Select(c => c.Imaginary)) })];
        double[] errors = Pinned(Points), theirs = Pinned(Points);
        return new(
            () => solutions.At(x, ours, errors, options: OneCore),
            new Peer("gsl", "complex_gauss").Bind(Points, [.. p[..4], Constant(Start), p[4], .. state], theirs),
            Points,
            () => ours.Zip(theirs, (z, real) => Math.Abs(z.Real - real) / z.Magnitude).Max());
    }
}
