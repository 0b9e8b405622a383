using System.Diagnostics;
using BenchmarkDotNet.Attributes;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Loggers;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.NoEmit;
using Perfolizer.Horology;

namespace PolySolve.Benchmarks;

/// <summary>
/// Times both sides of a race in turn, several times over, and keeps each side's best. That sheds the noise of a shared machine.
/// </summary>
public class Timing
{
    private const int Rounds = 8;

    private static Heat? _current;

    private readonly Heat _heat = _current!;

    [Benchmark]
    public void Ours() => _heat.Ours();

    [Benchmark]
    public void Theirs() => _heat.Theirs();

    /// <summary>The nanoseconds of one run of each side.</summary>
    internal static (double Ours, double Theirs) Measure(Heat heat, bool isSlow)
    {
        var rounds = new List<(double Ours, double Theirs)>();
        for (var clock = Stopwatch.StartNew(); rounds.Count < Rounds && clock.Elapsed.TotalSeconds < 12;)
            rounds.Add(isSlow ? (ByStopwatch(heat.Ours), ByStopwatch(heat.Theirs)) : ByBenchmarkDotNet(heat));
        return (rounds.Min(round => round.Ours), rounds.Min(round => round.Theirs));
    }

    /// <summary>The best nanoseconds of each of some short runs, which take turns for about a second after one run each to warm up.</summary>
    internal static double[] Best(Action[] runs)
    {
        double[] best = Array.ConvertAll(runs, ByStopwatch);
        for (var clock = Stopwatch.StartNew(); clock.Elapsed.TotalSeconds < 1;)
        {
            foreach (var (side, run) in runs.Index())
            {
                for (long turn = Stopwatch.GetTimestamp(),
                    start; Stopwatch.GetElapsedTime(turn, start = Stopwatch.GetTimestamp()).TotalSeconds < 0.05;)
                {
                    run();
                    best[side] = Math.Min(best[side], (Stopwatch.GetTimestamp() - start) * 1e9 / Stopwatch.Frequency);
                }
            }
        }

        return best;
    }

    internal static string Digits(double value) => value < 10 ? $"{value:F2}" : value < 100 ? $"{value:F1}" : $"{value:F0}";

    internal static string Text(double nanoseconds) => nanoseconds switch
    {
        < 1e3 => $"{Digits(nanoseconds)} ns",
        < 1e6 => $"{Digits(nanoseconds / 1e3)} µs",
        < 1e9 => $"{Digits(nanoseconds / 1e6)} ms",
        _ => $"{Digits(nanoseconds / 1e9)} s",
    };

    private static double ByStopwatch(Action run)
    {
        GC.Collect();
        long start = Stopwatch.GetTimestamp();
        run();
        return Stopwatch.GetElapsedTime(start).TotalNanoseconds;
    }

    private static (double Ours, double Theirs) ByBenchmarkDotNet(Heat heat)
    {
        _current = heat;
        var job = Job.Default.WithToolchain(InProcessNoEmitToolchain.Instance).WithUnrollFactor(1).WithEvaluateOverhead(false)
            .WithIterationTime(TimeInterval.FromMilliseconds(2)).WithWarmupCount(5).WithIterationCount(60).WithGcForce(false);
        var config = ManualConfig.CreateEmpty().AddJob(job).AddLogger(NullLogger.Instance).WithOptions(ConfigOptions.DisableLogFile)
            .WithArtifactsPath(Path.Combine(AppContext.BaseDirectory, "BenchmarkDotNet.Artifacts"));
        var reports = BenchmarkRunner.Run<Timing>(config).Reports;
        double Best(string side) =>
            reports.Single(report => report.BenchmarkCase.Descriptor.WorkloadMethod.Name == side).ResultStatistics!.Min;
        return (Best(nameof(Ours)), Best(nameof(Theirs)));
    }
}
