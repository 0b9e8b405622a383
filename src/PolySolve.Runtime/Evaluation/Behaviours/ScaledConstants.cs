namespace PolySolve.Evaluation;

/// <summary>
/// What <see cref="LaneConstants{U, R}"/> gives, for a real constant that needs more digits or more range than doubles have.
/// </summary>
internal static class ScaledConstants<R>
    where R : ILanes<R>
{
    [ThreadStatic]
    private static ScaledFormula<R>[]? _room;

    [MethodImpl(OptimizedCall)]
    public static R Solve<T>(
        SolutionKernel kernel, Inputs<T> inputs, PathIntegrator<T, R> integrator, R lanes, ref LaneBuffer real, ref LaneBuffer imaginary)
        where T : IMeasured<T, R>
    {
        int count = inputs.PlaceOfX;
        var room = _room = _room?.Length >= count + kernel.FormulaCount ? _room : new ScaledFormula<R>[count + kernel.FormulaCount];
        for (int i = 0; i < count; i++)
            room[i] = new(Ball<DoubleDouble<R>, R>.Exact(DoubleDouble<R>.Embed(T.RealPart(inputs.All[i]))), R.From(0));
        kernel.Formulas<ScaledFormula<R>>(room.AsSpan(0, count), room.AsSpan(count));

        var (constant, exponent) = (room[count + kernel.Terms!.ConstantPlace(0)], room[count + kernel.Terms.ExponentPlace(0)]);
        return LaneConstants<DoubleDouble<R>, R>.Accept(
            constant.Significand, constant.Twos, exponent.Plain.Ball, integrator, lanes, ref real, ref imaginary);
    }
}
