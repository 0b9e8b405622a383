namespace PolySolve.Series;

/// <summary>
/// The ways to sum a hypergeometric form. The numbers are those that a lane holds, and the distances from the router in the chooser.
/// </summary>
internal enum Route
{
    None,

    /// <summary>The series at 0, in doubles.</summary>
    Near,

    /// <summary>The series at the other singular point, or the asymptotic one, in doubles.</summary>
    Far,

    /// <summary>A continued fraction and the Wronskian, for a solution that is fixed at infinity.</summary>
    Middle,
    PreciseNear,
    PreciseFar,
}

/// <summary>For each lane, the route to try first, and the one to take if that misses. Only the speed depends on them.</summary>
internal readonly record struct Routes<R>(R First, R Second)
    where R : ILanes<R>
{
    /// <summary>Takes the lanes that each route suits. Of two that suit, the far one is taken.</summary>
    [MethodImpl(InlineOptimized)]
    public static Routes<R> Of(R near, R far, R preciseNear, R preciseFar)
    {
        var second = R.Select(preciseFar, R.From((int)Route.PreciseFar), R.Where(preciseNear, R.From((int)Route.PreciseNear)));
        return new(R.Select(far, R.From((int)Route.Far), R.Select(near, R.From((int)Route.Near), second)), second);
    }
}
