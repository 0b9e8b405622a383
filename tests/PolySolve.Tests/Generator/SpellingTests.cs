using PolySolve.Generator;

namespace PolySolve.Tests.Generator;

public class SpellingTests
{
    public static TheoryData<string> Systems => [.. RandomOperator.Spellings.Keys.Skip(1)];

    [Fact]
    public void PlainTextMeansItsTerms()
    {
        var random = new Random(61);
        var operators = Enumerable.Range(0, 12).Select(_ => new RandomOperator(random)).ToList();
        var (a, alpha1) = (new Rational(13, 7), new Rational(-17, 11));

        foreach (var (expected, kernel) in operators.Zip(
            Compiler.Kernels(operators.Select(op => Compiler.Quote(op.Write(RandomOperator.Spellings["plain"])) + ", Degrees = []"))))
        {
            var equation = kernel.Exact([.. kernel.Parameters.Select(name => name == "a" ? a : alpha1)]);
            Assert.All(Enumerable.Range(-4, 8), shift => Assert.Equal(expected.Weight(shift, 9, a, alpha1), equation.Weight(shift, 9)));
        }
    }

    [Theory]
    [MemberData(nameof(Systems))]
    public void EachSpellingReadsAsThePlainOne(string system)
    {
        var random = new Random(62);
        for (int i = 0; i < 60; i++)
        {
            var op = new RandomOperator(random);
            Assert.Equal(Read(op.Write(RandomOperator.Spellings["plain"])), Read(op.Write(RandomOperator.Spellings[system])));
        }
    }

    [Fact]
    public void ThePrintedEquationReadsBackInTextAndLatex()
    {
        var random = new Random(63);
        for (int i = 0; i < 60; i++)
        {
            var first = Read(new RandomOperator(random).Write(RandomOperator.Spellings["plain"]));
            Assert.Equal(first, Read(first.Text));
            Assert.Equal(first, Read(first.Latex));
        }
    }

    [Theory]
    [InlineData("((1 - x^2) y')' + n y = 0", "(1 - x^2) y'' - 2 x y' + n y = 0")]
    [InlineData(@"\frac{d}{dx}\left[x \frac{dy}{dx}\right] = y", "x y'' + y' - y = 0")]
    [InlineData("xy''+y’=0.1y", "x y'' + y' - 1/10 y = 0")]
    [InlineData("y'' + y'/x + 2/5 y = 0", "x y'' + y' + (2 x/5) y = 0")]
    [InlineData("y' = (1E-3 + 2.5E-1 + 2E-01 + 2e+1) y", "y' = 20.451 y")]
    [InlineData("y^(4) = -x^2 y", "y'''' + (x^2) y = 0")]
    [InlineData(@"z^{2}\frac{{\mathrm{d}}^{2}w}{{\mathrm{d}z}^{2}}+z\frac{\mathrm{d}w}{\mathrm{d}z}-\nu w=0", "z^2 w'' + z w' = nu w")]
    [InlineData(@"\frac{{d}^2 {y}}{d{x}^2}+\frac{{{d}}y}{{{dx}}}+\frac{{a}}{{b}}y=0", "y'' + y' + a/b y = 0")]
    [InlineData(@"\frac{d}{{dx}}\left(x \frac{{\rm d}y}{{\rm d}x}\right) = \frac1{d} y", "x y'' + y' = y/d")]
    [InlineData(@"\partial_r^2 \phi + r \partial_{r} \phi = \partial_{rrr} \phi", "phi'' + r phi' = phi'''")]
    [InlineData("∂_x y = x_2 y", "y' = x2 y")]
    public void OtherFormsReadAsTheirExpansion(string text, string expanded) => Assert.Equal(Read(expanded), Read(text));

    private static (string Text, string Latex) Read(string text)
    {
        var equation = new CompiledEquation(new() { Equation = text, Degrees = new([]) });
        Assert.True(equation.Error is null, $"{text}: {equation.Error}");
        var formula = new Analysis(equation.Report()).Equation;
        return (formula.Text, formula.Latex);
    }
}
