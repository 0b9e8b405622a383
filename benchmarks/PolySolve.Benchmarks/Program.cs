using PolySolve.Benchmarks;
using PolySolve.Benchmarks.Races;

if (args is ["accuracy", .. var families])
{
    Accuracy.Report(families);
    return;
}

// Each argument keeps the races whose work or peer contains it.
Race[] all =
    [.. DeterminantRaces.All, .. SeriesRaces.All, .. SpectrumRaces.All, .. ValueRaces.All, .. GeneratorRaces.All, .. ToolRaces.All];
var chosen = all.Where(
    race => args.Length == 0 || args.Any(word => $"{race.Work} {race.Peer}".Contains(word, StringComparison.OrdinalIgnoreCase)));
var peak = new Lazy<double>(DeterminantRaces.PeakOperationsPerNanosecond);

Console.WriteLine("| Work | Peer | Ours | Peer's | Ratio | Target | Share of peak | Results differ by |");
Console.WriteLine("|---|---|--:|--:|--:|--:|--:|--:|");
foreach (var race in chosen)
{
    var heat = race.Prepare();
    var (ours, theirs) = Timing.Measure(heat, race.IsSlow);
    string target = race.Target is { } goal ? $"{goal}×{(theirs / ours < goal ? " missed" : "")}" : "";
    string share = heat.Operations is { } operations ? $"{100 * operations() * heat.Points / ours / peak.Value:F0}%" : "";
    string difference = heat.Difference() is var gap && gap == 0 ? "0" : $"{gap:0e0}";
    string times = $"{Time(ours / heat.Points)} | {Time(theirs / heat.Points)}";
    Console.WriteLine($"| {race.Work} | {race.Peer} | {times} | {Digits(theirs / ours)}× | {target} | {share} | {difference} |");
}

static string Digits(double value) => value < 10 ? $"{value:F2}" : value < 100 ? $"{value:F1}" : $"{value:F0}";

static string Time(double nanoseconds) => nanoseconds switch
{
    < 1e3 => $"{Digits(nanoseconds)} ns",
    < 1e6 => $"{Digits(nanoseconds / 1e3)} µs",
    < 1e9 => $"{Digits(nanoseconds / 1e6)} ms",
    _ => $"{Digits(nanoseconds / 1e9)} s",
};
