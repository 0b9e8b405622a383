using static PolySolve.Tests.LongValues.Precise;

namespace PolySolve.Tests.LongValues;

/// <summary>Values to many digits, against mpmath and against the methods in doubles.</summary>
public class DigitValueTests
{
    private static readonly ExactEquation Hypergeometric = Gauss.Exact(Q(1, 3), Q(1, 5), Q(6, 7));

    public static TheoryData<string> Cases => ReferenceCases.Names("digits");

    [Theory]
    [MemberData(nameof(Cases))]
    public void AReferenceValueLiesWithinTheRadius(string name)
    {
        var (reference, kernel) = ReferenceCases.Get("digits", name);
        var solution = kernel.Exact(reference.Exact(kernel)).Local(Q((string)reference["exponent"]), (int)reference["leadingLogPower"]);
        int digits = (int)reference["digits"];

        Holds(solution.At(Q((string)reference["x"]), digits), digits, (string)reference["value"], known: digits + 15);
    }

    [Fact]
    public void GaussFunctionIsRightOnItsCutOffTheAxisAndAtItsSingularPoint()
    {
        var y = Hypergeometric.Local();

        Holds(y.At(3, 50), 50,
            "0.99079527961151243021144374935594281543839553628015941482929621",
            "-0.28923606692240309648800047227041590164217076263008030657627032");
        Holds(y.At(Q(1, 2), Q(7, 8), 50), 50,
            "1.0054362630299290956553488296179096145628926573483540602076744",
            "0.08244596999568964250101804388230989251037316753395927930794054");
        Holds(y.At(1, 50), 50, "1.3144692919163702169535795685788572865497392090822465335208289");
        Assert.Equal(1, y.At(3, Rational.Pow(10, -200), 10).Imaginary.Sign);
    }

    [Fact]
    public void NamedFunctionsAreRight()
    {
        Holds(Functions.BesselJ(Q(-1, 3), -2, digits: 400), 400,
            "-0.037874990142566161451596756660401737023274555268520704293653494",
            "0.065601407263094986877812200797484268131328850693186970333611718");
        Holds(Functions.BesselY(0, Q(7, 3), digits: 50), 50, "0.51605922838236806302323526012016697425982839033214248984578926");
        Holds(Functions.BesselK(Q(1, 4), Q(1, 10), digits: 50), 50, "2.6851568718760592650878878878068229176960082666452352679258987");
        Holds(Functions.AiryBi(1, digits: 50), 50, "1.207423594952871259436378817028286995385348944644442537538621");
        Assert.Equal(-Functions.BesselJ(3, 2, digits: 30).ToComplex(), Functions.BesselJ(-3, 2, digits: 30).ToComplex());
        Assert.Throws<ArithmeticException>(() => Functions.Hypergeometric1F1(Q(1, 2), -2, 1, digits: 10));
    }

    [Fact]
    public void FarArgumentsAreRight()
    {
        Holds(Functions.BesselJ(2, 1_000_000, digits: 50), 50, "-0.0003310444656765873685140467472663888528653529774578772155496494");
        Holds(Kummer.Exact(1, 2).Local().At(-Rational.Pow(10, 30), 50), 50, "1e-30");
        Holds(Functions.AiryAi(-1000, digits: 50), 50, "0.055971895773019918842191826756134474703779789057122464434147248");
        Holds(Kummer.Exact(Q(1, 2), Q(5, 4)).Local().At(-1_000_000, 50), 50,
            "0.00073966887225584387782032854435543556425192132556032252772051219");
    }

    [Fact]
    public void IrrationalExponentsAndExponentialsAreRight()
    {
        var equation = ScaledBessel.Exact(k: 2, m: 3);

        Holds(equation.Local(Q("1.7320508075689")).At(Q(7, 3), 55), 55, "10.579650919052065158677234514976070852765224836180932837710383");
        Holds(
            equation.AboutInfinity().Recessive().At(Q(7, 3), 55), 55, "0.034712941971514793563176138454793349452762359576561767101624048");
    }

    [Fact]
    public void ABehaviourMayHaveAnIrrationalPointOrConstant()
    {
        var equation = Waves.Exact(k: 2);

        Overlap(equation.Initial(0, 0, 2).At(5, 250), equation.Named("Sine").At(5, 250));
        Close(Waves.Wave(2).At(new Complex(1, 0)), equation.Named("Wave").At(1, 40).ToComplex(), 1e-12);
        Assert.Throws<ArgumentException>(() => equation.Named("Cosine"));
    }

    [Fact]
    public void EveryKindOfSolutionTakesTheBranchOfItsDouble()
    {
        var random = new Random(19);
        for (int trial = 0; trial < 6; trial++)
        {
            Rational a = Q(2 * random.Next(-6, 6) + 1, 4), b = Q(2 * random.Next(1, 9) + 1, 8), c = random.Next(1, 4);
            var (x, y, z) = ((double)a, (double)b, (double)c);
            (ExactSolution Exact, Solution Rounded)[] pairs =
            [
                (Gauss.Exact(a, b, c).Basis()[trial % 2], Gauss.With(x, y, z).Basis()[trial % 2]),
                (Gauss.Exact(a, b, c).About(1).Basis()[0], Gauss.With(x, y, z).About(1).Basis()[0]),
                (Gauss.Exact(a, b, c).AboutInfinity().Local(a), Gauss.With(x, y, z).AboutInfinity().Local(x)),
                (Gauss.Exact(a, b, c).AboutInfinity().Recessive(), Gauss.With(x, y, z).AboutInfinity().Recessive()),
                (Kummer.Exact(a, b).AboutInfinity().Recessive(), Kummer.With(x, y).AboutInfinity().Recessive()),
                (ScaledBessel.Exact(a, -c).Basis()[0], ScaledBessel.With(x, -z).Basis()[0]),
                (TripleExponent.Exact(a).Local(0, trial % 3), TripleExponent.With(x).Local(0, trial % 3)),
                (IrrationalPoles.Exact(a).Initial(b, c), IrrationalPoles.With(x).Initial(y, z)),
                (ImaginaryPoles.Exact(a).Local(1), ImaginaryPoles.With(x).Local(1)),
                (IrregularOrigin.Exact().Recessive(), IrregularOrigin.With().Recessive()),
            ];
            Rational size = Q(2 * random.Next(1, 12) + 1, 4) * (trial % 2 == 0 ? 1 : -1);
            var (real, imaginary) = trial < 4 ? (size, Rational.Zero) : (trial == 4 ? 0 : b, size);
            foreach (var (exact, rounded) in pairs)
            {
                var coarse = exact.At(real, imaginary, 16);
                Close(rounded.At(new Complex((double)real, (double)imaginary)), coarse.ToComplex(), 2e-12);
                Overlap(coarse, exact.At(real, imaginary, 45));
            }
        }
    }

    [Fact]
    public void IrrationalExponentsCollide()
    {
        foreach (var (exact, rounded) in IrrationalCollision.Exact(1).Basis().Zip(IrrationalCollision.With(1).Basis()))
            Close(rounded.At(2.5), exact.At(Q(5, 2), 30).ToComplex(), 2e-12);
    }

    [Fact]
    public void ExponentsThatNearlyCollideAreKeptApart()
    {
        // 0F1(; b; x) = 1 + x/b + x²/(2b(b + 1)) + …, where b + 1 = 10⁻⁶⁰.
        var value = Functions.Hypergeometric0F1(Rational.Pow(10, -60) - 1, Rational.Pow(10, -20), digits: 15);

        Assert.Equal("-5.00000000000000e19", value.ToString());
    }

    [Fact]
    public void ALongArgumentAndALongStartAreApproachedInStages()
    {
        var x = Q("0." + string.Concat(Enumerable.Repeat("1415926535", 40)));
        var inverse = Oscillator.Exact(-1).Initial(x, 1, 1).At(0, 500);
        var direct = Oscillator.Exact(-1).Initial(0, 1, 1).At(x, 500);

        Assert.True(Rational.Abs(direct.Real * inverse.Real - 1) <= 2 * (direct.Radius + inverse.Radius));
        Close(Math.Exp((double)x), direct.ToComplex(), 1e-15);
    }

    [Fact]
    public void APolynomialIsExactEverywhereAndAZeroIsABound()
    {
        var legendre = Legendre.Exact(2).Local();
        var zero = Kummer.Exact(Q(5, 2), Q(3, 2)).Local().At(Q(-3, 2), 30);

        Assert.Equal((Q(-46, 3), Rational.Zero), (legendre.At(Q(7, 3), 5).Real, legendre.At(Q(7, 3), 5).Radius));
        Assert.Equal(["-15.333", "-2"], new[] { legendre.At(Q(7, 3), 5), legendre.At(1, 5) }.Select(value => value.ToString()));
        Assert.True(zero.Real == 0 && zero.Radius < Rational.Pow(10, -400));
        Assert.StartsWith("0 ± 1e-", zero.ToString());
    }

    [Fact]
    public void WhatHasNoValueIsRefused()
    {
        Assert.Throws<ArgumentException>(() => Hypergeometric.Local(Q(1, 2)));
        Assert.Throws<ArgumentException>(() => Hypergeometric.Initial(1, 1, 0));
        Assert.Throws<ArithmeticException>(() => Gauss.Exact(1, 1, 2).Local().At(1, 10));
        Assert.Throws<ArithmeticException>(() => Bessel.Exact(0).Local(0, 1).At(0, 10));
        Assert.Throws<ArithmeticException>(() => EulerDivergent.Exact().Local().At(1, 10));
        Assert.Throws<ArithmeticException>(() => Bessel.Exact(0).AboutInfinity().Recessive());
        Assert.Throws<OverflowException>(() => Kummer.Exact(1, 2).Local().At(Rational.Pow(10, 30), 10));
        Assert.Throws<OverflowException>(() => Functions.BesselK(0, Rational.Pow(10, 30), digits: 10));
        Assert.Throws<ArithmeticException>(() => Gauss.Exact(Q("1e12"), Q(1, 3), 1).Local().At(Q(1, 2), 10));
        Assert.Throws<ArgumentOutOfRangeException>(() => Hypergeometric.Local().At(Q(1, 2), 0));
        Assert.Throws<ArgumentOutOfRangeException>(() => Hypergeometric.Local().At(Q(1, 2), ExactSolution.MaxDigits + 1));
    }

    [Fact]
    public void ProgressRisesToOneAndCancellationStopsTheWork()
    {
        using var stop = new CancellationTokenSource();
        var reports = new List<double>();
        Hypergeometric.Local().At(-5, 300, new Observer(reports.Add));

        Assert.True(reports.Count > 3 && reports[^1] == 1 && reports.SequenceEqual(reports.Order()));
        Assert.Throws<OperationCanceledException>(
            () => Hypergeometric.Local().At(-5, 20_000, new Observer(_ => stop.Cancel()), stop.Token));
    }

    private sealed class Observer(Action<double> report) : IProgress<double>
    {
        public void Report(double value) => report(value);
    }
}
