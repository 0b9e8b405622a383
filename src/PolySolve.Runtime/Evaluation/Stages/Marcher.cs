using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace PolySolve.Evaluation;

/// <summary>One stage of continuation in lanes, in some precision.</summary>
internal abstract class Marcher<R>
{
    /// <summary>Gives each lane a result, or the stage that it needs next.</summary>
    public abstract void Run(
        in Question question, Stage stage, R[] inputs, bool sharesSteps, Span<Evaluation<Complex>> results, Span<Stage?> next);

    public abstract void ForgetTrails();
}

/// <summary>Starts each lane from its series, its initial values or a shared trail, steps to x, and sorts out what happened.</summary>
internal sealed class Marcher<T, R>(EquationKernel kernel) : Marcher<R>
    where T : IMeasured<T, R>
    where R : unmanaged, ILanes<R>
{
    // A point that misses by no more than this, as those near a zero do, needs a few more digits and not twice as many.
    private const double NearMiss = 100;

    private readonly Continuation<T, R> _continuation = new(kernel);
    private readonly T[] _inputs = new T[kernel.Parameters.Count + 2 + kernel.Order];
    private readonly Knot?[] _knots = new Knot[R.Count];
    private readonly Trail<T, R>?[] _trails = new Trail<T, R>?[2];
    private readonly Continuation<T, R>?[] _trailWalks = new Continuation<T, R>?[2];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Run(
        in Question question, Stage stage, R[] inputs, bool sharesSteps, Span<Evaluation<Complex>> results, Span<Stage?> next)
    {
        int count = question.ParameterCount;
        var (walk, sound) = (_continuation, Lanes.All<R>());
        for (int i = 0; i < question.InputCount; i++)
        {
            _inputs[i] = T.IsComplex ? T.FromParts(inputs[2 * i], inputs[2 * i + 1]) : T.Embed(inputs[i]);
            sound = R.And(sound, Lanes.IsFinite(T.Magnitude(_inputs[i])));
        }

        sound = R.And(sound, walk.Bind(_inputs.AsSpan(0, count), question.Tolerance, Limits.TermsInLanes));
        if (stage == Stage.NearMissInDoubleDouble)
            walk.Truncation = R.Create(Continuation<T, R>.TruncationInDoubles(question.Tolerance) / (16 * NearMiss));
        var (x, shared) = (_inputs[count], sharesSteps ? FindKnots(question, inputs, sound) : R.From(0));
        var own = R.AndNot(sound, shared);
        if (!question.IsLocal)
            walk.StartAt(_inputs[count + 1], _inputs.AsSpan(count + 2), own);
        else
            walk.StartFromSeries(_inputs[count + 1], x, question.LogPower == 0 ? own : R.From(0));
        if (R.Any(shared))
            Knot.Load(_knots, shared, walk.State);

        // The lanes would share a budget of terms, so that one could change another's stage. Steps are counted for each alone.
        walk.TermsLeft = long.MaxValue;
        var arrived = walk.March(x, QuotaOf(stage));
        uint alive = R.MaskBits(walk.State.Alive), ended = R.MaskBits(arrived);
        walk.State.Read(question.Tolerance, results);
        for (int lane = 0; lane < R.Count; lane++)
        {
            next[lane] = (alive >> lane & 1) == 0 ? Stage.Hard
                : (ended >> lane & 1) == 0 ? WithMoreSteps(stage)
                : results[lane].Status <= Status.Overflow ? null
                : WithMorePrecision(stage, results[lane].Error / Lanes.Modulus(results[lane].Value) / question.Tolerance);
        }
    }

    public override void ForgetTrails() => Array.Clear(_trails);

    // A stage's quota of steps is small beside the next one's, so starting again there wastes little.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int QuotaOf(Stage stage) => stage switch
    {
        Stage.MoreSteps => 640,
        Stage.ManySteps or Stage.ManyStepsInDoubleDouble => Limits.StepsInLanes / kernel.Order,
        _ => 40,
    };

    private static Stage WithMoreSteps(Stage stage) => stage switch
    {
        Stage.FewSteps => Stage.MoreSteps,
        Stage.MoreSteps => Stage.ManySteps,
        Stage.NearMissInDoubleDouble or Stage.FewStepsInDoubleDouble => Stage.ManyStepsInDoubleDouble,
        _ => Stage.Hard,
    };

    // The miss is the error over what the tolerance allows.
    private static Stage WithMorePrecision(Stage stage, double miss) => stage switch
    {
        Stage.FewSteps when miss <= NearMiss => Stage.NearMissInDoubleDouble,
        Stage.FewSteps or Stage.NearMissInDoubleDouble => Stage.FewStepsInDoubleDouble,
        Stage.MoreSteps or Stage.ManySteps => Stage.ManyStepsInDoubleDouble,
        _ => Stage.Hard,
    };

    // The last knot before each lane's x on the trail of its parameters. Returns the lanes that have one.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private R FindKnots(in Question question, R[] inputs, R sound)
    {
        var parts = MemoryMarshal.Cast<R, double>(inputs.AsSpan());
        LaneBuffer found = default;
        for (int lane = 0; lane < R.Count; lane++)
        {
            var own = parts[lane..];
            int place = question.ParameterCount * question.Parts * R.Count;
            if ((R.MaskBits(sound) >> lane & 1) == 0 || (question.IsComplex && own[place + R.Count] != 0))
                continue;

            // There is a trail for each direction, and the last parameters' are kept.
            if (_trails[0]?.Serves(own) != true)
            {
                _trails[0] = new(question, own, direction: 1, _trailWalks[0] ??= new(kernel));
                _trails[1] = new(question, own, direction: -1, _trailWalks[1] ??= new(kernel));
            }

            _knots[lane] = _trails[0]!.KnotBefore(own[place]) ?? _trails[1]!.KnotBefore(own[place]);
            found[lane] = _knots[lane] is null ? 0 : 1;
        }

        return R.AtMost(R.From(1), R.Load(in found[0]));
    }
}
