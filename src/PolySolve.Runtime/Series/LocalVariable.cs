namespace PolySolve;

/// <summary>How to write the variable of a series: x, x − 1, or 1/x when <paramref name="Centre"/> is null.</summary>
internal sealed record LocalVariable(string Name, string? Centre)
{
    public string Power<T>(Typesetter style, T exponent)
        where T : INumberBase<T> => Centre is null ? style.Power(style.Name(Name), -exponent) : style.Power(Difference(style), exponent);

    public string Logarithm(Typesetter style, int power) =>
        style.Logarithm(Centre is null ? "1/" + style.Name(Name) : Difference(style), power);

    private string Difference(Typesetter style) => Centre switch
    {
        "0" => style.Name(Name),
        _ when Typesetter.IsSum(Centre!) => style.Bracket($"{style.Name(Name)} - {style.Bracket(Centre!)}"),
        _ => style.Bracket(Typesetter.Join([style.Name(Name), Centre![0] == '-' ? Centre[1..] : "-" + Centre])),
    };
}
