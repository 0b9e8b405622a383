using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace PolySolve.Evaluation;

/// <summary>The part of a pipeline that does not depend on its lanes.</summary>
internal abstract class Pipeline
{
    /// <summary>Evaluates the points that are still waiting, and frees the pipeline for this thread's next question.</summary>
    public abstract void Finish();
}

/// <summary>
/// One thread's queues, one for each stage. Full vectors go through a stage together, so a hard point holds back no easy one.
/// </summary>
internal sealed unsafe class Pipeline<R> : Pipeline
    where R : unmanaged, ILanes<R>
{
    [ThreadStatic]
    private static ConditionalWeakTable<EquationKernel, Pipeline<R>?[]>? _idle;

    private readonly Pipeline<R>?[] _home;
    private readonly R[][] _queues;
    private readonly long[][] _points;
    private readonly int[] _counts = new int[(int)Stage.Hard];
    private readonly Evaluation<Complex>[][] _results;
    private readonly Stage?[][] _next;
    private PreciseTwoTerms<R>? _twoTerms;
    private Marcher<R>? _inDoubles;
    private Marcher<R>? _inDoubleDouble;
    private Question _question;
    private Destination _destination;
    private bool _sharesSteps;
    private CancellationToken _cancellation;

    private Pipeline(Pipeline<R>?[] home, int columns)
    {
        _home = home;
        _queues = Array.ConvertAll(_counts, _ => new R[columns]);
        _points = Array.ConvertAll(_counts, _ => new long[R.Count]);
        _results = Array.ConvertAll(_counts, _ => new Evaluation<Complex>[R.Count]);
        _next = Array.ConvertAll(_counts, _ => new Stage?[R.Count]);
    }

    private int Slot => SlotOf(_question);

    /// <summary>Takes this thread's idle pipeline for the equation. One that is abandoned by an exception is never used again.</summary>
    public static Pipeline<R> For(in Question question, Destination destination, bool sharesSteps, CancellationToken cancellation)
    {
        var home = (_idle ??= []).GetValue(question.Kernel, static _ => new Pipeline<R>?[4]);
        var pipeline = home[SlotOf(question)] ?? new(home, question.InputCount * question.Parts);
        home[SlotOf(question)] = null;
        (pipeline._question, pipeline._destination, pipeline._sharesSteps, pipeline._cancellation) =
            (question, destination, sharesSteps, cancellation);
        return pipeline;
    }

    /// <summary>Queues the point in one lane of some inputs.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(Stage stage, ReadOnlySpan<R> inputs, int lane, long point)
    {
        var from = MemoryMarshal.Cast<R, double>(inputs);
        if (stage == Stage.Hard)
        {
            using var budget = new WorkBudget(long.MaxValue, int.MaxValue, _cancellation);
            var values = _question.ReadInputs(from[lane..], R.Count);
            _destination.Write(point, new HardPoint(_question, values, [values[_question.ParameterCount]]).Evaluate());
            return;
        }

        // The first point fills every lane, so that the unused ones cost no more than it does.
        var queue = _queues[(int)stage];
        var to = MemoryMarshal.Cast<R, double>(queue.AsSpan());
        int place = _counts[(int)stage]++;
        for (int column = 0; column < inputs.Length; column++)
        {
            if (place == 0)
                queue[column] = R.Create(from[column * R.Count + lane]);
            else
                to[column * R.Count + place] = from[column * R.Count + lane];
        }

        _points[(int)stage][place] = point;
        if (place + 1 == R.Count)
            Drain(stage);
    }

    /// <summary>Queues the points in some lanes, which follow one another in the sweep.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddLanes(Stage stage, ReadOnlySpan<R> inputs, uint lanes, long firstPoint)
    {
        if (_counts[(int)stage] > 0 || BitOperations.PopCount(lanes) < R.Count)
        {
            for (; lanes != 0; lanes &= lanes - 1)
                Add(stage, inputs, BitOperations.TrailingZeroCount(lanes), firstPoint + BitOperations.TrailingZeroCount(lanes));
            return;
        }

        inputs.CopyTo(_queues[(int)stage]);
        for (int lane = 0; lane < R.Count; lane++)
            _points[(int)stage][lane] = firstPoint + lane;
        _counts[(int)stage] = R.Count;
        Drain(stage);
    }

    public override void Finish()
    {
        for (Stage stage = 0; stage < Stage.Hard; stage++)
        {
            if (_counts[(int)stage] > 0)
                Drain(stage);
        }

        _inDoubles?.ForgetTrails();
        _inDoubleDouble?.ForgetTrails();
        _home[Slot] = this;
    }

    private static int SlotOf(in Question question) => (question.IsComplex ? 2 : 0) + (question.IsLocal ? 1 : 0);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Drain(Stage stage)
    {
        _cancellation.ThrowIfCancellationRequested();
        var (inputs, results, next, count) = (_queues[(int)stage], _results[(int)stage], _next[(int)stage], _counts[(int)stage]);
        _counts[(int)stage] = 0;
        if (stage == Stage.TwoTermsInDoubleDouble)
            SumTwoTerms(inputs, results, next);
        else
            MarcherFor(stage).Run(_question, stage, inputs, _sharesSteps, results, next);

        for (int lane = 0; lane < count; lane++)
        {
            if (next[lane] is { } later)
                Add(later, inputs, lane, _points[(int)stage][lane]);
            else
                _destination.Write(_points[(int)stage][lane], results[lane]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SumTwoTerms(R[] inputs, Evaluation<Complex>[] results, Stage?[] next)
    {
        uint meets = (_twoTerms ??= new(_question.Kernel)).Run(inputs, _question.Tolerance, _destination.Derivatives != null, results);
        for (int lane = 0; lane < R.Count; lane++)
            next[lane] = (meets >> lane & 1) != 0 ? null : Stage.FewSteps;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Marcher<R> MarcherFor(Stage stage) => (stage >= Stage.NearMissInDoubleDouble, _question.IsComplex) switch
    {
        (false, false) => _inDoubles ??= new Marcher<R, R>(_question.Kernel),
        (false, true) => _inDoubles ??= new Marcher<ComplexOf<R, R>, R>(_question.Kernel),
        (true, false) => _inDoubleDouble ??= new Marcher<DoubleDouble<R>, R>(_question.Kernel),
        (true, true) => _inDoubleDouble ??= new Marcher<ComplexOf<DoubleDouble<R>, R>, R>(_question.Kernel),
    };
}
