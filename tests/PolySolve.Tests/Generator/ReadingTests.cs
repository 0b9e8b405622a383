using PolySolve.Generator;

namespace PolySolve.Tests.Generator;

/// <summary>Text that the grammar reads one way and a physicist may read another.</summary>
public class ReadingTests
{
    [Theory]
    [InlineData("(alpha beta x - q)/x(x-1)(x-a)", "(alpha beta x - q)/(x (x-1) (x-a))")]
    [InlineData("q/(x-1)(x-a)", "q/((x-1) (x-a))")]
    [InlineData("q/(x-1) (x-a)", "q/((x-1) (x-a))")]
    [InlineData("1/2x", "1/(2 x)")]
    [InlineData("1/4x^2", "1/(4 x^2)")]
    [InlineData("1/2(x + 1)", "1/(2 x + 2)")]
    [InlineData("a/b x", "a/(b x)")]
    [InlineData("hbar^2/2 m", "hbar^2/(2 m)")]
    [InlineData("a/x²(1 − x)", "a/(x^2 - x^3)")]
    [InlineData("a/2\n  b", "a/(2 b)")]
    [InlineData(@"\alpha/\left(x-1\right)\left(x-2\right)^{2}", "alpha/((x-1) (x-2)^2)")]
    [InlineData(@"\alpha/{b}{x}", "alpha/(b x)")]
    [InlineData("2mE", "2 m E")]
    [InlineData("eB x", "e B x")]
    [InlineData("(Z + Ze x)", "(Z + Z e x)")]
    [InlineData("momega^2", "m omega^2")]
    public void ADoubtfulCoefficientOffersBothReadings(string coefficient, string meant)
    {
        string text = $"y'' + {coefficient} y = 0";
        var doubt = Assert.Single(Compile(text).Doubts);
        string With(string replacement) => text[..doubt.Extent.Value.Start] + replacement + text[doubt.Extent.Value.End..];

        Assert.Equal("POLY016", doubt.Id);
        Assert.Equal(Read($"y'' + {meant} y = 0"), Read(With(doubt.Replacement)));
        Assert.Equal(Read(text), Read(With(doubt.Alternative)));
        foreach (string replacement in new[] { doubt.Replacement, doubt.Alternative })
        {
            Assert.Contains(replacement, doubt.Message, StringComparison.Ordinal);
            Assert.Empty(Compile(With(replacement)).Doubts);
        }
    }

    [Theory]
    [InlineData("y'' + 2/5 y = 0")]
    [InlineData("y'' + 1/2 x^2 y = 0")]
    [InlineData("y'' - 1/2 (x + 1) y = 0")]
    [InlineData("y'' + a/x^2 y + 1/2y' = 0")]
    [InlineData("y'' + q/(x - 1)*(x - a) y = 0")]
    [InlineData("1/x (x y')' + y = 0")]
    [InlineData("1/r^2 d/dr (r^2 dy/dr) + y = 0")]
    [InlineData(@"y'' + \frac{1}{2}x y = 0")]
    [InlineData("y'' + (omegaR + mass + lam + a) y = 0")]
    [InlineData("y'' + (2*mE + x2)*y = 0")]
    public void PlainTextIsQuiet(string text) => Assert.Empty(Compile(text).Doubts);

    [Theory]
    [InlineData("(b*x - bbeta + beta)*y(x) + Derivative(y(x), (x, 2))", "b bbeta beta")]
    [InlineData("Eq(Derivative(y(x), (x, 2)), (kx - Rational(1, 2))*y(x))", "kx")]
    [InlineData("ky*y(x) + (2*(my + 1)*x)*Derivative(y(x), x) + Derivative(y(x), (x, 2))", "ky my")]
    [InlineData("diff(y(x), x$2) + y(x)*(a + b + ab)*x^-2 = 0", "a ab b")]
    [InlineData("y''[x] + a*ax*y[x] == 0", "a ax")]
    [InlineData("y^(4)(x) = a*b*ab*y(x)", "a ab b")]
    [InlineData("y'' + a*(xy + y') = 0", "a")]
    public void WhereEveryProductHasItsStarANameIsOneName(string text, string parameters)
    {
        Assert.Equal(parameters.Split(' '), Compile(text).Parameters);
        Assert.Empty(Compile(text).Doubts);
    }

    [Theory]
    [InlineData("y'' + (a*b + 2ab)*y = 0")]
    [InlineData("xy'' + (a*b + ab)*y = 0")]
    public void OneProductWithoutItsStarLeavesNamesInDoubt(string text) =>
        Assert.Equal("POLY013", new CompiledEquation(new() { Equation = text }).Error?.Id);

    [Fact]
    public void ThePrintedEquationRaisesNoDoubt() => Assert.Empty(Compile(Read("y'' + (x^2/a + x/(2 b) + 1/2 x^3) y' + y/a = 0")).Doubts);

    private static CompiledEquation Compile(string text)
    {
        var equation = new CompiledEquation(new() { Equation = text, Degrees = new([]) });
        Assert.True(equation.Error is null, $"{text}: {equation.Error}");
        return equation;
    }

    private static string Read(string text) => new Analysis(Compile(text).Report()).Equation.Text;
}
