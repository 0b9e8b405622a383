using PolySolve.Generator;

namespace PolySolve.Tests.Generator;

public class HostileTextTests
{
    private static readonly string[] Pieces =
        [.. "y x a ' ( ) [ ] { } ^ ** / - + = == , . ; $ _ 0 9 1e9 d dx \\frac \\left \\right \\ D diff Eq Derivative ² ⁽ ′ α ∂ \ud835 \0 \n \" % & !".Split(' '), " "];

    public static TheoryData<string> Bombs => [.. HostileTexts.Keys, .. HostileBehaviours.Keys];

    private static Dictionary<string, string> HostileBehaviours { get; } = new()
    {
        ["calls"] = "y ~ " + Repeat("exp ", 3000) + "x at 0",
        ["roots"] = "y ~ " + Repeat("√", 7000) + "2 at 0",
        ["constants"] = "y ~ " + string.Concat(Enumerable.Range(1, 900).Select(i => $"Gamma({i}) ")) + "at 0",
        ["waves"] = "y ~ (" + string.Join(" + ", Enumerable.Range(1, 20).Select(i => $"sin(x^{i})")) + ")^60 at inf",
        ["constant powers"] = "y ~ (((99^60)^60)^60)^60 at 0",
        ["expanded constants"] = "y ~ (" + string.Join(" + ", Enumerable.Range(1, 12).Select(i => $"exp({i})")) + ")^60 at 0",
        ["high pole"] = "y ~ exp(x^999999999) at inf",
        ["fine pole"] = "y ~ exp(x^(1/999999999)) at inf",
    };

    private static Dictionary<string, string> HostileTexts { get; } = new()
    {
        ["long"] = Repeat("x + ", 5000) + "y'",
        ["brackets"] = Repeat("(", 7000) + "y'" + Repeat(")", 7000),
        ["signs"] = Repeat("-(", 5000) + "y'" + Repeat(")", 5000),
        ["towers"] = "y' + " + Repeat("2^", 7000) + "2 y",
        ["fractions"] = Repeat(@"\frac1{", 1500) + "x" + Repeat("}", 1500) + "y'",
        ["primes"] = "y" + Repeat("'", 15000),
        ["exponent"] = "y' + 9^999999999 y",
        ["decimal"] = "y' + 1e999999999 y",
        ["nested powers"] = "y' + (((99^99)^99)^99)^99 y",
        ["terms"] = "y' + (a + b + c + d + e + f + g + h + i + j)^60 y",
        ["denominators"] = "y' + (" + string.Join(" + ", Enumerable.Range(1, 60).Select(i => $"1/(x - a{i})")) + ") y",
        ["doubling definitions"] = "y' + a0 y where " + Chain(100, i => $"a{i + 1} + a{i + 1}") + "x",
        ["squaring definitions"] = "y' + a0 y where " + Chain(30, i => $"(a{i + 1} + b + c)^2") + "x",
        ["growing numbers"] = "y' + a0 y where " + Chain(30, i => $"a{i + 1}^9") + "99",
        ["deep definitions"] = "y' + a0 y where " + Chain(120, i => $"1 + x (2 + a{i + 1})") + "x",
        ["many definitions"] = "y' + a0 y where " + Chain(1000, i => $"a{i + 1}") + "x",
        ["nested functions"] = "y' + f0(x) y where "
            + string.Concat(Enumerable.Range(0, 40).Select(i => $"f{i}(s) = f{i + 1}(f{i + 1}(s)), ")) + "f40(s) = s + 1",
        ["operator powers"] = "a0 y = 0 where " + Chain(10, i => $"a{i + 1}^2") + "x d/dx",
        ["multiple angle"] = "y'' + (cos(x) + cos(1000000 x)) y",
        ["fine angles"] = "y'' + (" + string.Join(" + ", Enumerable.Range(1, 50).Select(i => $"cos(x/{i})")) + ") y",
        ["powers of angles"] = "y'' + (a cos(x) + b sin(100 x) + c)^50 y",
        ["nested calls"] = "y'' + " + Repeat("exp(", 60) + "x" + Repeat(")", 60) + " y",
        ["dense system"] = string.Join("; ", "pquv".Select((own, i) =>
            $"{own}' = " + string.Join(" + ", "pquv".Select((other, j) => $"(a{i}{j} + b{i}{j}/(x - c{i}{j})) {other}")))),
        ["parameters"] = "y' + (" + string.Join(" + ", Enumerable.Range(1, 70).Select(i => $"a{i}")) + ") y",
    };

    // Allocation stands in for time and memory, and does not depend on the machine's load.
    [Theory]
    [MemberData(nameof(Bombs))]
    public void IsRefusedWithLittleWorkOnASmallStack(string name)
    {
        var (error, allocated) = ((Problem)null, 0L);
        Declaration declaration = HostileTexts.TryGetValue(name, out string text)
            ? new() { Equation = text }
            : new() { Equation = "y'' = y", Solutions = new([("F", HostileBehaviours[name])]) };
        var thread = new Thread(
            () => (error, allocated) = (new CompiledEquation(declaration).Error, GC.GetAllocatedBytesForCurrentThread()),
            256 << 10);
        thread.Start();
        thread.Join();

        Assert.Equal("POLY008", error?.Id);
        Assert.InRange(allocated, 0, 200 << 20);
    }

    [Fact]
    public void CancellationStopsTheWork() =>
        Assert.Throws<OperationCanceledException>(
            () => new CompiledEquation(new() { Equation = HostileTexts["terms"] }, new CancellationToken(canceled: true)));

    /// <summary>POLYSOLVE_MUTATIONS sets the number of texts, for a longer run.</summary>
    [Fact]
    public void MutatedTextGivesAModelOrADiagnostic()
    {
        int count = int.TryParse(Environment.GetEnvironmentVariable("POLYSOLVE_MUTATIONS"), out int asked) ? asked : 2000, models = 0;
        var (random, spellings) = (new Random(count), RandomOperator.Spellings.Values.ToArray());
        for (int i = 0; i < count; i++)
        {
            string text = i % 10 == 0
                ? string.Concat(random.GetItems(Pieces, random.Next(20)))
                : new RandomOperator(random).Write(spellings[i % spellings.Length]);
            text = Mutate(text, Pieces, random);
            var failure = Record.Exception(() => models += Compile(text, new() { Equation = text }) ? 1 : 0);
            Assert.True(failure is null, $"{Compiler.Quote(text)}: {failure}");
        }

        Assert.InRange(models, count / 50, count / 2);
    }

    [Fact]
    public void MutatedBehavioursGiveASolutionOrADiagnostic()
    {
        string[] pieces =
            [.. Pieces, .. "~ at inf -inf exp( ln( sqrt( Gamma( sin( pi i nu y( y'( finite \\sim \\infty \\sqrt √ 1/2 x^".Split(' ')];
        List<(string Equation, string Behaviour)> seeds =
            [.. ReferenceCases.Read("named").Select(node => ((string)node["equation"], (string)node["behaviour"]))];
        seeds.AddRange(
            [.. from seed in seeds.DistinctBy(
                seed => seed.Equation) from text in new[] { "y(0) finite", "y(inf) = 0" } select (seed.Equation, text)]);
        int count = int.TryParse(Environment.GetEnvironmentVariable("POLYSOLVE_MUTATIONS"), out int asked) ? asked : 2000, solutions = 0;
        var random = new Random(count);
        for (int i = 0; i < count; i++)
        {
            var (equation, original) = seeds[i % seeds.Count];
            string text = Mutate(original, pieces, random);
            var failure =
                Record.Exception(() => solutions += Compile(text, new() { Equation = equation, Solutions = new([("F", text)]) }) ? 1 : 0);
            Assert.True(failure is null, $"{Compiler.Quote(text)}: {failure}");
        }

        Assert.InRange(solutions, count / 50, count / 2);
    }

    [Fact]
    public void MutatedPrintedEquationsGiveAModelOrADiagnostic()
    {
        string[] pieces =
        [
            .. Pieces, " where ",
            .. ":= -> sqrt( exp( sin( tanh( ln( e^ √ \\sqrt[3] pi inf i t u v V f( theta and ~ at ^(1/2) ^n (x) d/dx".Split(' '),
        ];
        string[][] seeds =
        [
            ["-y'' + V y = E y, where V = a x^2 + W(2x), W(s) = g s^4", null, "y(0) = 0, y(inf) = 0"],
            ["theta^2 y - E x (2 theta + 1) y = 0 where theta = x d/dx", "t = 1 - 2x", null],
            ["y''(z) + (E - 2q cos(2z)) y(z) = 0", "x = cos(z)^2", "y'(0) = 0, y(pi/2) = 0"],
            ["-u'' - V/(1 + e^((r - R)/a)) u = E u", "t = exp(-(r - R)/a)", "u(0) = 0, u ~ exp(-sqrt(-E) r) at inf"],
            [@"y'' + \left(E + \frac{a}{\sqrt{x}}\right) y = 0", "x = t^2", "y ~ x at 0, y(1) + y'(1) = 0"],
            ["u' + W u = v; -v' + W v = E u where W = A tanh(x)", "t = tanh(x)", "v(0) = 0, u(inf) = 0"],
            ["(x + g) u' = (E - i x) u - v; (x - g) v' = E v - x u where i = sqrt(-1)", null, null],
        ];
        int count = int.TryParse(Environment.GetEnvironmentVariable("POLYSOLVE_MUTATIONS"), out int asked) ? asked : 1000, models = 0;
        var random = new Random(count);
        for (int i = 0; i < count; i++)
        {
            string[] texts = [.. seeds[i % seeds.Length]];
            int place = random.GetItems([.. Enumerable.Range(0, 3).Where(k => texts[k] is not null)], 1)[0];
            texts[place] = Mutate(texts[place], pieces, random);
            var declaration = new Declaration { Equation = texts[0], Substitute = texts[1], Boundary = texts[2], SolveFor = "E" };
            string AtFault(Problem problem) => texts[Math.Max(0, Array.IndexOf(["", "Substitute", "Boundary"], problem.Argument))];
            var failure = Record.Exception(() => models += Compile(AtFault, declaration) ? 1 : 0);
            Assert.True(failure is null, $"{Compiler.Quote(string.Join(" | ", texts))}: {failure}");
        }

        Assert.InRange(models, count / 50, count / 2);
    }

    private static string Chain(int length, Func<int, string> body) =>
        string.Concat(Enumerable.Range(0, length).Select(i => $"a{i} = {body(i)}, ")) + $"a{length} = ";

    private static string Mutate(string text, string[] pieces, Random random)
    {
        for (int edits = random.Next(1, 4); edits > 0; edits--)
        {
            int place = random.Next(text.Length + 1);
            text = text.Remove(place, Math.Min(random.Next(3), text.Length - place))
                .Insert(place, random.Next(3) == 0 ? "" : pieces[random.Next(pieces.Length)]);
        }

        return text;
    }

    private static bool Compile(string text, Declaration declaration) => Compile(_ => text, declaration);

    private static bool Compile(Func<Problem, string> textAtFault, Declaration declaration)
    {
        var equation = new CompiledEquation(declaration with { Degrees = new([1]) });
        if (equation.Error is { } error)
        {
            int length = textAtFault(error).Length;
            Assert.True(error.Extent is not { } extent || (0 <= extent.Start && extent.Start <= extent.End && extent.End <= length));
            return false;
        }

        Assert.All(equation.Findings(), finding => Assert.NotEmpty(finding.Message));
        Assert.Contains("class Kernel", equation.Source(PolySolve.Generator.Emit.Target.ForClass("M")));
        return true;
    }

    private static string Repeat(string text, int count) => string.Concat(Enumerable.Repeat(text, count));
}
