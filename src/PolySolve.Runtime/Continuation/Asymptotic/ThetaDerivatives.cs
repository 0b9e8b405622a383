namespace PolySolve.Continuation;

/// <summary>The derivatives of a function by θ = t d/dt, where t is the local variable of a point.</summary>
internal static class ThetaDerivatives
{
    /// <summary>The Taylor coefficients in x. With u = x − centre, or x about infinity, u^r y^(r) is the falling factorial of ±θ.</summary>
    public static Ball<T, R>[] ToTaylor<T, R>(Ball<T, R>[] thetas, Ball<T, R> u, bool isInfinity)
        where T : IMeasured<T, R>
        where R : ILanes<R>
    {
        var (coefficients, divisor) = (new Ball<T, R>[thetas.Length], Ball<T, R>.From(1));
        for (int r = 0; r < thetas.Length; divisor *= u * Ball<T, R>.From(++r))
        {
            for (int m = 0; m <= r; m++)
                coefficients[r] += thetas[m] * Ball<T, R>.From((long)Integers.StirlingFirst(r, m) * (isInfinity && m % 2 == 1 ? -1 : 1));
            coefficients[r] /= divisor;
        }

        return coefficients;
    }
}
