using System.Globalization;
using System.Text.RegularExpressions;
using PolySolve.Generator;
using PolySolve.Tests.Cli;

namespace PolySolve.Tests;

/// <summary>Runs the examples in the README and the docs, and compares what they print with what the pages show.</summary>
public class ManualTests : ToolTestBase
{
    private const string Prelude = """
        global using System;
        global using Console = Transcript;
        static class Transcript
        {
            public static string Text = "";
            public static void WriteLine(object? line) => Text += line + "\n";
        }
        """;

    private static readonly string Root = Path.Combine(AppContext.BaseDirectory, "Manual");

    public static TheoryData<string> PagesWithPrograms =>
        [.. Pages.Where(page => page != "docs/diagnostics.md" && Read(page).Contains("```csharp"))];

    private static IEnumerable<string> Pages =>
        Directory.GetFiles(Root, "*.md", SearchOption.AllDirectories).Select(path => Path.GetRelativePath(Root, path).Replace('\\', '/'));

    [Theory]
    [MemberData(nameof(PagesWithPrograms))]
    public void AProgramPrintsWhatItsPageShows(string page)
    {
        CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
        var examples = Find(page, "```csharp\n(.*?)```\n\n```text\n(.*?)```");
        Assert.Equal(Find(page, "```csharp").Count, examples.Count);
        foreach (string[] example in examples)
        {
            var program = Compiler.LoadProgram(Prelude, example[0]);
            program.EntryPoint.Invoke(null, [Array.Empty<string>()]);
            Shows(page, example[1], (string)program.GetType("Transcript").GetField("Text").GetValue(null));
        }
    }

    [Fact]
    public void ACommandPrintsWhatItsPageShows()
    {
        var examples = Find("docs/tool.md", "```console\n\\$ polysolve (\\w+) \"([^\"]*)\" ([^\n]*)\n(.*?)```");

        Assert.Equal(Find("docs/tool.md", "```console").Count, examples.Count);
        Assert.All(examples, example => Shows("docs/tool.md", example[3], Succeed(example[0], example[1], example[2])));
    }

    [Fact]
    public async Task EachDiagnosticHasAnExampleThatRaisesIt()
    {
        var examples = Find("docs/diagnostics.md", "## (POLY[0-9]+)\n(?:(?!\n## ).)*?```csharp\n(.*?)```");

        Assert.Equal(
            Enum.GetValues<ProblemKind>().Skip(1).Select(kind => new Problem(kind, "").Id),
            examples.Select(example => example[0]));
        foreach (string[] example in examples)
            Assert.Contains(example[0], (await Compiler.Diagnose(example[1])).Select(diagnostic => diagnostic.Id));
    }

    [Fact]
    public void TheSpellingsAreOneEquation()
    {
        var texts = Find("docs/syntax.md", "\\| Source \\| Text \\|(.*?)\n\n")[0][0].Split('`').Where((_, i) => i % 2 == 1);

        Assert.All(texts, text => Assert.StartsWith("Equation\n  x y'' + (-x + b) y' - a y = 0\n", Succeed("analyze", text)));
    }

    [Fact]
    public void ThePapersPageNamesRealTests()
    {
        var tests = typeof(ManualTests).Assembly.GetTypes().SelectMany(type => type.GetMethods()).Select(method => method.Name).ToHashSet();
        var named = Read("docs/papers.md")
            .Split('\n')
            .Where(line => line.StartsWith('|'))
            .SelectMany(line => line.Split('|')[3].Split('`').Where((_, i) => i % 2 == 1));

        Assert.NotEmpty(named);
        Assert.All(named, name => Assert.Contains(name, tests));
    }

    private static void Shows(string page, string shown, string printed) =>
        Assert.True(shown == printed, $"{page} should show:\n{printed}(end)");

    private static string Read(string page) => File.ReadAllText(Path.Combine(Root, page)).ReplaceLineEndings("\n");

    private static List<string[]> Find(string page, string pattern) =>
        [.. Regex.Matches(Read(page), pattern, RegexOptions.Singleline)
            .Select(match => match.Groups.Values.Skip(1).Select(group => group.Value).ToArray())];
}
