using static PolySolve.Tests.Evaluation.ValueTests;

namespace PolySolve.Tests.Sweeps;

public class ValueSweepTests
{
    [Fact]
    public void EachPointGetsTheScalarResultWhateverItsNeighbours()
    {
        // Easy points among cancelling, distant, singular and invalid ones.
        const int Points = 403;
        var random = new Random(51);
        double[] a = random.Many(Points, -4, 9), b = random.Many(Points, 0, 9), c = random.Many(Points, -2, 6);
        double[] x = random.Many(Points, -0.9, 0.6);
        (x[3], x[10], x[11], x[12], a[20], c[21], a[22], x[23]) = (1, 3, -1e4, 0, double.NaN, -1, -3, 0.999999);
        double[] values = new double[Points], errors = new double[Points], derivatives = new double[Points], bare = new double[Points];
        var statuses = new Status[Points];
        Functions.Hypergeometric2F1(a, b, c, x, values, errors, derivatives, statuses);
        Functions.Hypergeometric2F1(a, b, c, x, bare, options: new() { MaxThreads = 1 });
        Assert.Equal(values, bare);
        for (int i = 0; i < Points; i++)
            Assert.Equal(Functions.Hypergeometric2F1(a[i], b[i], c[i], x[i]), new(values[i], derivatives[i], errors[i], statuses[i]));
    }

    [Fact]
    public void ComplexParametersExponentsAndInitialValues()
    {
        var random = new Random(52);
        Complex[] Draw() => [.. random.Many(21, -2, 2).Zip(random.Many(21, -2, 2), (re, im) => new Complex(re, im))];
        Complex[] orders = Draw(), x = Draw(), slopes = Draw(), local = new Complex[21], initial = new Complex[21];
        Bessel.Over(nu: orders).Local(exponent: orders).At(x, local);
        Bessel.Over(nu: orders).Initial(at: 1, 0.5, slopes).At(x, initial);
        for (int i = 0; i < 21; i++)
            Assert.Equal(
                (Bessel.With(orders[i]).Local(orders[i]).At(x[i]).Value, Bessel.With(orders[i]).Initial(1, 0.5, slopes[i]).At(x[i]).Value),
                (local[i], initial[i]));
    }

    [Theory]
    [InlineData(0.0, 0)]
    [InlineData(0.0, 1)]
    [InlineData(2.5, 0)]
    public void ManyArgumentsShareTheirSteps(double nu, int logPower)
    {
        var x = Column.Range(-30, 250, 700);
        double[] values = new double[700], errors = new double[700], part = new double[100];
        var statuses = new Status[700];
        var y = Bessel.Over(nu).Local(nu, logPower);
        y.At(x, values, errors, statuses: statuses);
        for (int i = 0; i < 700; i += 7)
        {
            var alone = Bessel.With(nu).Local(nu, logPower).At(x[i], 1e-15);
            Assert.Equal(alone.Status, statuses[i]);
            if (alone.Status == Status.Success)
                AssertCovers(alone.Value, new Evaluation<double>(values[i], 0, errors[i], statuses[i]), slack: 1e-15);
        }

        y.At(x.Skip(300).Take(100).ToArray(), part);
        Assert.Equal(values[300..400], part);
    }

    [Fact]
    public void OneSolutionTakesManyArguments()
    {
        double[] x = new Random(53).Many(50, 0.1, 9), real = new double[50];
        var complex = new Complex[50];
        Oscillator.With(k: 4).Initial(at: 1, 0, 2).At(x, real);
        Close(x.Select(t => Math.Sin(2 * (t - 1))), real, 1e-12);
        Oscillator.With(k: -Complex.One).Initial(at: 0, 1, Complex.ImaginaryOne).At(x, complex);
        Close(x.Select(t => new Complex(Math.Cosh(t), Math.Sinh(t))), complex, 1e-12);
        Bessel.With(nu: 0.5).Local(exponent: -0.5).At(x, real);
        Close(x.Select(t => Math.Cos(t) / Math.Sqrt(t)), real, 1e-12);

        var logarithmic = Bessel.With(nu: 0).Local(logPower: 1);
        logarithmic.At(x, complex);
        Close(x.Select(t => (Complex)logarithmic.At(t).Value), complex, 1e-12);
    }

    [Fact]
    public void AGridCrossesItsParametersWithX()
    {
        double[] orders = [0, 0.5, 3], values = new double[3 * 40], slice = new double[2 * 40];
        var x = Column.Range(0.5, 30, 40);
        Bessel.Grid(orders).Local(orders).At(x, values);
        for (int i = 0; i < values.Length; i++)
            Close(Bessel.With(orders[i / 40]).Local(orders[i / 40]).At(x[i % 40]).Value, values[i], 2e-12);
        Bessel.Grid(orders).Slice(1, 2).Local(orders[1..]).At(x, slice);
        Assert.Equal(values[40..], slice);

        var complex = new Complex[2 * 40];
        Oscillator.Grid(k: (Complex[])[4, new(0, 2)]).Initial(0, 1, 0).At(x, complex);
        Close(Complex.Cos(30 * new Complex(1, 1)), complex[^1], 1e-12);
    }

    [Fact]
    public void ScatteredArgumentsKeepTheirPlaces()
    {
        var random = new Random(55);
        double[] x = random.Many(1003, -0.9, 0.9), b = random.Many(1003, -1, 4);
        double[] values = new double[1003], errors = new double[1003], slopes = new double[1003];
        var statuses = new Status[1003];
        (x[100], x[200], x[300]) = (double.NaN, 0, 1);

        Functions.Hypergeometric2F1(1.5, b, 0.75, x, values, errors, slopes, statuses);

        Assert.Equal(
            x.Select((at, i) => Functions.Hypergeometric2F1(1.5, b[i], 0.75, at)),
            x.Select((_, i) => new Evaluation<double>(values[i], slopes[i], errors[i], statuses[i])));
    }

    [Fact]
    public void LongAndShortSumsKeepTheirPlacesWhenPacked()
    {
        // From one pass to thirty, in more points than a batch holds. F(a; a; x) is exp x.
        const int Points = 2501;
        var random = new Random(56);
        double[] a = random.Many(Points, 0.1, 9), x = [.. random.Many(Points, -8, 5.8).Select(Math.Exp)];
        double[] values = new double[Points], errors = new double[Points], slopes = new double[Points];

        Functions.Hypergeometric1F1(a, a, x, values, errors, slopes);

        for (int i = 0; i < Points; i++)
        {
            var found = new Evaluation<double>(values[i], slopes[i], errors[i], Status.Success);
            Assert.Equal(Functions.Hypergeometric1F1(a[i], a[i], x[i]), found);
            AssertCovers(Math.Exp(x[i]), found, slack: 3e-16);
            Close(Math.Exp(x[i]), slopes[i], 1e-10);
        }
    }

    [Fact]
    public void StepsOfAnyLengthAndOrderIgnoreTheirNeighbours()
    {
        var random = new Random(57);
        double[] q = random.Many(203, -9, 9), x = [.. random.Many(203, -6, 3).Select(power => -Math.Exp(power))], values = new double[203];
        var third = Compiler.Kernel("(1 - x) y''' + q y = 0");

        Heun.Over(3, 0.5, 1.5, 1.25, 0.75, q).Initial(-0.25, 1, 0.5).At(x, values);
        Assert.Equal(x.Select((at, i) => Heun.With(3, 0.5, 1.5, 1.25, 0.75, q[i]).Initial(-0.25, 1, 0.5).At(at).Value), values);
        third.Over((Column[])[q]).Initial(0, 1, 0.5, 0).At(x, values);
        Assert.Equal(x.Select((at, i) => third.With([q[i]]).Initial(0, 1, 0.5, 0).At(at).Value), values);
    }

    [Fact]
    public void TheFastPathsAllocateNothingPerPoint()
    {
        double[] x = new Random(53).Many(5000, -0.5, 0.5), q = new Random(54).Many(5000, -1, 1), values = new double[5000];
        long Allocated(int points)
        {
            long before = GC.GetAllocatedBytesForCurrentThread();
            Functions.Hypergeometric2F1(1.5, 2.25, 0.75, x.AsMemory(0, points), values, options: new() { MaxThreads = 1 });
            Heun.Over(4, 1.5, 1.25, 2, 0.5, q.AsMemory(0, points)).Initial(-0.25, 1, 0.5).At(-5, values, options: new() { MaxThreads = 1 });
            for (int i = 0; i < points / 10; i++)
                values[i] = Functions.Hypergeometric2F1(1.5, q[i], 0.75, x[i]);
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        // A call allocates its description of the columns. Optimised code may allocate less of that, but never more.
        Allocated(5000);
        long few = Allocated(10);
        Assert.InRange(Allocated(5000), 0, few);
    }
}
