namespace PolySolve.Cli.Sweeps;

/// <summary>
/// Which solution to evaluate: the named one, or that from initial values if there are any, or else the series with an exponent.
/// </summary>
internal sealed record SolutionChoice(ParameterFormula Exponent, int LogPower, Value From, Value[] Initial, double Tolerance, bool IsNamed)
{
    public bool IsComplex => Exponent.IsComplex || From.IsComplex || Array.Exists(Initial, value => value.IsComplex);

    public bool IsSeries => !IsNamed && Initial.Length == 0;

    /// <summary>The typed numbers that follow x among the inputs.</summary>
    public Value[] Start => Initial.Length == 0 ? [] : [From, .. Initial];
}
