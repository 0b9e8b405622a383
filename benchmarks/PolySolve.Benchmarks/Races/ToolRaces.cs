using System.Diagnostics;

namespace PolySolve.Benchmarks.Races;

/// <summary>Whole runs of the command-line tool, with a cache of their own and with none. Each has a limit in time.</summary>
internal static class ToolRaces
{
    private const string Gauss = "x(1-x) y'' + (c - (a+b+1) x) y' - a b y = 0";

    private static readonly string Folder = Path.Combine(AppContext.BaseDirectory, "tool");
    private static readonly Lazy<string> Program = new(Build);

    public static IEnumerable<Race> All =>
    [
        Repeated("a repeated eval of a short series (limit 0.3 s)", "eval", Gauss, "a=1.5", "b=0.5", "c=2", "x=0.5"),
        Repeated("a repeated eval by continuation (limit 0.3 s)", "eval", Gauss, "a=1.5", "b=0.5", "c=2", "x=-30"),
        Repeated("a repeated analyze (limit 1 s)", "analyze", Gauss, "--degree", "2"),
    ];

    private static Race Repeated(string work, params string[] arguments) =>
        new($"tool: {work}", "the same with no cache", null, () => Prepare(arguments)) { IsSlow = true };

    private static Heat Prepare(string[] arguments)
    {
        // The first run compiles the equation, and the second records the methods that it calls.
        string cache = Path.Combine(Folder, "cache");
        Run(arguments, cache);
        string cached = Run(arguments, cache), fresh = "";
        double Difference() => cached == fresh ? 0 : double.PositiveInfinity;
        return new(() => cached = Run(arguments, cache), () => fresh = Run(arguments, "off"), 1, Difference);
    }

    private static string Run(string[] arguments, string cache)
    {
        var start = new ProcessStartInfo(Program.Value, arguments) { RedirectStandardOutput = true };
        start.Environment["POLYSOLVE_CACHE"] = cache;
        using var process = Process.Start(start)!;
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return process.ExitCode == 0 ? output : throw new InvalidOperationException($"polysolve {arguments[0]} failed.");
    }

    private static string Build()
    {
        var root = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(root.FullName, "PolySolve.sln")))
            root = root.Parent ?? throw new InvalidOperationException("The tool's races must run inside a clone of the repository.");

        Peer.Execute("dotnet", $"build src/PolySolve.Cli -c Release -o \"{Folder}\"", root.FullName);
        return Path.Combine(Folder, OperatingSystem.IsWindows() ? "PolySolve.Cli.exe" : "PolySolve.Cli");
    }
}
