using System.Collections.ObjectModel;

namespace PolySolve;

/// <summary>The isolated states of one degree, each once, by the rising real and then imaginary part of each unknown in turn.</summary>
public class States<TUnknowns> : ReadOnlyCollection<State<TUnknowns>>
{
    internal States(Outcome outcome, Problem problem, Func<UnknownValues, TUnknowns> name)
        : base([.. outcome.Ordered.Select(found => new State<TUnknowns>(found, problem, name))]) =>
        (IsComplete, Continua) = (outcome.IsComplete && outcome.Continua.Count == 0, outcome.Continua);

    /// <summary>
    /// Whether these are certainly all the solutions. It is false when there is a continuum, or when the count could not be confirmed.
    /// </summary>
    public bool IsComplete { get; }

    /// <summary>Whether the conditions are dependent, so that a curve or more of values solves them.</summary>
    public bool HasContinuum => Continua.Count > 0;

    /// <summary>The equations of each continuum, as text. Fix one unknown and solve again to get its points.</summary>
    public IReadOnlyList<string> Continua { get; }

    /// <summary>Writes the states and then the continua, one to a line, and says if some may be missing.</summary>
    public override string ToString() => string.Join('\n', this.Select(state => state.ToString())
        .Concat(Continua.Select(equations => "a continuum: " + equations))
        .Concat(IsComplete || HasContinuum ? [] : ["There may be more states."]));
}

/// <summary>The states of a problem with rational parameters. If it is empty and complete, that proves that there is none.</summary>
public sealed class ExactStates<TUnknowns> : States<TUnknowns>
{
    internal ExactStates(Outcome outcome, Problem problem, Func<UnknownValues, TUnknowns> name)
        : base(outcome, problem, name) =>
            Constraint = outcome.Constraint is var (unknown, polynomial) ? new(problem.UnknownNames[unknown], polynomial) : null;

    /// <summary>
    /// The polynomial whose roots are the states, where elimination leaves one unknown that fixes the others. Otherwise it is null.
    /// </summary>
    public Constraint? Constraint { get; }
}
