using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Text;

namespace PolySolve.Tests.Generator;

public class DiagnosticTests
{
    // ‹ and › enclose the characters that must be underlined.
    [Theory]
    [InlineData("POLY001", """[Ode("‹(›1 - x^2 y'' + y = 0")] partial class M;""")]
    [InlineData("POLY001", """[Ode("(1 - x^2‹]› y'' + y = 0")] partial class M;""")]
    [InlineData("POLY002", """[Ode("y'' + ‹y y'› = 0")] partial class M;""")]
    [InlineData("POLY003", """[Ode("y'' + ‹sin›(x) y = 0")] partial class M;""")]
    [InlineData("POLY003", """[Ode("y'' + ‹x^(1/2)› y = 0")] partial class M;""")]
    [InlineData("POLY004", """[Ode("y'' + y = ‹x›")] partial class M;""")]
    [InlineData("POLY005", """[Ode("y'' + y/‹(x - x)› = 0")] partial class M;""")]
    [InlineData("POLY005", """[Ode("‹y'' + y = y''›")] partial class M;""")]
    [InlineData("POLY006", """[Ode(n: 4, Zero = "beta1, ‹alpa3›")] partial class M;""")]
    [InlineData("POLY006", """[Ode(n: ‹1›)] partial class M;""")]
    [InlineData("POLY007", """[Ode("y'' + y = 0")] class ‹M›;""")]
    [InlineData("POLY007", """class Outer { [Ode("y'' + y = 0")] partial class ‹M›; }""")]
    [InlineData("POLY007", """[Ode("y'' + y = 0")] file partial class ‹M›;""")]
    [InlineData("POLY007", """[Ode("y'' + y = 0")] partial class M { public int ‹Grid› => 1; }""")]
    [InlineData("POLY008", """[Ode("y'' + ‹x^999› y = 0")] partial class M;""")]
    [InlineData("POLY009", """[Ode("y'' + (energy - x^2) y = 0", SolveFor = "‹enrgy›")] partial class M;""")]
    [InlineData("POLY010", """[Ode("y'' + (1 + x + x^2) y = 0", About = ‹"infinity"›)] partial class M;""")]
    [InlineData("POLY011", """[Ode("y'' + (1 + x + x^2) y = 0", Degrees = ‹[2]›)] partial class M;""")]
    [InlineData("POLY012", """[Ode("y'' + (x + 1/a) y = 0")] partial class M { static object F() => With(‹a: 0›); }""")]
    [InlineData("POLY013", """[Ode("y'' + 2‹ax› y = 0")] partial class M;""")]
    [InlineData("POLY013", """[Ode("y'' + (‹2E+1› - x^2) y = 0")] partial class M;""")]
    [InlineData("POLY003", """[Ode("y'' + ‹sinx› y = 0")] partial class M;""")]
    [InlineData("POLY016", """[Ode("-h^2‹/2m› y'' + (1 + x + 1/2 x^2 + x^3/4) y = 0")] partial class M;""")]
    [InlineData("POLY016", """[Ode("y'' + (1 + x + 2‹mE›) y' + x y = 0")] partial class M;""")]
    [InlineData("POLY016", """[Ode("y'' + (1 + x + a x^2) y = 0", About = "1‹/2a›")] partial class M;""")]
    [InlineData("POLY016", """[Ode("H'' - 2‹ξ› H' + 2n H = 0")] partial class M;""")]
    [InlineData("POLY016", """[Ode("y'' + (1 + x + ‹x2› + x^3) y' + y = 0")] partial class M;""")]
    [InlineData("POLY013", """[Ode(@"\frac{d^2 y}{(‹dx›)^2} + \frac{dy}{dx} + y = 0")] partial class M;""")]
    [InlineData("POLY001", """[Ode("‹u_xx› + a_1 u = 0")] partial class M;""")]
    [InlineData("POLY001", """[Ode(@"‹\partial_{xy}› u + u = 0")] partial class M;""")]
    [InlineData("POLY014", """[Ode(‹"x y'' + y' + (1 + x) y = 0"›)] partial class M;""")]
    [InlineData("POLY015", """[Ode(‹"y'' - x y = 0"›)] partial class M;""")]
    [InlineData("POLY003", """[Ode("\u03b1\ty'' + \\frac{1}{2} y' + ‹\\sin›(x) y = 0")] partial class M;""")]
    [InlineData("POLY003", """[Ode(@"y'' + \frac{1}{2} y' + ‹\sin›(x) y = 0")] partial class M;""")]
    [InlineData("POLY003", """"[Ode("""y'' + \frac{1}{2} y' + ‹\sin›(x) y = 0""")] partial class M;"""")]
    [InlineData("POLY003", "[Ode(\"\"\"\n    y'' + y'\n      + ‹sin›(x) y = 0\n    \"\"\")] partial class M;")]
    [InlineData("POLY003", "[Ode(\"\"\"\r\n    y'' + y'\r\n      + ‹sin›(x) y = 0\r\n    \"\"\")] partial class M;")]
    [InlineData("POLY003", """[Ode("y'' + y' + " + "‹sin›(x) y = 0")] partial class M;""")]
    [InlineData("POLY003", """[Ode(‹M.Text›)] partial class M { public const string Text = "y'' + sin(x) y = 0"; }""")]
    public async Task OneMistakeUnderlinesItsOwnCharacters(string id, string marked)
    {
        var found = await Compiler.Diagnose(marked.Replace("‹", "").Replace("›", ""));

        var diagnostic = Assert.Single(found);
        Assert.Equal(
            (id, TextSpan.FromBounds(marked.IndexOf('‹'), marked.IndexOf('›') - 1)),
            (diagnostic.Id, diagnostic.Location.SourceSpan));
    }

    [Theory]
    [MemberData(nameof(ReferenceCases.Names), "diagnostics", MemberType = typeof(ReferenceCases))]
    public async Task MatchesTheReference(string name)
    {
        var reference = ReferenceCases.Read("diagnostics").Find(node => (string)node["name"] == name);

        var found = await Compiler.Diagnose(
            ((string)reference["declaration"]).Replace("{name}", "Model").Replace("{{", "{").Replace("}}", "}"));

        Assert.Equal(
            (string)reference["expected"] ?? "",
            string.Join(" ", found.Where(d => d.Severity > DiagnosticSeverity.Info).Select(d => d.Id)));
    }

    [Fact]
    public async Task PragmaSilencesAWarning()
    {
        const string Model = """[Ode("x^3 y'' + (1 + x + x^2) y = 0")] partial class M;""";

        Assert.Equal("POLY010", Assert.Single(await Compiler.Diagnose(Model)).Id);
        Assert.Empty(await Compiler.Diagnose("#pragma warning disable POLY010\n" + Model));
    }

    [Fact]
    public async Task ABadModelLeavesTheOthersGenerated()
    {
        var found = await Compiler.Diagnose("""
            [Ode("y'' + y y' = 0")] partial class Bad;
            [Ode("y'' + (a + x + x^2) y = 0")] partial class Good { static object Use() => With(a: 1); }
            """);

        Assert.Equal("POLY002", Assert.Single(found).Id);
    }
}
