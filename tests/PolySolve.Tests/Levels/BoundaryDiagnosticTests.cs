using PolySolve.Generator;

namespace PolySolve.Tests.Levels;

public class BoundaryDiagnosticTests
{
    private const string Well = "-y'' + x^2 y = E y";

    [Theory]
    [InlineData(Well, "y(inf) = 0", "too few")]
    [InlineData(Well, "y(-inf) = 0, y(0) = 0, y(inf) = 0", "3 conditions", "y(inf) = 0")]
    [InlineData(Well, "y(0) = 0, y'(0) = 0", "same point", "y'(0) = 0")]
    [InlineData(Well, "y(0) = 1, y(inf) = 0", "homogeneous", "y(0) = 1")]
    [InlineData(Well, "y(0) finite, y(inf) = 0", "Every solution is finite", "0")]
    [InlineData(Well, "y(0) = 0, y ~ exp(-x) at inf", "No solution behaves so", "exp(-x)")]
    [InlineData(Well, "y ~ 1 at 0, y(inf) = 0", "Several solutions", "1")]
    [InlineData(Well, "y(0) = 0, y'(inf) = 0", "Derivatives fix no solution", "y'(inf) = 0")]
    [InlineData(Well, "y(0) = 0, y'(L) + h y(L) = 0", null)]
    [InlineData(Well, "u(0) = 0, u(inf) = 0", "holds no value of y", "u(0) = 0")]
    [InlineData("y'' + (1 + E/x^2) y = 0", "y(1) = 0, y(inf) = 0", "No one solution is the smallest", "y(inf) = 0")]
    [InlineData("y'' + (x^2 + E/x^4) y = 0", "y(1) = 0, y ~ sin(x) at inf", "one term", "sin(x)")]
    [InlineData("-y'' + y/x = E y", "y(-inf) = 0, y(inf) = 0", "where x = 0")]
    [InlineData("-y'' + y/(x^2 - 2) = E y", "y(0) = 0, y(pi) = 0", "where x^2 - 2 = 0")]
    [InlineData("-y'' + y/(x^2 - 2) = E y", "y(0) = 0, y(1) = 0", null)]
    [InlineData("-y'' + a y/x = E y", "y(-a) = 0, y(a) = 0", "between the ends")]
    [InlineData("y^(4) = E y", "y(0) = 0, y(1) = 0", "order 4")]
    [InlineData(Well, @"y(x) \sim e^{-x^2/2} \text{ as } x \to -\infty, \quad y(\infty) = 0", null)]
    [InlineData(Well, "", "empty")]
    public void AnIllPosedProblemIsRefusedWithItsCause(string equation, string boundary, string? cause, string? at = null)
    {
        var error = new CompiledEquation(new() { Equation = equation, SolveFor = "E", Boundary = boundary }).Error;
        Assert.Equal(cause is null ? null : "POLY019", error?.Id);
        Assert.Contains(cause ?? "", error?.Message ?? "");
        Assert.Equal(at, error?.Extent is { } extent ? boundary[extent.Start..extent.End] : null);
    }

    [Fact]
    public void ABoundaryAndItsUnknownNeedEachOther()
    {
        Assert.Contains("SolveFor", new CompiledEquation(new() { Equation = Well, Boundary = Ends.Line }).Error.Message);
        var problem = Compiler.Kernel(Well, "SolveFor = \"E\"").Spectrum(found => found).With(Array.Empty<double>());
        Assert.Contains("Boundary", Assert.Throws<InvalidOperationException>(() => problem.Levels(1)).Message);
    }

    [Fact]
    public void MutatedBoundariesGiveADiagnosticOrCode()
    {
        string[] seeds = [Ends.Line, "y'(0) + a y(0) = 0, y ~ exp(-x^2/2) at inf", "y(-1) finite; y ~ (1 - x)^(a/2) at 1"];
        string[] equations = ["-y'' + (x^2 + a) y = E y", "(1 - x^2) y'' - 2x y' + (E - a^2/(1 - x^2)) y = 0"];
        var random = new Random(5);
        int accepted = 0;
        for (int trial = 0; trial < 600; trial++)
        {
            string text = seeds[trial % 3], other = seeds[random.Next(3)];
            int cut = random.Next(text.Length), from = random.Next(other.Length - 3);
            text = text[..cut] + other[from..(from + random.Next(4))] + text[Math.Min(text.Length, cut + random.Next(3))..];
            var compiled = new CompiledEquation(
                new() { Equation = equations[trial % 3 / 2], SolveFor = "E", Boundary = text, Degrees = new([]) });
            Assert.True(compiled.Error is null or { Argument: "Boundary" }, text);
            accepted += compiled.Error is null ? 1 : 0;
        }

        Assert.InRange(accepted, 30, 400);
    }
}
