using System.Globalization;
using static PolySolve.Benchmarks.Data;

namespace PolySolve.Benchmarks.Races;

/// <summary>
/// Values to many digits, against Arb's function for 2F1 and mpmath's integrator. Our time includes binding the parameters.
/// </summary>
internal static class DigitRaces
{
    // The seconds of processor time after which odefun is stopped.
    private const int Patience = 20;

    public static void Report()
    {
        Console.WriteLine("| Value | Digits | Ours | Arb | Ours over Arb | odefun | odefun over ours | Results differ by |");
        Console.WriteLine("|---|--:|--:|--:|--:|--:|--:|--:|");
        Gauss2F1("2F1(1/3, 1/5; 6/7; 1/2)", [new(1, 3), new(1, 5), new(6, 7), new(1, 2)], "gauss");
        Gauss2F1("2F1(1/4, 1/2; 7/8; 1/2)", [new(1, 4), new(1, 2), new(7, 8), new(1, 2)], null);
        Gauss2F1("2F1(1/3, 1/5; 6/7; -30)", [new(1, 3), new(1, 5), new(6, 7), -30], null);
        Rows("Heun at -2", null, "heun", digits =>
            Heun.Exact(a: 3, alpha: new(1, 4), beta: 2, delta: new(5, 2), gamma: new(3, 4), q: new(1, 2)).Local().At(-2, digits));
    }

    private static void Gauss2F1(string name, Rational[] inputs, string? equation) => Rows(
        name,
        Pinned(inputs.SelectMany(input => new[] { (double)input.Numerator, (double)input.Denominator })),
        equation,
        digits => Gauss.Exact(inputs[0], inputs[1], inputs[2]).Local().At(inputs[3], digits));

    private static void Rows(string name, double[]? arbInputs, string? equation, Func<int, PreciseNumber> compute)
    {
        double seconds = 0;
        foreach (int digits in (int[])[100, 1000, 10_000])
        {
            double[] arb = Pinned(1), peers = [];
            double ours = 0;
            Action own = () => ours = (double)compute(digits).Real;
            Action[] runs = arbInputs is null ? [own] : [own, new Peer("digits", "gauss").Bind(digits, [arbInputs], arb)];
            double[] times = [.. Timing.Best(runs).Zip(Timing.Best(runs), Math.Min)];
            string againstArb = arbInputs is null ? " | " : $"{Timing.Text(times[1])} | {Timing.Digits(times[0] / times[1])}×";

            // What is too slow for some digits is too slow for more.
            if (equation is not null && double.IsFinite(seconds) && Odefun(equation, digits) is var (taken, value))
                (seconds, peers) = (taken, double.IsFinite(taken) ? [value] : []);
            string more = double.IsFinite(seconds) ? "" : "over ";
            double theirs = Math.Min(seconds, Patience) * 1e9;
            string againstOdefun = equation is null ? " | " : $"{more}{Timing.Text(theirs)} | {more}{Timing.Digits(theirs / times[0])}×";
            peers = arbInputs is null ? peers : [.. peers, arb[0]];
            string difference = peers.Length == 0 ? "" : $"{Difference(peers.Select(_ => ours), peers):G1}";
            Console.WriteLine($"| {name} | {digits} | {Timing.Text(times[0])} | {againstArb} | {againstOdefun} | {difference} |");
        }
    }

    private static (double Seconds, double Value) Odefun(string equation, int digits) =>
        Peer.Execute("/usr/bin/python3", $"{Peer.PathOf("odefun.py")} {equation} {digits} {Patience}")
            .Split() is [not "inf" and var time, var value, ..]
            ? (double.Parse(time, CultureInfo.InvariantCulture), double.Parse(value, CultureInfo.InvariantCulture))
            : (double.PositiveInfinity, double.NaN);
}
