namespace PolySolve.Evaluation;

/// <summary>Why a method leaves a point to a later one.</summary>
internal enum Shortfall
{
    /// <summary>The method does not suit this point.</summary>
    NotApplicable,

    /// <summary>The point is further away than the method's steps reach.</summary>
    TooFewSteps,

    /// <summary>The error is at most <see cref="Shortfalls.NearMissFactor"/> times what the tolerance allows, as near a zero.</summary>
    NearMiss,

    /// <summary>The error is larger than that.</summary>
    Inaccurate,

    /// <summary>The point has a logarithm, a singular point in its way, or bad input. Only its own analysis can tell which.</summary>
    NeedsAnalysis,
}

/// <summary>One way of finding values. An instance serves one equation on one thread. <see cref="Chooser{R}"/> lists them all.</summary>
internal abstract class ValueMethod
{
    /// <summary>Finishes each point of the group, or defers it.</summary>
    public abstract void Evaluate(in PointGroup points);

    /// <summary>Drops the steps that the points of a finished request have shared.</summary>
    public virtual void ForgetSharedSteps()
    {
    }
}

internal static class Shortfalls
{
    /// <summary>A point that misses by no more than this needs a few more digits, and not twice as many.</summary>
    public const double NearMissFactor = 100;

    [MethodImpl(Inline)]
    public static Shortfall OfMiss(double error, double size, double tolerance) =>
        error <= NearMissFactor * tolerance * size ? Shortfall.NearMiss : Shortfall.Inaccurate;
}
