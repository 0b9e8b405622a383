using System.Diagnostics;

namespace PolySolve.Tests.Cli;

/// <summary>What shows only in a process of its own: signals, pipes and limits. Perl sets up what a Unix shell cannot.</summary>
public class ProcessTests : ToolTestBase
{
    private const string Endless = "a=1 x=0:1:1e9";

    // A test host that runs in the background passes on an ignored SIGINT.
    private const string Launcher = "exec perl -MFcntl -e '$SIG{INT} = q(DEFAULT); SETUP; exec @ARGV' dotnet \"$@\"";
    private const string NonBlocking = "fcntl($_, F_SETFL, O_NONBLOCK) for STDIN, STDOUT";

    private static readonly TimeSpan Hung = TimeSpan.FromMinutes(2);

    [Theory]
    [InlineData("", true, 130)]
    [InlineData("trap '' XFSZ; ulimit -f 2000;", false, 1)]
    public async Task ASignalOrAFullDiskLeavesTheEarlierFile(string limit, bool isSignalled, int code)
    {
        if (OperatingSystem.IsWindows())
            return;

        File.WriteAllText(PathOf("y.csv"), "earlier");
        using var process = Start(Exponential, Endless + " --out y.csv", limit);
        if (isSignalled)
            await SignalWhileWriting(process, "TERM");
        await Exit(process);

        Assert.True(code == process.ExitCode, await process.StandardError.ReadToEndAsync());
        Assert.Equal(["y.csv"], Files);
        Assert.Equal("earlier", File.ReadAllText(PathOf("y.csv")));
    }

    [Fact]
    public async Task ARerunClearsWhatAKilledRunLeft()
    {
        if (OperatingSystem.IsWindows())
            return;

        using var process = Start(Exponential, Endless + " --out y.csv");
        await SignalWhileWriting(process, "KILL");
        await Exit(process);
        Assert.EndsWith(".partial", Assert.Single(Files));

        Succeed("eval", Exponential, "a=1 x=1 --out @y.csv");

        Assert.Equal(["y.csv"], Files);
    }

    [Fact]
    public async Task NonBlockingPipesAreWaitedFor()
    {
        if (OperatingSystem.IsWindows())
            return;

        using var process = Start("-", "a=1 x=0:1:20000 --csv", setup: NonBlocking);
        await Task.Delay(1000);
        await process.StandardInput.WriteAsync(Exponential);
        process.StandardInput.Close();
        string header = await process.StandardOutput.ReadLineAsync();
        await Task.Delay(300);
        string rows = await process.StandardOutput.ReadToEndAsync();
        await Exit(process);

        Assert.Equal((0, ""), (process.ExitCode, await process.StandardError.ReadToEndAsync()));
        Assert.Equal(Succeed("eval", Exponential, "a=1 x=0:1:20000 --csv"), $"{header}\n{rows}");
    }

    [Theory]
    [InlineData("")]
    [InlineData(NonBlocking)]
    public async Task TheFirstCtrlCEndsARunWhoseReaderHasStalled(string setup)
    {
        if (OperatingSystem.IsWindows())
            return;

        using var process = Start(Exponential, "a=1 x=0:1:1e6 --csv --plot y.png", setup: setup);
        await process.StandardOutput.ReadLineAsync();
        await Task.Delay(300);
        Signal(process, "INT");
        await Exit(process);

        Assert.Equal(130, process.ExitCode);
        Assert.Empty(Files);
    }

    [Fact]
    public async Task ARunEndsQuietlyWhenItsReaderHasGone()
    {
        if (OperatingSystem.IsWindows())
            return;

        using var process = Start(Exponential, Endless);
        await process.StandardOutput.ReadLineAsync();
        process.StandardOutput.Close();
        await Exit(process);

        Assert.Equal((1, ""), (process.ExitCode, await process.StandardError.ReadToEndAsync()));
    }

    private static void Signal(Process process, string name) => Process.Start("sh", ["-c", $"kill -{name} {process.Id}"]).Dispose();

    private static async Task Exit(Process process)
    {
        try
        {
            await process.WaitForExitAsync().WaitAsync(Hung);
        }
        finally
        {
            process.Kill();
        }
    }

    private async Task SignalWhileWriting(Process process, string name)
    {
        while (!process.HasExited && !Files.Any(file => new FileInfo(PathOf(file)).Length > 100))
            await Task.Delay(20);
        Signal(process, name);
    }

    private Process Start(string equation, string options, string limit = "", string setup = "")
    {
        string tool = Path.Combine(AppContext.BaseDirectory, "PolySolve.Cli.dll");
        string script = limit + Launcher.Replace("SETUP", setup);
        var start = new ProcessStartInfo("sh", ["-c", script, "sh", tool, "eval", equation, .. options.Split(' ')])
        {
            WorkingDirectory = PathOf(""),
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };

        // These tests share a cache beside their own assembly, so that only the first waits for the compiler.
        start.Environment["POLYSOLVE_CACHE"] = Path.Combine(AppContext.BaseDirectory, "cache");

        // The runtime's double mapping of code is itself a file, which a limit on the size of files would refuse.
        start.Environment["DOTNET_EnableWriteXorExecute"] = "0";
        return Process.Start(start);
    }
}
