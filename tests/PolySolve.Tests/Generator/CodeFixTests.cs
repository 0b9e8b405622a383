using Microsoft.CodeAnalysis.CSharp.Testing;
using Microsoft.CodeAnalysis.Testing;
using PolySolve.CodeFixes;
using PolySolve.Generator.Diagnostics;

namespace PolySolve.Tests.Generator;

public class CodeFixTests
{
    [Theory]
    [InlineData(
        """[Ode("y'' + (1 + 2{|POLY013:ax|} + x^2) y = 0")] partial class M;""",
        """[Ode("y'' + (1 + 2a x + x^2) y = 0")] partial class M;""")]
    [InlineData("""[Ode("(1 - x{|POLY001:]|} y'' + x y = 0")] partial class M;""", """[Ode("(1 - x) y'' + x y = 0")] partial class M;""")]
    [InlineData("""[Ode(n: 4, Zero = "{|POLY006:alpa3|}")] partial class M;""", """[Ode(n: 4, Zero = "alpha3")] partial class M;""")]
    [InlineData("""[Ode(n: 4, SolveFor = "{|POLY009:Tau0|}")] partial class M;""", """[Ode(n: 4, SolveFor = "tau0")] partial class M;""")]
    [InlineData("""[Ode(n: 4)] public static class {|POLY007:M|};""", """[Ode(n: 4)] public static partial class M;""")]
    [InlineData(
        """record struct Outer { [Ode(n: 4)] class {|POLY007:M|}; }""",
        """partial record struct Outer { [Ode(n: 4)] partial class M; }""")]
    [InlineData(
        """[Ode("y'' + (1 + q{|POLY016:/(x - 1)(x - a)|}) y = 0")] partial class M;""",
        """[Ode("y'' + (1 + q/((x - 1)(x - a))) y = 0")] partial class M;""")]
    [InlineData(
        """[Ode("y'' + (1 + q{|POLY016:/(x - 1)(x - a)|}) y = 0")] partial class M;""",
        """[Ode("y'' + (1 + q/(x - 1)*(x - a)) y = 0")] partial class M;""",
        1)]
    [InlineData(
        """[Ode("y'' + (a + b {|POLY003:exp|}(-x) + c exp(-2x)) y = 0")] partial class M;""",
        """[Ode("y'' + (a + b exp(-x) + c exp(-2x)) y = 0", Substitute = "t = exp(-x)")] partial class M;""")]
    [InlineData(
        """[Ode("y'' + (a - q {|POLY003:cos|}(2x)) y = 0", Substitute = "z = exp(x)")] partial class M;""",
        """[Ode("y'' + (a - q cos(2x)) y = 0", Substitute = "z = cos(x)^2")] partial class M;""")]
    [InlineData(
        """[Ode("y'' + (a + x + Vext) y = 0 where {|POLY020:Vex|} = x^2")] partial class M;""",
        """[Ode("y'' + (a + x + Vext) y = 0 where Vext = x^2")] partial class M;""")]
    public Task TheFixLeavesNoDiagnostic(string before, string after, int choice = 0)
    {
        var test = new CSharpCodeFixTest<DeclarationAnalyzer, DeclarationFixes, DefaultVerifier>
        {
            TestCode = "using PolySolve;\n" + before,
            FixedCode = "using PolySolve;\n" + after,
            CodeActionIndex = choice,
            ReferenceAssemblies = new("net10.0"),
        };
        test.TestState.AdditionalReferences.AddRange(Compiler.References);
        return test.RunAsync();
    }
}
