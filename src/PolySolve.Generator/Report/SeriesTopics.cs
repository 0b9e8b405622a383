using PolySolve.Generator.Analysis;
using static PolySolve.Generator.Report.Markup;

namespace PolySolve.Generator.Report;

/// <summary>The parts of the report about the expansion point and the series there.</summary>
internal sealed class SeriesTopics(Model model, Notation notation)
{
    private static readonly RationalFunction S = RationalFunction.Variable(Symbols.S);
    private static readonly RationalFunction K = RationalFunction.Variable(Symbols.K);

    private readonly BlockOperator _blocks = model.Local;
    private readonly SymbolicRoots _roots = notation.Roots!;

    /// <summary>The notation whose variable is zero at the expansion point.</summary>
    public Notation Local { get; } = model.IsAboutZero ? notation : notation with { Variable = model.Symbols.Unused("t", "u", "xi") };

    private List<SymbolicClosedForm> Forms => field ??= SymbolicClosedForm.Of(_blocks, _roots);

    private Markup Y => Notation.Name(notation.Function);

    private Markup C => Notation.Name(model.Symbols.Unused("c", "C", "u"));

    public IEnumerable<Markup> Point()
    {
        var where = model.Centre is { } centre ? notation.Write(centre) : new("infinity", "\\infty");
        yield return notation.X + " = " + where + SingularPointTopic.Is(_blocks.Origin);
        if (!model.IsAboutZero)
        {
            var x = RationalFunction.Variable(Symbols.X);
            yield return Words("with ") + Local.X + " = " + notation.Write(model.Centre is null ? 1 / x : x - model.Centre) + Words(": ")
                + Local.Equation(_blocks.Source);
        }
    }

    public IEnumerable<Markup> Blocks() =>
        _blocks.Blocks.Select(block => NameOf(block) + Local.S.Bracketed + " = " + Local.Factored(block.Weight, S));

    public IEnumerable<Markup> Exponents()
    {
        var exponents = _roots.Of(Symbols.S, _blocks.Lowest.Weight);
        yield return exponents.Count == 0
            ? Words("There are no exponents.")
            : Words("exponents ") + Local.S + " = " + List(exponents.Select(Local.Write));
    }

    public IEnumerable<Markup> Recurrence()
    {
        // A weight too long to read in the sum goes by its name from the list of blocks.
        IEnumerable<Markup> Row(Markup name, int order) =>
            from block in _blocks.Blocks
            let weight = order == 0 ? block.Weight : block.Weight.Derivative(Symbols.S)
            where !weight.IsZero
            let index = K - (block.Shift - _blocks.Lowest.Shift)
            let written = Local.Factored(weight, S + index)
            let factor = written.Text.Length <= 40 ? written.Grouped : NameOf(block).Derivative(order) + Local.Write(S + index).Bracketed
            let term = name.Subscript(Local.Write(index))
            select factor.Text == "1" ? term : factor.Text == "-1" ? "-" + term : Product(factor, term);

        var series = Product(new Markup("sum", "\\sum"), C.Subscript(Local.K), Local.X.Power(Local.Write(S + K)));
        yield return Words("for ") + Y + " = " + series + Words(": ") + Sum(Row(C, 0)) + " = 0";
        if (_blocks.Origin == PointKind.RegularSingular && _blocks.Order > 1)
        {
            // Van der Toorn's tandem: the s-derivative of the recurrence.
            var b = Notation.Name(model.Symbols.Unused("b", "B", "v"));
            var rest = Product(new Markup("sum", "\\sum"), b.Subscript(Local.K), Local.X.Power(Local.Write(S + K)));
            yield return Words("for ") + Product(Y, Logarithm(1)) + " + " + rest + Words(": ")
                + Sum([.. Row(b, 0), .. Row(C, 1)]) + " = 0";
        }
    }

    public IEnumerable<Markup> ClosedForms()
    {
        int index = 0;
        foreach (var form in Forms)
        {
            var name = Y.Subscript(Number(++index));
            var power = form.Exponent.IsZero ? Empty
                : form.Exponent.Equals(RationalFunction.One) ? Local.X
                : Local.X.Power(Local.Write(form.Exponent));
            var leading = Product(power, Logarithm(form.LogPower)) is { IsEmpty: false } monomial ? monomial : "1";
            if (form.Series is not { } series)
            {
                yield return name + " = " + leading;
            }
            else if (form.IsLogarithmic)
            {
                yield return name + " = " + leading + new Markup(" + ...", " + \\dots")
                    + Words(" has a logarithm, since exponents collide");
            }
            else
            {
                string note = series.LastTerm is { } last ? $", which ends at term {last}"
                    : series.Diverges ? ", which diverges unless it terminates"
                    : "";

                // Roots that have only names may differ by whole numbers unseen.
                note += series.Lower.TrueForAll(_roots.IsExplicit) ? "" : ", unless a lower parameter is 0 or a negative whole number";
                yield return name + " = " + Product(power, Hypergeometric(series)) + (note.Length > 0 ? Words(note) : Empty);
            }
        }
    }

    public IEnumerable<Markup> Coefficients() => Forms
        .Select((form, i) => form is { Series: { } series, IsLogarithmic: false }
            ? Y.Subscript(Number(i + 1)) + Words(" has the coefficient ") + Coefficient(series) + Words(" of ")
                + Local.X.Power(Local.Write(form.Exponent + _blocks.Stride * K))
            : Empty)
        .Where(line => !line.IsEmpty);

    private Markup Hypergeometric(HypergeometricParameters<RationalFunction> series)
    {
        var (p, q) = (series.Upper.Count, series.Lower.Count);
        var arguments = Join(
            new("; ", ";\\; "),
            [List(series.Upper.Select(Local.Write)), List(series.Lower.Select(Local.Write)),
                Local.Times(series.Scale, Local.X.Power(_blocks.Stride))]);
        return new Markup($"{p}F{q}", $"{{}}_{{{p}}}F_{{{q}}}") + arguments.Bracketed;
    }

    private Markup Coefficient(HypergeometricParameters<RationalFunction> series)
    {
        var scale = series.Scale;
        Markup Rising(RationalFunction a) => Local.Write(a).Bracketed + "_" + Local.K;
        var top = Product([.. series.Upper.Select(Rising), scale.Equals(RationalFunction.One) ? Empty : Local.Write(scale).Power(Local.K)]);
        return Quotient(top.IsEmpty ? "1" : top, Product([.. series.Lower.Select(Rising), Local.K + "!"]));
    }

    private Markup Logarithm(int power) => power == 0 ? Empty : new Markup("ln", "\\ln").Power(power) + Local.X.Bracketed;

    private static Markup NameOf(Block block) => ((Markup)"A").Subscript(Number(block.Shift));
}
