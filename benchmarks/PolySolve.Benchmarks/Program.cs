using PolySolve.Benchmarks;
using PolySolve.Benchmarks.Races;

if (args is ["accuracy", .. var families])
{
    Accuracy.Report(families);
    return;
}

if (args is ["map" or "growth"])
{
    (args[0] == "map" ? (Action)SpeedMap.Report : SpeedMap.ReportGrowth)();
    return;
}

if (args is ["digits" or "sensitivities"])
{
    (args[0] == "digits" ? (Action)DigitRaces.Report : SensitivityRaces.Report)();
    return;
}

if (args is ["levels", .. var checkout])
{
    LevelRaces.Report(checkout.FirstOrDefault());
    return;
}

// Each argument keeps the races whose work or peer contains it.
Race[] all =
[
    .. DeterminantRaces.All, .. SeriesRaces.All, .. SpectrumRaces.All, .. ValueRaces.All, .. IntegratorRaces.All,
    .. GeneratorRaces.All, .. ToolRaces.All,
];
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
    string times = $"{Timing.Text(ours / heat.Points)} | {Timing.Text(theirs / heat.Points)}";
    Console.WriteLine($"| {race.Work} | {race.Peer} | {times} | {Timing.Digits(theirs / ours)}× | {target} | {share} | {difference} |");
}
