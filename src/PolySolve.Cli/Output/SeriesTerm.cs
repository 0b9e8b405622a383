namespace PolySolve.Cli.Output;

/// <summary>The coefficient of t^(Exponent + K) ln^LogPower t in one solution, which is counted from 0.</summary>
internal sealed record SeriesTerm<T>(int Solution, T Exponent, double K, int LogPower, T Value, double Error)
    where T : INumberBase<T>
{
    public bool HasLostDigits => Value is Complex c && !(Error <= 1e-10 * c.Magnitude || c == 0);

    public static Frame Tabulate(SeriesTerm<T>[] rows)
    {
        static Complex Rounded(T number) => number is Rational exact ? (double)exact : (Complex)(object)number;
        var frame = new Frame(rows.Length);
        frame.Add("solution", Array.ConvertAll(rows, row => row.Solution + 1.0));
        frame.Add("exponent", Array.ConvertAll(rows, row => Rounded(row.Exponent)), typeof(T) == typeof(Complex));
        frame.Add("k", Array.ConvertAll(rows, row => row.K));
        frame.Add("log_power", Array.ConvertAll(rows, row => (double)row.LogPower));
        frame.Add("coefficient", Array.ConvertAll(rows, row => Rounded(row.Value)), typeof(T) == typeof(Complex));
        if (Array.ConvertAll(rows, row => row.Value) is Rational[] exact)
        {
            frame.Add("numerator", Array.ConvertAll(exact, value => $"{value.Numerator}"));
            frame.Add("denominator", Array.ConvertAll(exact, value => $"{value.Denominator}"));
        }
        else
        {
            frame.Add("error", Array.ConvertAll(rows, row => row.Error));
        }

        return frame;
    }
}
