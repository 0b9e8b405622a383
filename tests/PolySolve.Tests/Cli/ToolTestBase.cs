using System.Globalization;
using System.Text;
using PolySolve.Cli;
using PolySolve.Cli.Compilation;

namespace PolySolve.Tests.Cli;

/// <summary>Runs the tool from its command line to its streams and files, in a folder of its own.</summary>
public abstract class ToolTestBase : IDisposable
{
    protected const string BesselText = "x^2 y'' + x y' + (x^2 - nu^2) y = 0";
    protected const string Exponential = "y' = a y";
    protected const string Electrons = "(x^3 - x) y'' + ((2D-1) x^2 - (D-1)) y' + (2R - 4 R^2 E x) y = 0";

    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("polysolve-");

    protected Dictionary<string, string> Variables { get; } = [];

    /// <summary>The cache of the last run. There is none unless <see cref="Variables"/> names a folder.</summary>
    private protected UserCache LastCache { get; private set; }

    protected string StandardInput { get; set; }

    protected string[] Files => [.. _folder.GetFiles().Select(file => file.Name).Order(StringComparer.Ordinal)];

    public void Dispose()
    {
        _folder.Delete(recursive: true);
        GC.SuppressFinalize(this);
    }

    protected static double[] ColumnOf(string csv, string name) =>
        Array.ConvertAll(TextsOf(csv, name), text => double.Parse(text, CultureInfo.InvariantCulture));

    protected static string[] TextsOf(string csv, string name)
    {
        var rows = csv.TrimEnd().Split('\n').Select(line => line.Split(',')).ToList();
        return [.. rows.Skip(1).Select(row => row[Array.IndexOf(rows[0], name)])];
    }

    protected string PathOf(string name) => Path.Combine(_folder.FullName, name);

    /// <summary>The options are split at spaces, and @name is a file in the folder.</summary>
    protected (int Code, string Output, string Error) Run(string command, string equation, string options = "") =>
        Run([command, .. options.Split(' ', StringSplitOptions.RemoveEmptyEntries).Prepend(equation).OfType<string>()]);

    protected (int Code, string Output, string Error) Run(string[] words)
    {
        using var output = new MemoryStream();
        using var error = new StringWriter();
        var input = StandardInput is null ? null : new MemoryStream(Encoding.UTF8.GetBytes(StandardInput));
        LastCache = UserCache.Open(Variables.GetValueOrDefault);
        int code = Tool.Run(
            Array.ConvertAll(words, word => word.StartsWith('@') ? PathOf(word[1..]) : word),
            new(input, output, error, Variables.GetValueOrDefault, default) { Cache = LastCache });
        return (code, Encoding.UTF8.GetString(output.ToArray()), error.ToString().ReplaceLineEndings("\n"));
    }

    protected string Succeed(string command, string equation, string options = "")
    {
        var (code, output, error) = Run(command, equation, options);
        Assert.True(code == 0, error);
        return output;
    }
}
