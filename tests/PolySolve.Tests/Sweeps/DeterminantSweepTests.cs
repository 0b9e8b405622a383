namespace PolySolve.Tests.Sweeps;

public class DeterminantSweepTests
{
    private static readonly SweepOptions OneThread = new() { MaxThreads = 1 };

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(3)]
    [InlineData(8)]
    [InlineData(64)]
    public void UnrolledLoopedAndScalarGiveTheSameBits(int degree)
    {
        const int Points = 531;
        var random = new Random(degree);
        var c = Enumerable.Range(0, 12).Select(_ => random.Many(Points, -1, 1)).ToArray();
        double[] unrolled = new double[2 * Points], looped = new double[2 * Points], necessary = new double[Points];
        var sweep = Quartic.Over(c[0], c[1], c[2], c[3], c[4], c[5], c[6], c[7], c[8], c[9], c[10], c[11]);
        sweep.Determinants(degree, unrolled);
        sweep.NecessaryCondition(degree, necessary);
        LoopedQuartic.Over(c[0], c[1], c[2], c[3], c[4], c[5], c[6], c[7], c[8], c[9], c[10], c[11]).Determinants(degree, looped);
        Assert.Equal(looped, unrolled);

        for (int point = 0; point < Points; point++)
        {
            double[] parameters = [.. c.Select(column => column[point])];
            var one = sweep.Kernel.With(parameters);
            Assert.Equal(
                [one.NecessaryCondition(degree), .. one.Determinants(degree)],
                [necessary[point], unrolled[point], unrolled[Points + point]]);
            if (point < 3)
                Close(
                    Doubles(sweep.Kernel.Exact([.. parameters.Select(x => (Rational)x)]).Determinants(degree)),
                    one.Determinants(degree),
                    1e-9);
        }
    }

    [Fact]
    public void AnyLengthWorksAndWritesNoFurther()
    {
        foreach (int length in Enumerable.Range(0, 20).Concat([511, 512, 513, 1031]))
        {
            var q = new Random(length).Many(length, -5, 5);
            var results = Enumerable.Repeat(7.0, length + 9).ToArray();
            Heun.Over(a: 3, q: q.AsMemory(), alpha: -4, beta: 1.5, gamma: 0.5, delta: 2).Determinants(4, results);
            Assert.Equal(
                [.. q.Select(value => Heun.With(3, -4, 1.5, 2, 0.5, value).Determinants(4)[0]), .. Enumerable.Repeat(7.0, 9)],
                results);
        }
    }

    [Fact]
    public void GridsSlicesAndThreadsGiveTheSameBits()
    {
        var grid = Heun.Grid(a: Column.Range(2, 3, 31), q: Column.Range(-9, 9, 703), alpha: -4, beta: [1.5, 2.5, 7], gamma: 0.5, delta: 2);
        double[] whole = new double[grid.Count], single = new double[grid.Count];
        grid.Determinants(32, whole, new() { MaxThreads = 5 });
        grid.Determinants(32, single, OneThread);
        Assert.Equal(31 * 703 * 3, grid.Count);
        Assert.Equal(single, whole);

        for (long point = 0; point < grid.Count; point += 97)
            Assert.Equal(
                Heun.With(grid.Parameter("a", point), -4, grid.Parameter("beta", point), 2, 0.5, grid.Parameter("q", point))
                    .Determinants(32)[0],
                whole[point]);
        Assert.Equal(
            (2, 2.5, -9, 9),
            (grid.Parameter("a", 703), grid.Parameter("beta", 703), grid.Parameter("q", 703), grid.Parameter("q", grid.Count - 1)));

        Array.Clear(single);
        foreach (var chunk in Enumerable.Range(0, 7).SelectMany(shard => grid.Shard(shard, 7).Chunks(1001)))
            chunk.Determinants(32, single.AsSpan((int)chunk.Start));
        Assert.Equal(whole, single);
    }

    [Fact]
    public void AHugeGridIsNeverMaterialised()
    {
        var grid = Heun.Grid(a: Column.Range(2, 3, 1_000_001), q: Column.Range(0, 1, 1_000_001), alpha: -4, beta: 1, gamma: 1, delta: 1);
        var buffer = new double[200_000];
        var last = grid.Slice(grid.Count - buffer.Length, buffer.Length);
        last.Determinants(4, buffer, OneThread);

        long before = GC.GetAllocatedBytesForCurrentThread();
        last.Determinants(4, buffer, OneThread);
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 1000);
        Assert.Equal(Heun.With(3, -4, 1, 1, 1, 1).Determinants(4)[0], buffer[^1]);
        Assert.Contains("Chunks", Assert.Throws<ArgumentException>(() => grid.Determinants(4, buffer)).Message, StringComparison.Ordinal);
    }

    [Fact]
    public void ScaledSweepMatchesTheScalarForm()
    {
        double[] q = [.. new Random(3).Many(18, -5, 5), 1e200];
        var (significands, exponents) = (new double[q.Length], new long[q.Length]);
        Heun.Over(a: -2, q: q, alpha: 0.25, beta: 3, gamma: 1.5, delta: 1).ScaledDeterminants(301, significands, exponents);
        for (int point = 0; point < q.Length; point++)
        {
            var (significand, exponent) = Heun.With(-2, 0.25, 3, 1, 1.5, q[point]).ScaledDeterminants(301)[0];
            Assert.Equal(exponent, exponents[point]);
            Close(significand, significands[point], 1e-10);
        }
    }

    [Fact]
    public void AnIllPosedPointGivesNaNAndSpoilsNoOther()
    {
        double[] alpha1 = [.. Enumerable.Range(-9, 19).Select(i => (double)i)];
        var sweep = Cubic.Over(alpha1, 1, 1, 1, 1, 1, 1, 1);
        double[] unrolled = new double[19], looped = new double[19], necessary = new double[19];
        double[] residuals = new double[19], scaled = new double[19];
        sweep.Determinants(2, unrolled);
        sweep.Determinants(9, looped);
        sweep.NecessaryCondition(2, necessary);
        sweep.Polynomials(2, new double[57], residuals);
        sweep.ScaledDeterminants(2, scaled, new long[19]);
        Assert.All([unrolled, looped, necessary, residuals, scaled], results =>
            Assert.Equal(alpha1.Select(value => value == 0), results.Select(double.IsNaN)));
    }

    [Fact]
    public void BadInputNamesTheArgument()
    {
        var values = new double[10];
        Assert.Equal("q", Assert.Throws<ArgumentException>(() => Heun.Over(values, 1, 1, 1, 1, q: new double[9])).ParamName);
        var sweep = Heun.Over(values.AsMemory(2, 5), 1, 1, 1, 1, 1);
        Assert.Equal("results", Assert.Throws<ArgumentException>(() => sweep.Determinants(2, new double[4])).ParamName);
        Assert.Contains(
            "overlaps the column a",
            Assert.Throws<ArgumentException>(() => sweep.Determinants(2, values.AsSpan(5))).Message,
            StringComparison.Ordinal);
        Assert.Equal("degree", Assert.Throws<ArgumentOutOfRangeException>(() => sweep.Determinants(-1, new double[5])).ParamName);
        var shared = new double[20];
        Assert.Equal("residuals", Assert.Throws<ArgumentException>(() => sweep.Polynomials(2, shared, shared.AsSpan(14))).ParamName);
        Assert.Throws<ArgumentOutOfRangeException>(() => new SweepOptions { MaxThreads = 0 });
    }

    [Fact]
    public void ReportsProgressAndCanBeCancelled()
    {
        var sweep = Heun.Over(3, 1, 1, 1, 1, Column.Range(0, 1, 1_000_000));
        var (results, seen) = (new double[sweep.Count], new List<double>());
        sweep.Determinants(32, results, new() { Progress = new Observer(seen.Add) });
        Assert.Equal(seen.Order(), seen);
        Assert.True(seen.Count > 10 && seen[^1] == 1);

        using var source = new CancellationTokenSource();
        Array.Clear(results);
        Assert.ThrowsAny<OperationCanceledException>(
            () => sweep.Determinants(32, results, new() { Cancellation = source.Token, Progress = new Observer(_ => source.Cancel()) }));
        Assert.Equal(0, results[^1]);
    }

    private sealed class Observer(Action<double> report) : IProgress<double>
    {
        public void Report(double value) => report(value);
    }
}
