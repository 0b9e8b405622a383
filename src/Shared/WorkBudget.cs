namespace PolySolve.Algebra;

/// <summary>
/// Bounds the symbolic work done on this thread while it is in scope. The algebra charges each operation before doing it,
/// so hostile input is refused early and cancellation is seen often.
/// </summary>
internal sealed class WorkBudget : IDisposable
{
    [ThreadStatic]
    private static WorkBudget? _current;

    private readonly WorkBudget? _outer;
    private readonly int _maxTerms;
    private readonly CancellationToken _cancellation;
    private long _remaining;

    /// <summary>Opens a scope. A unit of work is about one product of two small terms.</summary>
    public WorkBudget(long units, int maxTerms, CancellationToken cancellation)
    {
        (_remaining, _maxTerms, _cancellation) = (units, maxTerms, cancellation);
        _outer = _current;
        _current = this;
    }

    /// <summary>Opens a scope with its own work, which the cancellation of the one around it stops too.</summary>
    public static WorkBudget Nested(long units, int maxTerms) => new(units, maxTerms, _current?._cancellation ?? default);

    /// <summary>
    /// Opens a scope with no limit, which watches a token. For one that cannot be cancelled, it watches that of the outer scope.
    /// </summary>
    public static WorkBudget Watch(CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        return new(long.MaxValue, int.MaxValue, cancellation.CanBeCanceled ? cancellation : _current?._cancellation ?? default);
    }

    /// <summary>Runs optional work under its own budget, and gives null if that runs out.</summary>
    public static T? Try<T>(long units, int maxTerms, Func<T?> work)
        where T : class
    {
        using var budget = Nested(units, maxTerms);
        try
        {
            return work();
        }
        catch (BudgetExceededException)
        {
            return null;
        }
    }

    public static void Charge(long units)
    {
        if (_current is not { } budget)
            return;

        budget._cancellation.ThrowIfCancellationRequested();
        if ((budget._remaining -= units) < 0)
            throw new BudgetExceededException();
    }

    public static void CheckTerms(int count)
    {
        if (count > _current?._maxTerms)
            throw new BudgetExceededException();
    }

    public void Dispose() => _current = _outer;
}

/// <summary>Symbolic work passed its <see cref="WorkBudget"/>.</summary>
internal sealed class BudgetExceededException : Exception;
