using System.Globalization;
using Microsoft.CodeAnalysis;

namespace PolySolve.Tests.Generator;

/// <summary>Types and names that a generator can trip over. Each source must compile, with no warning, into something that runs.</summary>
public class TargetTests
{
    private const string Attribute = """[global::PolySolve.Ode("y'' - 2 x y' + (a - 0.5) y = 0", SolveFor = "a")]""";

    [Theory]
    [InlineData("@ partial class M;", "M")]
    [InlineData("namespace A.B { @ static partial class M; }", "A.B.M")]
    [InlineData("partial struct S { internal partial record R { @ internal partial record struct M; } }", "S.R.M")]
    [InlineData("partial interface I<T> { @ internal partial class M; }", "I<int>.M")]
    [InlineData("partial class G<T, TNumber> where T : struct { @ internal partial class M<R>; }", "G<int, int>.M<int>")]
    [InlineData("namespace @class { @ partial class @event; }", "@class.@event")]
    [InlineData("@ partial class Ab; @ partial class AB; @ partial class Ab<T>; namespace N { @ partial class Ab; }", "N.Ab")]
    [InlineData("@ partial class Équation; @ partial class Èquation;", "Équation")]
    [InlineData("namespace N { class System; class PolySolve; class Complex; @ partial class Kernel; }", "N.Kernel")]
    [InlineData(
        "class Vector; class Vector512; class Math; class Span<T>; class Batch; class Rational; @ partial class Unknowns;",
        "Unknowns")]
    [InlineData("@ partial class M { public static int With(string s) => s.Length; } partial class M;", "M")]
    public void AnyTypeTakesTheMembers(string declaration, string type)
    {
        var assembly = Compiler.Load(
            declaration.Replace("@ ", Attribute + " "),
            $"static class Use {{ public static int Run() => {type}.With(a: 6.5).Polynomials()[0].Degree; }}");

        Assert.Equal(3, assembly.GetType("Use").GetMethod("Run").Invoke(null, null));
    }

    [Fact]
    public async Task TheAttributeOnTwoPartsIsOnlyTheCompilersError()
    {
        var found = await Compiler.Diagnose($"{Attribute} partial class M;", $"{Attribute} partial class M;");

        Assert.Equal("CS0579", Assert.Single(found, diagnostic => diagnostic.Severity > DiagnosticSeverity.Info).Id);
    }

    [Theory]
    [InlineData("class int double ref params base this new")]
    [InlineData("With Over Grid Spectrum Unknowns Kernel Instance Analysis")]
    [InlineData("sum index i k s T R terms weights")]
    [InlineData("batch degree point parameters values tolerance active done")]
    [InlineData("ToString Equals GetType Item value var global nameof")]
    [InlineData("Vector Math Fma Complex System TNumber Rational Batch")]
    public void AnyNameIsAParameter(string words)
    {
        // Hermite's equation, whose constant is the sum of the parameters, has a cubic solution when that sum is 6.
        string[] names = words.Split(' ');
        var assembly = Compiler.Load([.. names.Select((name, i) => $$"""
            [Ode("y'' - 2 x y' + ({{string.Join(" + ", names)}}) y = 0", SolveFor = "{{name}}", Degrees = [3])]
            partial class M{{i}}
            {
                public static double Run() => Spectrum.With({{string.Join(", ", names.Except([name]).Select(other => $"@{other}: 1"))}}).Solve(3)[0].Unknowns.@{{name}}.Real;
            }
            """)]);

        Assert.All(Enumerable.Range(0, names.Length), i =>
            Assert.Equal(7.0 - names.Length, assembly.GetType($"M{i}").GetMethod("Run").Invoke(null, null)));
    }

    [Fact]
    public void TheOutputIsTheSameInEveryCultureWithUnixLineEnds()
    {
        static string Generate(CultureInfo culture)
        {
            var old = CultureInfo.CurrentCulture;
            CultureInfo.CurrentCulture = culture;
            try
            {
                return Compiler.Generate("[Ode(\"x^2 y'' - 0.25 x y' + (x - 1500.5 I) y = 0\", About = \"-1.5\")]\r\npartial class M;").SyntaxTrees
                    .Last()
                    .ToString();
            }
            finally
            {
                CultureInfo.CurrentCulture = old;
            }
        }

        string output = Generate(
            new("") { NumberFormat = { NegativeSign = "−", NumberDecimalSeparator = ",", NumberGroupSeparator = "." } });

        Assert.Equal(Generate(CultureInfo.InvariantCulture), output);
        Assert.DoesNotContain('\r', output);
    }

    [Fact]
    public void ThousandsOfTermsInACoefficientCompile()
    {
        var kernel = Compiler.Kernel("y'' + (a + b + c + d + e + f)^9 y = 0");

        Assert.Equal(Rational.Pow(21, 9), kernel.Exact([1, 2, 3, 4, 5, 6]).Weight(0, 0));
    }

    [Theory]
    [InlineData("y'' + y = 0 % */ </summary> \"\"\" \\u2028 class X {}")]
    [InlineData("y''\r\n + y\u2028 = 0\u0085")]
    [InlineData("y\" + y = 0")]
    public async Task EquationTextNeverBecomesCode(string text)
    {
        var found = await Compiler.Diagnose($"[Ode({Compiler.Quote(text)})] public partial class M;");

        Assert.DoesNotContain(found, diagnostic => diagnostic.Id.StartsWith("CS", StringComparison.Ordinal) && diagnostic.Id != "CS1591");
    }

    [Fact]
    public void TheGeneratorNeedsNothingButRoslyn() => Assert.All(
        typeof(PolySolve.Generator.OdeGenerator).Assembly.GetReferencedAssemblies(),
        reference =>
            Assert.Matches(
                @"^(netstandard|System\.Collections\.Immutable|System\.Memory|Microsoft\.CodeAnalysis(\.CSharp)?)$",
                reference.Name));
}
