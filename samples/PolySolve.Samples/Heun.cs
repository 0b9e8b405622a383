namespace PolySolve.Samples;

/// <summary>Heun's equation, with singular points at 0, 1, a and infinity.</summary>
[Ode(
    "y'' + (gamma/x + delta/(x - 1) + (alpha + beta + 1 - gamma - delta)/(x - a)) y' + (alpha beta x - q)/(x(x - 1)(x - a)) y = 0",
    SolveFor = "q",
    Degrees = [8])]
public static partial class Heun;
