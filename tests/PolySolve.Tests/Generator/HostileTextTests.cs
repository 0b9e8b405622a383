using PolySolve.Generator;

namespace PolySolve.Tests.Generator;

public class HostileTextTests
{
    private static readonly string[] Pieces =
        [.. "y x a ' ( ) [ ] { } ^ ** / - + = == , . ; $ _ 0 9 1e9 d dx \\frac \\left \\right \\ D diff Eq Derivative ² ⁽ ′ α ∂ \ud835 \0 \n \" % & !".Split(' '), " "];

    public static TheoryData<string> Bombs => [.. HostileTexts.Keys];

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
        ["parameters"] = "y' + (" + string.Join(" + ", Enumerable.Range(1, 70).Select(i => $"a{i}")) + ") y",
    };

    // Allocation stands in for time and memory, and does not depend on the machine's load.
    [Theory]
    [MemberData(nameof(Bombs))]
    public void IsRefusedWithLittleWorkOnASmallStack(string name)
    {
        var (error, allocated) = ((Problem)null, 0L);
        var thread = new Thread(
            () => (error, allocated) = (new CompiledEquation(new() { Equation = HostileTexts[name] }).Error, GC.GetAllocatedBytesForCurrentThread()),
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
            for (int edits = random.Next(1, 4); edits > 0; edits--)
            {
                int place = random.Next(text.Length + 1);
                text = text.Remove(place, Math.Min(random.Next(3), text.Length - place))
                    .Insert(place, random.Next(3) == 0 ? "" : Pieces[random.Next(Pieces.Length)]);
            }

            var failure = Record.Exception(() => models += Compile(text) ? 1 : 0);
            Assert.True(failure is null, $"{Compiler.Quote(text)}: {failure}");
        }

        Assert.InRange(models, count / 50, count / 2);
    }

    private static bool Compile(string text)
    {
        var equation = new CompiledEquation(new() { Equation = text, Degrees = new([1]) });
        if (equation.Error is { } error)
        {
            Assert.True(error.Extent is not { } extent || (0 <= extent.Start && extent.Start <= extent.End && extent.End <= text.Length));
            return false;
        }

        Assert.All(equation.Findings(), finding => Assert.NotEmpty(finding.Message));
        Assert.Contains("class Kernel", equation.Source(PolySolve.Generator.Emit.Target.ForClass("M")));
        return true;
    }

    private static string Repeat(string text, int count) => string.Concat(Enumerable.Repeat(text, count));
}
