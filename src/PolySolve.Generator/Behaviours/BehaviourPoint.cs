using PolySolve.Generator.Analysis;
using PolySolve.Generator.Report;

namespace PolySolve.Generator.Behaviours;

/// <summary>
/// A point with its local variable t, which is x less the centre, or 1/x if the centre is null. Mirrored, t has the other sign.
/// </summary>
internal sealed record BehaviourPoint(RationalFunction? Centre, bool IsMirrored = false)
{
    /// <summary>x in terms of t.</summary>
    public List<AsymptoticTerm> Variable =>
    [
        .. Centre is { IsZero: false } ? [AsymptoticTerm.Of(Centre)] : Array.Empty<AsymptoticTerm>(),
        AsymptoticTerm.Of(IsMirrored ? -1 : 1, Centre is null ? -1 : 1),
    ];

    /// <summary>The operator in t, for a centre that is rational in the parameters.</summary>
    public BlockOperator Local(BlockOperator whole)
    {
        var moved = Centre is { IsZero: false } ? whole.About(Centre) : whole;
        moved = IsMirrored ? moved.Mirrored() : moved;
        return Centre is null ? moved.InPowerOfX(-1) : moved;
    }

    /// <summary>Writes a term without its constant, in the equation's variable, as a behaviour's text could have it.</summary>
    public Markup Write(AsymptoticTerm term, Notation notation)
    {
        var basis = notation.Write((RationalFunction.Variable(Symbols.X) - (Centre ?? 0)) * (IsMirrored ? -1 : 1));
        Markup Power(RationalFunction ofT) => (Centre is null ? -ofT : ofT) is var power && power.IsZero ? Markup.Empty
            : power.Constant == Rational.One ? basis.Atom
            : basis.Power(notation.Write(power));
        var exponential = term.Exponential.Count == 0 ? Markup.Empty
            : new Markup("exp", "\\exp") + notation.Sum(term.Exponential.Reverse().Select(part => (part.Coefficient, Power(-part.Pole))))
            .Bracketed;
        var logarithm = (new Markup("ln", "\\ln") + basis.Bracketed).Power(term.LogPower);
        return Markup.Product(Power(term.Exponent), exponential, logarithm) is { IsEmpty: false } product ? product : "1";
    }
}
