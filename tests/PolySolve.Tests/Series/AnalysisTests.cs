namespace PolySolve.Tests.Series;

public class AnalysisTests
{
    [Fact]
    public Task BesselInTextAndLatex() => Verify(Bessel.Analysis.Text + "\n\n" + Bessel.Analysis.Latex);

    [Fact]
    public Task QuarticPattern() => Verify(Quartic.Analysis.Text);

    [Fact]
    public void SymbolicClosedForms()
    {
        Assert.Equal(
            ["y[1] = 2F1(b, a; c; x)", "y[2] = x^(1 - c) 2F1(b - c + 1, a - c + 1; 2 - c; x)"],
            Gauss.Analysis.ClosedForms.Select(form => form.Text));
        Assert.Contains("2F0(1, 1; ; x), which diverges", EulerDivergent.Analysis.ClosedForms[0].Text, StringComparison.Ordinal);
        Assert.Contains("x^sqrt(k)", Compiler.Kernel("x^2 y'' + x y' - k y = 0").Analysis.Text, StringComparison.Ordinal);
        Assert.Contains(
            "has a logarithm", Compiler.Kernel("x^2 y'' + x y' + (x^2 - 1) y = 0").Analysis.ClosedForms[0].Text, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("x(1 - x) y'' + (c - (a + b + 1) x) y' - a b y = 0", "0, 1 - c", "0, -a - b + c", "a, b in 1/x")]
    [InlineData("(1 + x^2)^2 y'' + 2x (1 + x^2) y' + 4 m^2 y = 0", "-m, m", "-m, m", "")]
    [InlineData("(x^2 - 2) y'' + 4 y' + 2 y = 0", "0, sqrt(2) + 1", "0, 1 - sqrt(2)", "-1/2 sqrt(-7) - 1/2, 1/2 sqrt(-7) - 1/2 in 1/x")]
    public void EverySingularPointShowsItsExponents(string equation, params string[] exponents) => Assert.Equal(
        exponents,
        Compiler.Kernel(equation).Analysis.SingularPoints.Select(line => line.Text.Split("with exponents ").ElementAtOrDefault(1) ?? ""));

    [Fact]
    public void NoNeedlessOneOrBracketIsPrinted()
    {
        Assert.EndsWith(" - c[k - 1] = 0", Compiler.Kernel("x y'' + b y' - y = 0").Analysis.Recurrence[0].Text, StringComparison.Ordinal);
        string About(string point) => Compiler.Kernel("y'(r) = M^2 y(r)", $"About = \"{point}\"").Exact([1]).Series(2)[0].ToString();
        Assert.Equal("1 + (r - 2 M) + O((r - 2 M)^2)", About("2M"));
        Assert.Equal("1 + (r + 2 M) + O((r + 2 M)^2)", About("-2M"));
        Assert.Equal("1 + (r - (M + 1)) + O((r - (M + 1))^2)", About("M + 1"));
    }

    [Fact]
    public void PowersAndSubscriptsAreNotDoubled()
    {
        var analysis = Compiler.Kernel("x y1'' + b y1' - a^2 y1 = 0").Analysis;
        Assert.StartsWith("y1[1] has the coefficient (a^2)^k/", analysis.Coefficients[0].Text, StringComparison.Ordinal);
        Assert.DoesNotMatch(@"(\^\{\w+\}\^|_\{\w+\}_)", analysis.Latex);
    }

    [Fact]
    public void AFormWithUnnamedRootsStatesItsCondition()
    {
        // The exponents are ±√2 and 1 ± √2, so two of the series meet a zero divisor.
        var forms = Compiler.Kernel("x^4 y'''' + 4x^3 y''' - 2x^2 y'' + (2 - x) y = 0").Analysis.ClosedForms;
        Assert.Equal(4, forms.Count(form => form.Text.EndsWith("is 0 or a negative whole number", StringComparison.Ordinal)));
    }

    [Fact]
    public void ParabolicCylinderReducesToTwoBlocks()
    {
        // Morita 53 and 55, with exp(∓x/4).
        var found = Compiler.Kernel("y'' - x^2/4 y - a y = 0").Analysis.Substitutions.Select(formula => formula.Text).ToList();
        Assert.Contains("t = x^2 gives 3 blocks: 4 t y'' + 2 y' - (1/4 t + a) y = 0", found);
        Assert.Contains("t = x^2, y = exp(-1/4 t) w gives 2 blocks: 4 t w'' + (-2 t + 2) w' - (a + 1/2) w = 0", found);
        Assert.Contains(Compiler.Kernel("y'' + x^2/4 y - a y = 0").Analysis.Substitutions, formula =>
            formula.Text.Contains("exp(1/4 sqrt(-1) x^2) w gives 2 blocks", StringComparison.Ordinal));
    }

    [Fact]
    public void InverseSquareRootReducesToBryentons27()
    {
        // His 2.3 with E = −κ² and λ = −v/√(2κ³). The equation that the analysis prints is declared again, and compared with 2.7.
        var offer = Compiler.Kernel("z^2 psi'' - z psi' + ((-2 lambda - z) z^3 - 4 l(l + 1)) psi = 0").Analysis.Substitutions
            .Single(formula => formula.Text.StartsWith("psi = z^(2 l + 2) exp(-1/2 z^2 - lambda z) w", StringComparison.Ordinal));
        Assert.Equal(
            InverseSquareRoot.Exact(Q(2, 3), Q(5, 7)).Matrix(4),
            Compiler.Kernel(offer.Text.Split(':')[1]).Exact([Q(2, 3), Q(5, 7)]).Matrix(4));
    }

    [Fact]
    public void APatternListsItsTwoTermEquations()
    {
        Assert.Equal(4, Quartic.Analysis.TwoTermEquations.Count);
        Assert.Equal("(alpha4 x^4 + alpha0) y'' + beta3 x^3 y' - tau2 x^2 y = 0", Quartic.Analysis.TwoTermEquations[0].Text);
    }

    [Fact]
    public void ConditionsExistForDeclaredDegrees()
    {
        Assert.Equal("C[1]/C[0] = tau0/beta0", Cubic.Analysis.Conditions(1)[^1].Text);
        Assert.Throws<ArgumentOutOfRangeException>(() => Cubic.Analysis.Conditions(5));
    }
}
