using PolySolve.Generator;
using static PolySolve.Tests.Evaluation.ValueTests;

namespace PolySolve.Tests.Points;

public class BehaviourTests
{
    private const string Modified = "x^2 y'' + x y' - (x^2 + nu^2) y = 0";
    private const string Wave = "y'' + y = 0";

    public static TheoryData<string> Cases => ReferenceCases.Names("named");

    [Theory]
    [MemberData(nameof(Cases))]
    public void MatchesTheReference(string name)
    {
        var expected = ReferenceCases.Read("named").Find(node => (string)node["name"] == name);
        var names = new CompiledEquation(new() { Equation = (string)expected["equation"] }).Parameters;
        var y = Compiler.Named((string)expected["equation"], (string)expected["behaviour"], expected.Parameters(names));
        Assert.All(expected["points"].AsArray(), point => AssertCovers(point["value"].ToComplex(), y.At(point["x"].ToComplex())));
    }

    [Theory]
    [InlineData(Wave, "y(pi/2) = 1, y'(pi/2) = 0", 2, 0.9092974268256817)]
    [InlineData(Wave, "y'(0) + 2 y(0) = 1 and y'(0) = y(0) + 1", 2, 0.9092974268256817)]
    [InlineData(Wave, "y ~ x at 0", 2, 0.9092974268256817)]
    [InlineData(Wave, "y ~ sin(x) at inf", 2, 0.9092974268256817)]
    [InlineData(Wave, "y ~ cos(x - pi/2) at -inf", -2, -0.9092974268256817)]
    [InlineData("y'' = y", "y(-inf) = 0", 1, Math.E)]
    [InlineData("y'' = y", "y(∞) is finite", -1, Math.E)]
    [InlineData("y'' = y", @"y(x) \sim \frac{e^{-x}}{\sqrt{4}} \text{ as } x \to \infty", -1, Math.E / 2)]
    [InlineData("x y'' + 2 y' + x y = 0", "y(0) finite", 2, 0.45464871341284085)]
    [InlineData("x^2 y'' = 2y", "y(0) = 0", 3, 9)]
    [InlineData("x^2 y'' = 2y", "y(inf) = 0", 4, 0.25)]
    [InlineData("x y'' + y' + x y = 0", "y(0) finite", 1, 0.7651976865579666)]
    [InlineData("x y'' + 2 y' + x y = 0", "y(0) = 2", 2, 0.9092974268256817)]
    [InlineData("(1 - x^2) y' + x y = 0", "y ~ sqrt(1 - x^2) at 1", 0.6, 0.8)]
    [InlineData("(x^2 - 2) y' = x y", "y ~ sqrt(x^2 - 2) at sqrt(2)", 1.5, 0.5)]
    [InlineData("x y'' + y' = 0", "y ~ 3 ln x at 0", 2, 2.0794415416798357)]
    [InlineData("x^2 y' = y", "y ~ exp(-1/x) at 0", -1, Math.E)]
    public void EachFormNamesItsSolution(string equation, string behaviour, double x, double expected) =>
        AssertCovers(expected, Compiler.Named(equation, behaviour).At(x), slack: 4e-16);

    [Theory]
    [InlineData(Modified, "y ~ exp(-x)/x at inf", "exp(-x)/x", "No solution behaves so. The solutions there behave as x^(-1/2) exp(x), x^(-1/2) exp(-x).")]
    [InlineData(Modified, "y ~ exp(-2x)/sqrt(x) at inf", "exp(-2x)/sqrt(x)", "No solution")]
    [InlineData(Modified, "y ~ ln(x)^2 at 0", "ln(x)^2", "No solution")]
    [InlineData(Modified, "y ~ x^mu at 0", "mu", "not a parameter")]
    [InlineData(Modified, "y ~ x^nu + x^(-nu) at 0", "x^nu + x^(-nu)", "sum of different")]
    [InlineData(Modified, "y ~ ln(x/2) at 0", "ln(x/2)", "sum of different")]
    [InlineData(Modified, "y ~ tan(x) at 0", "tan", "not known")]
    [InlineData(Modified, "y ~ exp(-sqrt(x^2 + x)) at inf", "(-sqrt(x^2 + x))", "Expand it")]
    [InlineData(Modified, "y ~ x^nu", "nu", "point is missing")]
    [InlineData(Modified, "y(0) = 1, y'(0) = 0", "y(0) = 1, y'(0) = 0", "singular point")]
    [InlineData(Wave, "y ~ 1 at 0", "1", "Several solutions behave so, since a smaller one can be added. The solutions there behave as 1, x.")]
    [InlineData(Wave, "y(inf) = 0", "y(inf) = 0", "No one solution is the smallest")]
    [InlineData(Wave, "y(0) finite", "0", "ordinary point")]
    [InlineData(Wave, "y(0) = 1", "y(0) = 1", "takes 2 independent conditions, and this gives 1")]
    [InlineData(Wave, "y(0) = 1, 2 y(0) = 2", "y(0) = 1, 2 y(0) = 2", "this gives 1")]
    [InlineData(Wave, "y(0) = 0, y'(0) = 0", "y(0) = 0, y'(0) = 0", "Only y = 0")]
    [InlineData(Wave, "y(0) = 0, y(1) = 1", "1", "same point")]
    [InlineData(Wave, "y(0) y'(0) = 1", "y(0) y'(0)", "linear")]
    [InlineData("y^(3) = y'", "y ~ 1 at inf", "1", "Several")]
    public async Task AFaultPointsIntoTheText(string equation, string behaviour, string place, string message)
    {
        string source = $"[Ode({Compiler.Quote(equation)})][OdeSolution(\"F\", {Compiler.Quote(behaviour)})] partial class M;";
        var error = Assert.Single(await Compiler.Diagnose(source));
        Assert.Equal(("POLY018", place), (error.Id, source.Substring(error.Location.SourceSpan.Start, error.Location.SourceSpan.Length)));
        Assert.Contains(message, error.GetMessage(null));
    }

    [Theory]
    [InlineData("[OdeSolution(\"F\", \"y(0) = 1\")] partial class M;", "POLY007")]
    [InlineData("[Ode(\"y' = y\")][OdeSolution(\"F\", \"y(0) = 1\")] partial class F;", "POLY007")]
    [InlineData("[Ode(\"y' = y\")][OdeSolution(\"With\", \"y(0) = 1\")] partial class M;", "POLY018")]
    [InlineData("[Ode(\"y' = y\")][OdeSolution(\"a b\", \"y(0) = 1\")] partial class M;", "POLY018")]
    [InlineData("[Ode(\"y' = y\")][OdeSolution(\"F\", \"y(0) = 1\"), OdeSolution(\"F\", \"y(0) = 2\")] partial class M;", "POLY018")]
    [InlineData("[Ode(\"y' = a y\")][OdeSolution(\"F\", \"y(0) = 1/Gamma(a) Gamma(2a)\")] partial class M;", "POLY016")]
    public async Task OtherFaultsHaveTheirDiagnostics(string source, string id) =>
        Assert.Equal(id, Assert.Single(await Compiler.Diagnose(source), d => d.Severity > Microsoft.CodeAnalysis.DiagnosticSeverity.Info).Id);

    [Fact]
    public void AParameterUnderAPowerNeverPicksAnotherBranch()
    {
        // J of order 1/2 at 1.
        const string Scaled = "x^2 y'' + x y' + ((1 - a)^2 x^2 - b^2) y = 0", J = "y ~ ((1 - a) x/2)^b/Gamma(b + 1) at 0";
        AssertCovers(Math.Sqrt(2 / Math.PI) * Math.Sin(1), Compiler.Named(Scaled, J, 0.5, 0.5).At(2), slack: 4e-16);
        Assert.Equal(Status.NoSuchSolution, Compiler.Named(Scaled, J, 1.5, 0.5).At(-2).Status);
        AssertCovers(0.8, Compiler.Named("(a^2 - x^2) y' + x y = 0", "y ~ sqrt(a^2 - x^2) at a", 1).At(0.6), slack: 4e-16);
        Assert.Equal(Status.NoSuchSolution, Compiler.Named("(a^2 - x^2) y' + x y = 0", "y ~ sqrt(a^2 - x^2) at a", -1).At(0.6).Status);
    }

    [Theory]
    [InlineData("y ~ exp(a x) at inf", 3)]
    [InlineData("y ~ exp(-a x) at inf", -3)]
    public void ATinyRateStillNamesItsSolution(string behaviour, double exponent)
    {
        var y = Compiler.Named("y'' = a^2 y", behaviour, 1e-15);
        Close([Math.Exp(exponent), Math.Exp(exponent)], [y.At(3e15).Value, y.Along([3e15]).Value], 1e-12);
    }

    [Fact]
    public void AFaultThatDependsOnTheParametersIsAStatus()
    {
        Assert.Equal(Status.Success, Compiler.Named(Modified, "y ~ x^2 at 0", 2).At(1).Status);
        Assert.Equal(Status.NoSuchSolution, Compiler.Named(Modified, "y ~ x^2 at 0", 2.5).At(1).Status);
        Assert.Equal(Status.NoSuchSolution, Compiler.Named("x y'' + (b - x) y' - a y = 0", "y ~ 1 at 0", -1, -3).At(1).Status);
    }
}
