namespace PolySolve.Generator.Behaviours;

/// <summary>Checks that the condition at one end of a boundary picks one of the two solutions.</summary>
internal static class EndCheck
{
    /// <summary>The initial values y = β and y′ = −α that meet the relation α y + β y′ = 0.</summary>
    public static List<RationalFunction[]> InitialValues(RationalFunction[] relation, Extent extent) =>
        !relation[2].IsZero ? throw Refuse(extent, "A boundary condition must be homogeneous, so that any multiple meets it. Make it 0.")
        : relation[0].IsZero && relation[1].IsZero ? throw Refuse(extent, "Every solution meets this condition. Correct it.")
        : [[1, 0, relation[1]], [0, 1, -relation[0]]];

    /// <summary>
    /// Compares a term with the solutions, from the highest pole of Q down to where they first differ. What follows is not needed.
    /// </summary>
    /// <returns>The term's <see cref="NamedSolution.Preference"/>.</returns>
    public static (Rational Pole, RationalFunction Value)? Preference(
        BehaviourCheck? check, List<AsymptoticTerm> terms, Extent extent, string function)
    {
        if (terms.Count == 0 && check is { IsOrdinary: true })
            throw Refuse(extent, $"Every solution is finite at an ordinary point. Give a relation there, such as {function}' = 0.");
        if (terms.Count == 0)
            return check?.FindFault(terms) is { } fault ? throw Refuse(extent, fault) : (0, 1);
        if (terms is not [{ LogPower: 0 } term])
            throw Refuse(extent, "A boundary condition is one term with no logarithm. A sine or cosine is two exponentials.");
        if (check?.Known is not [var first, var second])
            return null;

        static RationalFunction Part(AsymptoticTerm y, Rational pole) => pole.Sign == 0 ? y.Exponent : y.CoefficientAt(pole);
        List<Rational> poles = [0, .. BehaviourCheck.Poles(first, second, term)];
        var deciding = poles.FindLast(pole => !Part(first, pole).Equals(Part(second, pole)));
        bool Fits(AsymptoticTerm y) => poles.TrueForAll(pole => pole < deciding || check.AreEqual(Part(y, pole), Part(term, pole)));
        var (match, other) = Fits(first) ? (first, second) : (second, first);
        if (!Fits(match))
            throw Refuse(extent, "No solution behaves so." + check.List);
        if (deciding.Sign == 0 && (other.Exponent - match.Exponent).Constant is { IsWhole: true, Sign: > 0 })
            throw Refuse(extent, "Several solutions behave so, since a smaller one can be added." + check.List);

        // The square roots of the two solutions cancel in their mean.
        var excess = Part(term, deciding) - (Part(first, deciding) + Part(second, deciding)) / 2;
        return (deciding, deciding.Sign == 0 ? excess : -excess);
    }

    private static ProblemException Refuse(Extent extent, string message) => new(ProblemKind.BadBoundary, extent, message);
}
