using PolySolve.Generator;
using PolySolve.Tests.Cli;

namespace PolySolve.Tests.Printed;

public class PrintedTextTests : ToolTestBase
{
    private const string Morse = "t y'' + y' + (b t + a) y = 0", Pair = "u'' - a x u = 0";

    [Theory]
    [InlineData("y'' + V y = 0 where V = a e^-x + b exp(-2x)", "t = exp(-x)", Morse)]
    [InlineData("y″ + V(x)·y = 0, with V(x) ≡ a e^(−x) + W and W = b e^(−2x).", "x = −ln t", Morse)]
    [InlineData(@"y'' + V y = 0, \quad \text{where } V = a\,\mathrm{e}^{-x} + W \\ W = b \exp\left(-2x\right)", @"t = e^{-x}", Morse)]
    [InlineData("y''[x] + V[x] y[x] == 0 where V[s_] := a E^(-s) + b Exp[-2 s]", "t == E^(-x)", Morse)]
    [InlineData("diff(y(x), x$2) + V(x)*y(x) = 0 where V := s -> a*exp(-s) + b*exp(-2*s);", "t := exp(-x)", Morse)]
    [InlineData("'diff(y, x, 2) + V*y = 0 where V: a*%e^-x + b*%e^(-2*x)", "t = %e^-x", Morse)]
    [InlineData("Eq(Derivative(y(x), (x, 2)) + V*y(x), 0), where Eq(V, a*exp(-x) + b*exp(-2*x))", "Eq(t, exp(-x))", Morse)]
    [InlineData("u' = a v; v' = x u", null, Pair)]
    [InlineData("du/dx = av\ndv/dx = xu", null, Pair)]
    [InlineData("D u = a v, D v = x u, where D = d/dx", null, Pair)]
    [InlineData(@"\begin{cases} \frac{du}{dx} = a v \\ \frac{dv}{dx} = x u \end{cases}", null, Pair)]
    [InlineData("{u'[x] == a v[x], v'[x] == x u[x]}", null, Pair)]
    [InlineData("{diff(u(x), x) = a*v(x), diff(v(x), x) = x*u(x)}", null, Pair)]
    [InlineData("[Eq(u(x).diff(x), a*v(x)), Eq(v(x).diff(x), x*u(x))]", null, Pair)]
    [InlineData(@"y'' + (a - 2q \cos 2z) y = 0", @"x = \cos^2 z", "(-4 x^2 + 4 x) y'' + (-4 x + 2) y' + (-4 q x + a + 2 q) y = 0")]
    [InlineData(@"y'' + {\rm sech}^2 a x\, y = 0", @"t = \tanh a x", "(-a^2 t^2 + a^2) y'' - 2 a^2 t y' + y = 0")]
    [InlineData(@"y'' + \sqrt[3]{x}\, y = 0", "t = ∛x", "t y'' - 2 y' + 9 t^6 y = 0")]
    [InlineData("θ^2 - z(θ + a) where θ = z d/dz", null, "z^2 y'' + (-z^2 + z) y' - a z y = 0")]
    [InlineData("theta (x^2) y = 0 where theta = x d/dx", null, "x^3 y' + 2 x^2 y = 0")]
    [InlineData("y' = (f'(2x) + f'(a) + g(3)) y where f(s) = s^3, g(x) = W, W = x^2", null, "y' - (12 x^2 + 3 a^2 + 9) y = 0")]
    [InlineData("x^-a (x^a y')' + y = 0", null, "x y'' + a y' + x y = 0")]
    [InlineData("y' = (1 + j)^2 y where j = √-1", null, "y' - 2 j y = 0")]
    public void EachSpellingGivesItsEquation(string text, string? substitute, string expected)
    {
        var equation = new CompiledEquation(new() { Equation = text, Substitute = substitute });

        Assert.Equal(expected, equation.Error?.Message ?? new Analysis(equation.Report()).Equation.Text);
    }

    [Theory]
    [InlineData("y'' + (i + pi + theta + e^2) y = 0", "e i pi theta")]
    [InlineData("y'' + where y = 0", "where")]
    [InlineData("y'' + (i + V) y = 0 where V = pi x", "i pi")]
    [InlineData("y'' + (i + a) y = 0 where i = sqrt(-1)", "a")]
    public void OnlyADefinitionTakesANameFromTheParameters(string text, string parameters) =>
        Assert.Equal(parameters, string.Join(' ', new CompiledEquation(new() { Equation = text }).Parameters));

    [Theory]
    [InlineData("POLY020", "circular", "y'' + V y = 0 where V = W + 1, W = 2‹V›")]
    [InlineData("POLY020", "never used", "y'' + V y = 0 where V = x, ‹W› = 2")]
    [InlineData("POLY020", "twice", "y'' + V y = 0 where V = x, ‹V› = 2")]
    [InlineData("POLY020", "variable", "y''(x) + x y = 0 where ‹x› = 2")]
    [InlineData("POLY020", "1 argument", "y'' + ‹f(x, 2)› y = 0 where f(s) = s")]
    [InlineData("POLY020", "left side", "y'' + V y = 0 where ‹2V› = x")]
    [InlineData("POLY002", "inside", "y'' + sin‹(y)› = 0")]
    [InlineData("POLY003", "parameter", "y'' + V y = 0 where V = ‹sqrt›(2) x")]
    [InlineData("POLY003", "where i", "y'' + ‹sqrt(-1)› y = 0")]
    [InlineData("POLY003", "No usual", "y'' + (x + ‹sin›(x)) y = 0")]
    [InlineData("POLY003", "not rational in t", "y'' + (tanh(x) + ‹exp›(x/2)) y = 0", "t = tanh(x)")]
    [InlineData("POLY003", "leaves a constant", "y'' + ‹exp›(x - a) y = 0", "t = exp(x)")]
    [InlineData("POLY013", "how far", "y'' + ‹cos x›/2 y = 0")]
    [InlineData("POLY021", "does not use", "y'' + a y = 0", "‹a› = exp(x)")]
    [InlineData("POLY021", "solved", "y'' + x y = 0", "x = ‹sin(t)›")]
    [InlineData("POLY022", "does not determine u", "u' + v' = u; ‹2u' + 2v' = v›")]
    [InlineData("POLY022", "do not determine u", "‹u' = v + w'; v' = u›")]
    [InlineData("POLY022", "first order", "‹u'' = v›; v' = u")]
    [InlineData("POLY003", "each side", "y'' + ‹|›x| y = 0")]
    [InlineData("POLY013", "exponent ends", "y'' + ‹e^-x/a› y = 0", "t = exp(-x)")]
    [InlineData("POLY004", "any other", "u' = v; v' = ‹w›")]
    [InlineData("POLY008", "4 functions", "a' = b; b' = c; c' = f; f' = g; ‹g' = a›")]
    [InlineData("POLY019", "both x and t", "y'' + E y = 0", "t = exp(x)", "y(t = 1) = 0, y(‹x› = 1) = 0")]
    [InlineData("POLY019", "no limit", "y'' + E y = 0", "t = cos(x)", "y(0) = 0, ‹y(inf) = 0›")]
    [InlineData("POLY019", "not invertible", "y'' + E y = 0", "t = x^2", "‹y'(0) = y(0)›, y(1) = 0")]
    public void AFaultIsPointedOutAndNamed(string id, string cause, string text, string? substitute = null, string? boundary = null)
    {
        string Plain(string marked) => marked?.Replace("‹", "").Replace("›", "");
        string marked = new[] { text, substitute, boundary }.Single(one => one?.Contains('‹') == true);
        var declaration = new Declaration { Equation = Plain(text), Substitute = Plain(substitute), Boundary = Plain(boundary) };

        var error = new CompiledEquation(declaration with { SolveFor = boundary is null ? null : "E" }).Error;

        Assert.Equal((id, new Extent(marked.IndexOf('‹'), marked.IndexOf('›') - 1)), (error?.Id, error?.Extent));
        Assert.Contains(cause, error.Message);
    }

    [Theory]
    [InlineData("y'' + (E - 2q cos(2x)) y = 0", null, null, "t = cos(x)^2")]
    [InlineData("y'' + (E - 2q cos(2x)) y = 0", "t = cos(x)^2", "y(0) = 0, y(pi) = 0", "t = cos(x)")]
    [InlineData("y'' + (E - cosh(2x)^2) y = 0", "z = cosh(2x)", "y(-inf) = 0, y(inf) = 0", "z = sinh(2 x)")]
    [InlineData("y'' + (E + V sech(x/a)^2) y = 0", null, "y(-inf) = 0, y(inf) = 0", "t = tanh(x/a)")]
    [InlineData("u'' + (E + a/sqrt(r)) u = 0", null, "u(0) = 0, u(inf) = 0", "t = sqrt(r)")]
    [InlineData("u'' + (E + V/(1 + exp((r - R)/a))) u = 0", null, "u(0) = 0, u(inf) = 0", "t = exp(-(r - R)/a)")]
    public void TheSuggestedSubstitutionWorks(string text, string? substitute, string? boundary, string expected)
    {
        var declaration = new Declaration { Equation = text, Substitute = substitute, Boundary = boundary, SolveFor = "E" };

        Assert.Equal(expected, new CompiledEquation(declaration).Error.Substitute);
        Assert.Null(new CompiledEquation(declaration with { Substitute = expected }).Error);
    }

    [Fact]
    public void APointThatLooksLikeOneOfTheNewVariableIsDoubted()
    {
        var declaration = new Declaration { Equation = "y'' + (E + sech(x)^2) y = 0", Substitute = "t = tanh(x)", SolveFor = "E" };

        Assert.Equal("POLY016", Assert.Single(new CompiledEquation(declaration with { Boundary = "y(-1) = 0, y(1) = 0" }).Doubts).Id);
        Assert.Empty(new CompiledEquation(declaration with { Boundary = "y(x = -1) = 0, y(1) = 0" }).Doubts);
    }

    [Fact]
    public void TheToolTakesASubstitutionAndKeepsItInItsCacheKey()
    {
        Variables["POLYSOLVE_CACHE"] = PathOf("cache");

        Assert.Contains("y1 = 1 + t + 1/4 t^2", Succeed("series", "y'' = exp(x) y", "--substitute t=exp(x) --terms 3"));
        Assert.Contains("y1 = 1 + 1/2 t + 1/16 t^2", Succeed("series", "y'' = exp(x) y", "--substitute t=2exp(x) --terms 3"));
        Assert.Contains("Use --substitute \"t = exp(-x)\"", Run("analyze", "y'' = exp(-x) y").Error);
    }

    [Fact]
    public void TheToolSuppliesTheImaginaryUnit()
    {
        const string Wave = "y' = i k y where i = sqrt(-1)";

        string csv = Succeed("eval", Wave, "k=2 x=0.5 --csv");

        Close([Math.Cos(1), Math.Sin(1)], new[] { ColumnOf(csv, "value_re")[0], ColumnOf(csv, "value_im")[0] }, 1e-12);
        Assert.Contains("takes no value", Run("eval", Wave, "i=1 k=2 x=0.5").Error);
    }
}
