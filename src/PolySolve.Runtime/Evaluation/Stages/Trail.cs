using System.Runtime.CompilerServices;

namespace PolySolve.Evaluation;

/// <summary>
/// The states of one solution at the ends of its own steps along the real axis, kept so that many x can each start from the last one
/// before them. The steps head for no particular x, so a value does not depend on which others are asked for.
/// </summary>
internal sealed class Trail<T, R>
    where T : IMeasured<T, R>
    where R : unmanaged, ILanes<R>
{
    private const double FirstAim = 1L << 20;
    private const double Horizon = 1e100;

    private readonly Question _question;
    private readonly double[] _parts;
    private readonly Complex[] _inputs;
    private readonly int _direction;
    private readonly double _origin;
    private readonly Continuation<T, R> _walk;
    private readonly List<double> _distances = [];
    private readonly List<Knot> _knots = [];
    private int _last;
    private bool _hasEnded;

    /// <summary>Takes one lane's inputs, which lie a vector apart, and a continuation that is its own until the next trail.</summary>
    public Trail(in Question question, ReadOnlySpan<double> lane, int direction, Continuation<T, R> walk)
    {
        (_question, _direction, _walk) = (question, direction, walk);
        _inputs = question.ReadInputs(lane, R.Count);
        _parts = new double[question.InputCount * question.Parts];
        for (int i = 0; i < _parts.Length; i++)
            _parts[i] = lane[i * R.Count];

        var centre = new LaneComplex[1];
        question.Kernel.Centre<LaneComplex>(Array.ConvertAll(_inputs[..question.ParameterCount], Measured<LaneComplex, Lane>.Of), centre);
        var origin = question.IsLocal ? Measured<LaneComplex, Lane>.ToComplex(centre[0]) : _inputs[question.ParameterCount + 1];
        (_origin, _hasEnded) = (origin.Real, origin.Imaginary != 0 || (question.IsLocal && question.Kernel.IsAboutInfinity));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Serves(ReadOnlySpan<double> lane)
    {
        for (int i = 0, x = _question.ParameterCount * _question.Parts; i < _parts.Length; i++)
        {
            if (i != x && _parts[i] != lane[i * R.Count])
                return false;
        }

        return true;
    }

    /// <summary>The state to start from, or null if x is not beyond the first knot or the trail stops short of it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Knot? KnotBefore(double x)
    {
        double distance = x * _direction;
        if (distance <= _origin * _direction)
            return null;

        while (!_hasEnded && (_knots.Count == 0 || _distances[^1] < distance))
            Extend();

        // Neighbouring points mostly have the same knot.
        if (_last + 1 >= _distances.Count || distance < _distances[_last] || distance >= _distances[_last + 1])
        {
            int found = _distances.BinarySearch(distance);
            if (found < 0 && (~found == 0 || ~found == _knots.Count))
                return null;
            _last = found >= 0 ? found : ~found - 1;
        }

        return _knots[_last];
    }

    private void Extend()
    {
        if (_knots.Count == 0)
            Start(_walk);
        else
            _walk.March(Measured<T, R>.Of(_direction * Horizon), 1);

        double distance = Measured<T, R>.ToComplex(_walk.State.Position).Real * _direction;
        _hasEnded = !R.Any(_walk.State.Alive) || (_knots.Count > 0 && distance <= _distances[^1]);
        if (_hasEnded)
            return;

        _distances.Add(distance);
        _knots.Add(Knot.Of(_walk.State));
    }

    private void Start(Continuation<T, R> walk)
    {
        int count = _question.ParameterCount;
        var inputs = Array.ConvertAll(_inputs, Measured<T, R>.Of);
        double aim = _origin + _direction * FirstAim;
        walk.Bind(inputs.AsSpan(0, count), _question.Tolerance, Limits.TermsInLanes);
        if (!_question.IsLocal)
        {
            walk.StartAt(inputs[count + 1], inputs.AsSpan(count + 2), Lanes.All<R>());
            return;
        }

        walk.StartFromSeries(inputs[count + 1], Measured<T, R>.Of(aim), _question.LogPower == 0 ? Lanes.All<R>() : R.From(0));
        if (!R.Any(walk.State.Alive) && new HardPoint(_question, _inputs, [aim]).FirstKnot() is { } knot)
            Knot.Load([.. Enumerable.Repeat(knot, R.Count)], Lanes.All<R>(), walk.State);
    }
}
