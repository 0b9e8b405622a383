using System.Text.Json.Nodes;
using PolySolve.Numbers;

namespace PolySolve.Cli.Output;

/// <summary>The forms of the formal solutions at an irregular point. Those with no exponential factor come first.</summary>
internal sealed class FormalWriter<T>(IEnumerable<FormalSolution<T>> solutions, LocalVariable variable)
    where T : INumberBase<T>
{
    private readonly FormalSolution<T>[] _solutions = [.. solutions.OrderBy(y => y.Exponential.Degree >= 0)];

    public bool HasLostDigits => Terms().Any(term => term.HasLostDigits);

    public IEnumerable<string> Formulas(Typesetter style) => _solutions.Select(y => y.Write(style));

    public JsonArray Describe() => Json.List(_solutions, y => new JsonObject
    {
        ["ramification"] = y.Ramification,
        ["exponential"] = Json.List(y.Exponential.Coefficients, Json.Number),
        ["exponent"] = Json.Number(y.Exponent),
        ["leadingLogPower"] = y.LeadingLogPower,
        ["text"] = y.ToString(),
        ["coefficients"] = ByLogPower(y, (k, j) => Json.Number(y.Coefficient(k, j))),
        ["errors"] = ByLogPower(y, (k, j) => Json.Number(y.Error(k, j))),
    });

    public Frame Tabulate()
    {
        SeriesTerm<T>[] terms = [.. Terms()];
        string[] factors = Array.ConvertAll(_solutions, Factor);
        var frame = SeriesTerm<T>.Tabulate(terms);
        frame.Add("ramification", Array.ConvertAll(terms, term => (double)_solutions[term.Solution].Ramification));
        frame.Add("factor", Array.ConvertAll(terms, term => factors[term.Solution]));
        return frame;
    }

    private static JsonArray ByLogPower(FormalSolution<T> y, Func<int, int, JsonNode?> write) =>
        Json.List(Enumerable.Range(0, y.HighestLogPower + 1), j => Json.List(Enumerable.Range(0, y.Terms), k => write(k, j)));

    private IEnumerable<SeriesTerm<T>> Terms() =>
        from entry in _solutions.Index()
        let y = entry.Item
        from j in Enumerable.Range(0, y.HighestLogPower + 1)
        from k in Enumerable.Range(0, y.Terms)
        select new SeriesTerm<T>(entry.Index, y.Exponent, (double)k / y.Ramification, j, y.Coefficient(k, j), y.Error(k, j));

    private string Factor(FormalSolution<T> y)
    {
        var terms = y.Exponential.Coefficients.Select((c, k) => (c, variable.Power(Typesetter.Plain, new Rational(-k, y.Ramification))));
        return y.Exponential.Degree < 0 ? "1" : $"exp({Typesetter.Plain.Sum(terms.Reverse())})";
    }
}
