using System.Collections.Concurrent;
using System.Diagnostics;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace PolySolve.Benchmarks;

/// <summary>A function in Peers/, compiled on first use. Each takes a count, some columns and a destination.</summary>
internal sealed unsafe class Peer(string library, string function)
{
    private static readonly ConcurrentDictionary<string, Lazy<nint>> Loaded = new();

    private static readonly Dictionary<string, string> Links = new()
    {
        ["gsl"] = "-lgsl -lgslcblas -lm",
        ["lapack"] = "-llapack",
        ["flint"] = "-lflint -lgmp",
        ["digits"] = "-lflint-arb -lflint -lgmp -lm",
        ["arb"] = "-lflint-arb -lflint -lgmp -lm",
    };

    private readonly Lazy<nint> _address = new(
        () => NativeLibrary.GetExport(Loaded.GetOrAdd(library, name => new(() => Compile(name))).Value, function));

    /// <summary>Gives a peer the compiler's options that find its headers and its library.</summary>
    public static void Link(string library, string options) => Links[library] = options;

    public static string PathOf(string file) => Path.Combine(AppContext.BaseDirectory, "Peers", file);

    /// <summary>Runs a program, and returns what it printed.</summary>
    public static string Execute(string program, string arguments, string? directory = null)
    {
        using var process =
            Process.Start(new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true, WorkingDirectory = directory })!;
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return process.ExitCode == 0
            ? output
            : throw new InvalidOperationException(
                $"{program} {arguments} failed. The peers that docs/speed.md lists must be installed.\n{output}");
    }

    /// <summary>The call, on arrays that are pinned.</summary>
    public Action Bind(long count, double[][] columns, double[] results, int offset = 0)
    {
        var addresses = GC.AllocateArray<nint>(columns.Length, pinned: true);
        for (int i = 0; i < columns.Length; i++)
            addresses[i] = Marshal.UnsafeAddrOfPinnedArrayElement(columns[i], offset);

        var call = (delegate* unmanaged<long, nint, nint, void>)_address.Value;
        return () =>
        {
            call(count, Marshal.UnsafeAddrOfPinnedArrayElement(addresses, 0), Marshal.UnsafeAddrOfPinnedArrayElement(results, offset));
            GC.KeepAlive(columns);
        };
    }

    private static nint Compile(string name)
    {
        // The peer gets the same vector width as .NET is using.
        string width = Vector512.IsHardwareAccelerated ? "-mprefer-vector-width=512"
            : RuntimeInformation.ProcessArchitecture == Architecture.X64 ? "-mno-avx512f"
            : "";
        var (compiler, source) = File.Exists(PathOf(name + ".c")) ? ("gcc", name + ".c") : ("g++", name + ".cpp");
        Execute(compiler, $"-O3 -march=native {width} -shared -fPIC -o {name}.so {source} {Links.GetValueOrDefault(name)}", PathOf(""));
        return NativeLibrary.Load(PathOf(name + ".so"));
    }
}
