namespace PolySolve.Numbers;

/// <summary>A share of a long computation, which tells an observer how much of the whole is done. The default tells no one.</summary>
internal readonly struct Stage
{
    // Smaller advances than this are not worth a call.
    private const double LeastAdvance = 1.0 / 1024;

    private readonly Observer? _observer;
    private readonly double _start;
    private readonly double _length;

    private Stage(Observer? observer, double start, double length) => (_observer, _start, _length) = (observer, start, length);

    public static Stage Whole(IProgress<double>? progress) => new(progress is null ? null : new(progress), 0, 1);

    /// <summary>The part between two fractions of this stage.</summary>
    public Stage Between(double from, double to) => new(_observer, _start + from * _length, (to - from) * _length);

    /// <summary>One of several equal parts.</summary>
    public Stage Part(int index, int count) => Between((double)index / count, (index + 1.0) / count);

    /// <summary>Says that a fraction of this stage is done. What the observer hears never falls.</summary>
    public void Report(double fraction)
    {
        double done = Math.Min(1, _start + fraction * _length);
        if (_observer is not null && (done >= _observer.Done + LeastAdvance || (done == 1 && _observer.Done < 1)))
            _observer.Progress.Report(_observer.Done = done);
    }

    private sealed class Observer(IProgress<double> progress)
    {
        public IProgress<double> Progress => progress;

        public double Done { get; set; }
    }
}
