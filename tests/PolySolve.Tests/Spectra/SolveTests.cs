using PolySolve.CompilerServices;
using PolySolve.Spectra;

namespace PolySolve.Tests.Spectra;

public class SolveTests
{
    public static TheoryData<string> Cases => ReferenceCases.Names("spectra");

    [Theory]
    [MemberData(nameof(Cases))]
    public void MatchesTheReference(string name)
    {
        var (expected, kernel) = ReferenceCases.Get("spectra", name);
        var (given, degree) = (expected.Exact(kernel), (int)expected["degree"]);
        foreach (var states in new[] { Bind(kernel).Exact(given).Solve(degree), Bind(kernel).With(Doubles(given)).Solve(degree) })
        {
            Assert.True(states.IsComplete);
            Assert.Equal(expected["solutions"].AsArray().Count, states.Count);
            foreach (var solution in expected["solutions"].AsArray())
            {
                var unknowns = solution["unknowns"].Complexes();
                var state = states.MinBy(candidate => unknowns.Select((value, i) => (value - candidate.Unknowns[i]).Magnitude).Sum());
                Close(unknowns, unknowns.Select((_, i) => state.Unknowns[i]), 1e-15);
                Close(solution["polynomial"].Complexes(), state.Polynomial.Coefficients, 1e-15);
            }
        }
    }

    [Fact]
    public void RandomHeunProblemsGiveEveryStateOnceWithItsMultiplicity()
    {
        // Small whole coefficients make double roots and vanishing pivots common.
        var random = new Random(21);
        var (doubled, skipped) = (0, 0);
        for (int trial = 0; trial < 500; trial++)
        {
            int degree = random.Next(0, 4);
            Rational[] given =
                [1, random.Next(-1, 2), random.Next(-1, 2), .. Enumerable.Range(0, 3).Select(_ => (Rational)random.Next(-2, 3))];
            var states = Cubic.Spectrum.Exact(given[0], given[1], given[2], given[3], given[4], given[5]).Solve(degree);
            AssertSubstitutes(Cubic.With(1, 0, 0, 0, 0, 0, 0, 0).Kernel, given, states, degree, values => [values.tau0, values.tau1]);

            bool hasZeroPivot = Enumerable.Range(0, degree).Any(k => (k + degree - 1) * given[2] + given[5] == 0);
            Assert.True(states.HasContinuum || hasZeroPivot || states.Sum(state => state.Multiplicity) == degree + 1);
            (doubled, skipped) = (doubled + states.Count(state => state.Multiplicity > 1), skipped + (hasZeroPivot ? 1 : 0));

            // No whole value of τ0 that works is missing.
            for (int tau0 = -12; tau0 <= 12 && !states.HasContinuum; tau0++)
            {
                var eq = Cubic.Exact(
                    given[0], given[1], given[2], given[3], given[4], given[5], tau0, degree * ((degree - 1) * given[2] + given[5]));
                Assert.Equal(eq.Polynomials(degree).Any(p => p.Degree == degree), states.Any(state => state.Unknowns.tau0 == tau0));
            }
        }

        Assert.True(doubled > 5 && skipped > 5, $"Only {doubled} multiple roots and {skipped} vanishing pivots were met.");
    }

    [Fact]
    public void HomotopyAndEliminationAgree()
    {
        var random = new Random(22);
        var kernel = Quartic.With(1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0).Kernel;
        for (int trial = 0; trial < 12; trial++)
        {
            int degree = trial % 4;
            Rational[] given = [.. Enumerable.Range(0, 9).Select(_ => random.NonZero() + Q(1, 13))];
            var states = Bind(kernel).Exact(given).Solve(degree);
            Assert.Equal((degree + 1) * (degree + 2) / 2, states.Count);
            AssertSubstitutes(kernel, given, states, degree, values => [values[0], values[1], values[2]]);
            Close(
                new Elimination(Problem.Exact(kernel, given), degree).Solve().Ordered.SelectMany(state => state.Unknowns),
                states.SelectMany(s => new[] { s.Unknowns[0], s.Unknowns[1], s.Unknowns[2] }),
                1e-15);
        }
    }

    [Fact]
    public void MergedStatesOfSeveralUnknownsKeepTheirCount()
    {
        // With A = x^4 and B = x^3 the only state is x^m, and all C(m + 2, 2) merge in it.
        var state = Assert.Single(
            Bind(Compiler.Kernel("x^4 y'' + x^3 y' + (a x^2 + b x + c) y = 0", "SolveFor = \"a, b, c\"")).Exact([]).Solve(2));
        Assert.Equal(("a = -4, b = 0, c = 0: x^2", 6), (state.ToString(), state.Multiplicity));
    }

    [Fact]
    public void AVanishingDivisorStillGivesTheAnswer()
    {
        // El-Daou's recursion divides by zero for x³y'' − 2x²y' + 2xy = 0, which has x².
        var states = Bind(Compiler.Kernel("x^3 y'' - 2x^2 y' + (a x + b) y = 0", "SolveFor = \"a, b\"")).Exact([]).Solve(2);
        Assert.Equal("a = 2, b = 0: x^2", Assert.Single(states).ToString());
    }

    [Fact]
    public void DependentConditionsGiveAContinuum()
    {
        var states = Bind(Compiler.Kernel("y'' - x^2 y' + ((u + v) x + u + v - w) y = 0", "SolveFor = \"u, v\"")).Exact([0]).Solve(0);
        Assert.Equal((0, false, "u + v = 0"), (states.Count, states.IsComplete, Assert.Single(states.Continua)));
    }

    [Fact]
    public void AZeroDenominatorIsNoSolution()
    {
        // The constant solves y'' + (u² − u) y = 0 for u = 0 and u = 1.
        var states = Bind(Compiler.Kernel("y'' + y'/(u - 1) + x y' + (u^2 - u) y = 0", "SolveFor = \"u\"")).Exact([]).Solve(0);
        Assert.Equal((Complex.Zero, "u = 0"), (Assert.Single(states).Unknowns[0], states.Constraint.ToString()));
    }

    [Fact]
    public void ComplexParametersWorkByBothMethods()
    {
        var heun = Heun.Spectrum.With(a: new Complex(1, 1), alpha: -3, beta: new Complex(0.5, -2), gamma: 1.5, delta: Complex.ImaginaryOne)
            .Solve(3);
        Assert.Equal(4, heun.Count);
        Assert.All(heun, state =>
            Assert.Single(
                Heun.With(new Complex(1, 1), -3, new Complex(0.5, -2), Complex.ImaginaryOne, 1.5, state.Unknowns.q).Polynomials()));

        // 4R² = 2D(4D − 1) at degree 2.
        var dimension = new Complex(2, 1);
        var electrons = TwoElectrons.Spectrum.With(dimension).Solve(2);
        Assert.Equal(2, electrons.Count);
        Assert.All(electrons, state => Close(dimension * (4 * dimension - 1) / 2, state.Unknowns.R * state.Unknowns.R, 1e-15));
    }

    [Fact]
    public void TheNecessaryConditionIsMetToRounding()
    {
        double a = Math.Sqrt(2), k = Math.Sqrt(6) * Math.Sqrt(6);
        Assert.Equal(4, Sextic.Spectrum.With(a, Math.PI, k).Solve(6).Count);
        Assert.Empty(Sextic.Spectrum.With(a, Math.PI, k + 1e-12).Solve(6));
    }

    [Fact]
    public void TheConstraintIsExactAndItsRootsHaveAnyAccuracy()
    {
        Assert.Equal("R^2 - 7 = 0", TwoElectrons.Spectrum.Exact(2).Solve(2).Constraint.ToString());
        var (low, high) = TwoElectrons.Spectrum.Exact(2).Solve(2).Constraint.RealRoots(digits: 200)[1];
        Assert.True(low * low < 7 && high * high > 7 && high - low < 3 * Rational.Pow(10, -200));

        var constraint = Heun.Spectrum.Exact(a: Q(1, 7), alpha: -4, beta: Q(1, 3), gamma: Q(2, 3), delta: -3).Solve(4).Constraint;
        Assert.Contains(Q(-8, 21), constraint.RationalRoots());

        var none = InverseSquareRoot.Spectrum.Exact(l: 0).Solve(3);
        Assert.Equal((0, true, "1 = 0"), (none.Count, none.IsComplete, none.Constraint.ToString()));
    }

    [Fact]
    public void ZerosObeyTheBetheEquations()
    {
        var states = FourPoints.Spectrum.With(a: 3).Solve(9);
        Assert.Equal((55, true), (states.Count, states.IsComplete));
        foreach (var zeros in states.Take(6).Select(state => state.Zeros()))
        {
            Assert.Equal(9, zeros.Count);
            foreach (var z in zeros)
            {
                var field = (((3 * z - 14) * z + 14) * z - 4) / (z * (z - 1) * (z - 2) * (z - 4));
                Assert.InRange(zeros.Where(other => other != z).Aggregate(field, (sum, other) => sum + 2 / (z - other)).Magnitude, 0, 1e-9);
            }
        }

        Assert.Equal(
            [-Math.Sqrt(1.5), 0, Math.Sqrt(1.5)],
            Bind(Compiler.Kernel("y'' - 2x y' + u y", "SolveFor = \"u\"")).Exact([]).Solve(3)[0].Zeros());
    }

    [Fact]
    public void ConditionsComeWithTheirJacobian()
    {
        var problem = FourPoints.Spectrum.With(a: 3);
        var state = problem.Solve(3)[4].Unknowns;
        Assert.All(problem.Conditions(3, state.c2, state.c1, state.c0).Values, value => Assert.InRange(value.Magnitude, 0, 1e-10));

        var (_, jacobian) = problem.Conditions(3, -14, 2, 5);
        var quotients = problem.Conditions(3, -14, 2 + 1e-5, 5).Values
            .Zip(problem.Conditions(3, -14, 2 - 1e-5, 5).Values, (up, down) => (up - down) / 2e-5);
        Close(quotients, [jacobian[0, 1], jacobian[1, 1], jacobian[2, 1]], 1e-8);
    }

    [Fact]
    public void RefusesWhatIsTooLargeAndCanBeCancelled()
    {
        Assert.Contains(
            "limit is 20000",
            Assert.Throws<ArgumentOutOfRangeException>(() => FourPoints.Spectrum.With(3).Solve(1000)).Message,
            StringComparison.Ordinal);
        Assert.Contains(
            "limit",
            Assert.Throws<ArgumentOutOfRangeException>(() => TwoElectrons.Spectrum.With(3).Solve(100_000)).Message,
            StringComparison.Ordinal);
        Assert.Equal("alpha1", Assert.Throws<ArgumentException>(() => Cubic.Spectrum.With(0, 1, 1, 1, 1, 1)).ParamName);

        using var soon = new CancellationTokenSource(TimeSpan.FromMilliseconds(50));
        Assert.ThrowsAny<OperationCanceledException>(() => FourPoints.Spectrum.With(3).Solve(150, soon.Token));
    }

    internal static SpectrumBinder<UnknownValues> Bind(EquationKernel kernel) => kernel.Spectrum(values => values);

    // Differentiates the polynomial and puts it into the pattern, at a few points.
    private static void AssertSubstitutes<TUnknowns>(
        EquationKernel kernel, Rational[] given, States<TUnknowns> states, int degree, Func<TUnknowns, Complex[]> read)
    {
        Assert.Equal(states.Count, states.Select(state => state.Unknowns.ToString()).Distinct().Count());
        foreach (var state in states)
        {
            Complex[] values = [.. Doubles(given), .. read(state.Unknowns)];
            var y = state.Polynomial;
            Assert.True(y.Degree == degree && y[degree] == 1 && state.Residual < 1e-15);
            foreach (var x in new Complex[] { 0.3, new(-1, 0.7) })
            {
                var terms = kernel.Parameters.Select((name, i) => values[i] * Complex.Pow(x, name[^1] - '0')
                    * (name[0] == 'a' ? y.Derivative().Derivative().At(x) : name[0] == 'b' ? y.Derivative().At(x) : -y.At(x))).ToList();
                Assert.InRange(terms.Aggregate(Complex.Add).Magnitude, 0, 1e-12 * (1 + terms.Sum(term => term.Magnitude)));
            }
        }
    }
}
