using static PolySolve.Benchmarks.Data;

namespace PolySolve.Benchmarks.Races;

/// <summary>Levels beside Matslise and GSL, and the cost of high levels, of derivatives and of digits.</summary>
internal static class LevelRaces
{
    private const int Points = 64;
    private const int Count = 10;

    /// <summary>Takes the folder of a Matslise checkout in which libmatslise.a has been built, or null to leave that peer out.</summary>
    public static void Report(string? checkout)
    {
        Console.WriteLine("| Work | Peer | Ours | Peer's | Ratio | Results differ by |\n|---|---|--:|--:|--:|--:|");
        if (checkout is not null)
            AgainstMatslise(Path.GetFullPath(checkout));
        foreach (var (low, high) in new[] { (1.0, 25.0), (100, 1000) })
        {
            double[] q = Uniform(Points, (low, high))[0], ours = Pinned(Count * Points), theirs = Pinned(Count * Points);
            Row(
                $"ten Mathieu values, q from {low} to {high}",
                "GSL",
                new(() => Mathieu.Spectrum.Over(q).Levels(Count, ours, options: OneCore),
                    new Peer("gsl", "mathieu").Bind(Points, [q], theirs), Points, () =>
                    Difference(ours, theirs)));
        }

        var (sweep, results) = (Anharmonic.Spectrum.Over(Uniform(Points, (0.1, 1))[0]), new double[Count * Points]);
        Action One(int nodes) => () => sweep.Levels(1, results, first: nodes, options: OneCore);
        Row("level 1,000 of x² + g x⁴", "our level 10", new(One(1000), One(10), Points, () => double.NaN));
        Row(
            "ten levels and their derivatives by g",
            "our levels alone",
            new(
                () => sweep.Sensitivity("g", Count, results, options: OneCore),
                () => sweep.Levels(Count, results, options: OneCore),
                Points,
                () => double.NaN));
        foreach (int digits in (int[])[100, 300, 1000])
        {
            double time = Timing.Best([() => Anharmonic.Spectrum.Exact(g: 1).Level(0, digits)])[0];
            Console.WriteLine($"| the lowest level of x² + x⁴ to {digits} digits | | {Timing.Text(time)} | | | |");
        }
    }

    // Matslise needs a cut-off. It gets the least in steps of 1/4 at which its levels agree with ours to the tolerance.
    private static void AgainstMatslise(string checkout)
    {
        string library = Directory.EnumerateFiles(checkout, "libmatslise.a", SearchOption.AllDirectories).FirstOrDefault()
            ?? throw new FileNotFoundException($"Build libmatslise.a under {checkout} first, as position-independent code.");
        Peer.Link("matslise", $"-std=c++17 -DNDEBUG -I\"{checkout}\" -I/usr/include/eigen3 \"{library}\"");
        double[] g = Uniform(Points, (0.1, 1))[0], cutoffs = Pinned(Enumerable.Repeat(3.0, Points));
        double[] ours = Pinned(Count * Points), theirs = Pinned(Count * Points);
        var peer = new Peer("matslise", "anharmonic");
        Anharmonic.Spectrum.Over(g).Levels(Count, ours);
        for (int round = 0; round < 24; round++)
        {
            peer.Bind(Points, [g, cutoffs], theirs)();
            for (int i = 0; i < Points; i++)
                cutoffs[i] += Difference(ours.Skip(Count * i).Take(Count), theirs.Skip(Count * i)) > 1e-12 ? 0.25 : 0;
        }

        void OneAtATime()
        {
            for (int i = 0; i < Points; i++)
            {
                foreach (var level in Anharmonic.Spectrum.With(g[i]).Levels(Count))
                    ours[Count * i + level.Nodes] = level.Value;
            }
        }

        var heat = new Heat(OneAtATime, peer.Bind(Points, [g, cutoffs], theirs), Points, () => Difference(ours, theirs));
        Row(
            "ten levels of x² + g x⁴, swept over g",
            "Matslise",
            heat with { Ours = () => Anharmonic.Spectrum.Over(g).Levels(Count, ours, options: OneCore) });
        Row("the same, one problem at a time", "Matslise", heat);
    }

    private static void Row(string work, string peer, Heat heat)
    {
        Timing.Best([heat.Ours, heat.Theirs]);
        double[] times = Timing.Best([heat.Ours, heat.Theirs]);
        string difference = heat.Difference() is var gap && double.IsNaN(gap) ? "" : $"{gap:0e0}";
        string each = $"{Timing.Text(times[0] / heat.Points)} | {Timing.Text(times[1] / heat.Points)}";
        Console.WriteLine($"| {work} | {peer} | {each} | {Timing.Digits(times[1] / times[0])}× | {difference} |");
    }
}
