namespace PolySolve.Spectra;

/// <summary>The affine map from the user's unknowns to as many of the coefficients of y, C_0 first.</summary>
internal sealed class UnknownsMap<T, R>
    where T : IMeasured<T, R>
    where R : ILanes<R>
{
    // [unknown][j]: C_j with every unknown at 0, and its slope in that unknown.
    private readonly Dual<T>[][] _columns;

    public UnknownsMap(Problem problem)
    {
        var (kernel, given) = (problem.Kernel, Array.ConvertAll(problem.Given<T, R>(), value => Dual<T>.Constant(value.Value)));
        var places = Enumerable.Range(0, problem.UnknownCount).ToArray();
        _columns = Array.ConvertAll(places, unknown =>
        {
            var direction = places.Select(i => new Dual<T>(T.From(0), T.From(i == unknown ? 1 : 0)));
            var terms = kernel.Coefficients<Dual<T>>(kernel.Merge(given, direction));
            return Array.ConvertAll(places, j => terms[kernel.IndexOf(0, j)]);
        });
    }

    /// <summary>The unknowns that give these coefficients.</summary>
    public T[] Invert(Func<int, T> coefficient) => Solve(j => coefficient(j) - _columns[0][j].Value);

    /// <summary>The size of what each unknown is made of, in its own units, if the coefficients have these sizes.</summary>
    public R[] Scales(Func<int, R> size) => Gains(j => size(j) + T.Magnitude(_columns[0][j].Value));

    /// <summary>How far each unknown can move when the coefficients move by these amounts.</summary>
    public R[] Gains(Func<int, R> change) => Enumerable.Range(0, _columns.Length)
        .Select(moved => Array.ConvertAll(Solve(j => j == moved ? T.Embed(change(j)) : T.From(0)), T.Magnitude))
        .Aggregate((sums, sizes) => [.. sums.Zip(sizes, (sum, size) => sum + size)]);

    private T[] Solve(Func<int, T> rightSide)
    {
        int count = _columns.Length;
        var system = new BorderedBand<T, R>(0, count, 0, rightSides: 1);
        for (int j = 0; j < count; j++)
        {
            var entries = system.Row(j);
            entries[^1] = rightSide(j);
            for (int unknown = 0; unknown < count; unknown++)
                entries[count + 1 + unknown] = _columns[unknown][j].Slope;
        }

        return system.Solve()[0];
    }
}
