namespace PolySolve.Evaluation;

/// <summary>How one point's solution starts, in any precision.</summary>
internal abstract class SolutionStart
{
    /// <summary>Success, or why there is no value whatever the method.</summary>
    public virtual Status Status => Status.Success;

    /// <summary>Whether it needs complex arithmetic even for a real argument. The value itself then shows whether it is real.</summary>
    public virtual bool IsComplex => false;

    /// <summary>The constant that multiplies the whole solution.</summary>
    public Power Constant { get; init; } = Power.One;

    /// <summary>The point at which the solution is fixed, or null for infinity.</summary>
    public abstract QuadBall? Origin { get; }

    /// <summary>Whether a series leads away from the origin, so that it may be a singular point.</summary>
    public virtual bool MayBeSingular => true;

    /// <summary>1 or −1 if the way in from infinity passes real singular points above or below; 0 if it keeps them on its left.</summary>
    public virtual int SideOfCuts => 0;

    /// <summary>Why no path leads away from the origin, or Success.</summary>
    public virtual Status Obstacle => Status.Success;

    /// <summary>Sets the integrator's state at some point on the way to an aim.</summary>
    public abstract void Start<T, R>(PathIntegrator<T, R> integrator, T aim)
        where T : IMeasured<T, R>
        where R : ILanes<R>;
}

/// <summary>The start of a solution that these parameters do not have.</summary>
internal sealed class MissingSolution(Status status) : SolutionStart
{
    public override Status Status => status;

    public override QuadBall? Origin => null;

    public override void Start<T, R>(PathIntegrator<T, R> integrator, T aim) => integrator.State.Reset(aim, R.From(1), R.From(0));
}

/// <summary>A start from y, y′, … at an ordinary point.</summary>
internal abstract class InitialValueStart : SolutionStart
{
    public override QuadBall? Origin => Values<QuadComplex, Lane>().Point;

    public override bool MayBeSingular => false;

    public override void Start<T, R>(PathIntegrator<T, R> integrator, T aim)
    {
        var (point, values) = Values<T, R>();
        values.CopyTo(integrator.InitialValues, 0);
        integrator.StartAt(point.Value, Lanes.All<R>());
        integrator.AllowForPositionError(point.Radius, isAtEnd: false);
    }

    protected abstract (Ball<T, R> Point, Ball<T, R>[] Values) Values<T, R>()
        where T : IMeasured<T, R>
        where R : ILanes<R>;
}
