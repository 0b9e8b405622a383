namespace PolySolve.Series;

/// <summary>
/// One solution at a regular point in each lane, as t^S times a gauge factor times a hypergeometric series in Z = Scale · t^stride. With
/// two upper parameters the factor is (1 − Z)^Gauge, and otherwise it is exp(Gauge · t^stride).
/// See "Hypergeometric forms" in docs/methods.md.
/// </summary>
internal struct HypergeometricForm<T, R>
    where T : IMeasured<T, R>
    where R : ILanes<R>
{
    public int Upper, Stride;
    public Ball<T, R> S, A, B, C, Scale, Gauge, Local, PowerOfLocal, Z;

    /// <summary>
    /// With no upper parameter, a square root of the scale, up to its sign, and its logarithm. A real type has those of its size.
    /// </summary>
    public Ball<T, R> RootOfScale, LogOfRoot;

    /// <summary>ln t, or in a real type ln |t|. It is set before a sum that needs it.</summary>
    public Ball<T, R> LogOfLocal;
}
