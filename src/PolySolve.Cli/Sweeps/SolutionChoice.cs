namespace PolySolve.Cli.Sweeps;

/// <summary>Which solution to evaluate: from initial values if there are any, else the series with an exponent.</summary>
internal sealed record SolutionChoice(ParameterFormula Exponent, int LogPower, Value From, Value[] Initial, double Tolerance)
{
    public bool IsComplex => Exponent.IsComplex || From.IsComplex || Array.Exists(Initial, value => value.IsComplex);
}
