using static System.Math;

namespace PolySolve.Tests.Printed;

public class SubstitutionTests
{
    private const double From = 0.4, To = 1.1;

    // Each equation has the parameters a and b, and is y″ + P y′ + Q y = 0.
    private static readonly (string Equation, string Substitute, Func<double, double, double, (Complex P, Complex Q)> Coefficients)[]
        Cases =
    [
        ("y'' + (a - 2b cos(2x)) y = 0", "t = cos(x)^2", (a, b, x) => (0, a - 2 * b * Cos(2 * x))),
        ("y'' + (a/sin(x/2)^2 + b cos(3x)) y = 0", "t = cos(x)", (a, b, x) => (0, a / Pow(Sin(x / 2), 2) + b * Cos(3 * x))),
        ("y'' + a tan(x) y' + b sec(x)^2 y = 0", "t = tan(x)", (a, b, x) => (a * Tan(x), b / Pow(Cos(x), 2))),
        ("y'' + a cot(x) y' + b csc(x) y = 0", "t = sin(x)", (a, b, x) => (a / Tan(x), b / Sin(x))),
        ("(1 - b^2 cos(x)^2) y'' + b^2 sin(x) cos(x) y' + (a - 6 b^2 cos(x)^2) y = 0", "t = sin(x)^2", Lame),
        ("sqrt(D) (sqrt(D) y')' + (a - 6 b^2 cos(x)^2) y = 0 where D = 1 - b^2 cos(x)^2", "2t - 1 = cos(2x)", Lame),
        ("y'' = (1 - e^(-a(x - b)))^2 y", "t = 2 exp(-a(x - b))", (a, b, x) => (0, -Pow(1 - Exp(-a * (x - b)), 2))),
        ("y'' + y/(1 + exp((x - b)/a)) = 0", "t = 1/(1 + exp((x - b)/a))", (a, b, x) => (0, 1 / (1 + Exp((x - b) / a)))),
        ("y'' + (b sech(x/a)^2 + tanh(x/a)) y = 0", "t = tanh(x/a)", (a, b, x) => (0, b / Pow(Cosh(x / a), 2) + Tanh(x / a))),
        ("y'' + (a coth(x) + b csch(x/2)^2) y = 0", "x = -ln(t)", (a, b, x) => (0, a / Tanh(x) + b / Pow(Sinh(x / 2), 2))),
        ("y'' = (a cosh(2x) - b)^2 y", "t = sinh(x)^2", (a, b, x) => (0, -Pow(a * Cosh(2 * x) - b, 2))),
        ("y'' + (a + b/sqrt(x)) y = 0", "x = t^2", (a, b, x) => (0, a + b / Sqrt(x))),
        ("y'' + (a cbrt(x) + b x^(-1/2)) y = 0", "t = x^(1/6)", (a, b, x) => (0, a * Cbrt(x) + b / Sqrt(x))),
        ("y'' + b x y/sqrt(a^2 + x^2) = 0", "t = x + sqrt(a^2 + x^2)", (a, b, x) => (0, b * x / Sqrt(a * a + x * x))),
        ("y'' + b y/sqrt(1 + exp(-a x)) = 0", "t = sqrt(1 + exp(-a x))", (a, b, x) => (0, b / Sqrt(1 + Exp(-a * x)))),
        ("y'' + b x^(a - 2) y = 0", "t = x^a", (a, b, x) => (0, b * Pow(x, a - 2))),
        ("x^2 y'' + (a + b ln(x)) y = 0", "x = exp(t)", (a, b, x) => (0, (a + b * Log(x)) / (x * x))),
        ("y'' + (a + b x) y = 0", "t = (x - a)/(x + b)", (a, b, x) => (0, a + b * x)),
        ("y'' + (a + b f'(2x)) y = 0 where f(s) = cos(s)", "t = tan(x)", (a, b, x) => (0, a - b * Sin(2 * x))),
        ("y'' + (a + i b sinh(x)) y = 0 where i = sqrt(-1)", "t = exp(x)", (a, b, x) => (0, new Complex(a, b * Sinh(x)))),
    ];

    private static readonly Lazy<System.Reflection.Assembly> Models = new(() => Compiler.Load([.. Cases.Select((one, i) => $$"""
        [Ode("{{one.Equation}}", Substitute = "{{one.Substitute}}", Degrees = [])]
        [OdeSolution("F", "y(0.4) = 1, y'(0.4) = -1/2")]
        partial class Model{{i}};
        """)]));

    public static IEnumerable<object[]> Places => Cases.Select((one, i) => new object[] { i, one.Substitute });

    [Theory]
    [MemberData(nameof(Places))]
    public void ASolutionFromInitialValuesInTheOldVariableMatchesIntegration(int place, string substitute)
    {
        var (random, model) = (new Random(place), Models.Value.GetType($"Model{place}"));
        for (int trial = 0; trial < 3; trial++)
        {
            double a = random.Between(0.5, 2), b = random.Between(0.2, 0.9);
            var change = model.GetMethods().First(method => method.Name == "Substitute" && method.ReturnType == typeof(double));
            double t = (double)change.Invoke(
                null, [.. change.GetParameters().Select(p => (object)(p.Name == "a" ? a : p.Name == "b" ? b : To))]);
            var y = (Solution)model.GetMethod("F", [typeof(Complex), typeof(Complex)]).Invoke(null, [(Complex)a, (Complex)b]);

            var expected = RungeKutta.SecondOrder(x => Cases[place].Coefficients(a, b, x), From, To, 1, -0.5)[0];

            Assert.True((y.At(t).Value - expected).Magnitude < 1e-10 * (1 + expected.Magnitude), $"{substitute}: {y.At(t)} for {expected}");
        }
    }

    [Fact]
    public void InitialValuesWhereTheSubstitutionTurnsBackAreThoseOnTheSideOfTheOrigin()
    {
        (Complex, Complex) Coefficients(double z) => (0, 2 - 2 * Cos(2 * z));
        double x = Mathieu.Substitute(0.7);

        Close(RungeKutta.SecondOrder(Coefficients, 0, 0.7, 3, 0)[0], Mathieu.Even(E: 2, q: 1, x).Value, 1e-11);
        Close(RungeKutta.SecondOrder(Coefficients, 0, 0.7, 0, 3)[0], Mathieu.Odd(E: 2, q: 1, x).Value, 1e-11);
        Close(RungeKutta.SecondOrder(Coefficients, PI / 2, 0.7, 0, 1)[0], Mathieu.Back(E: 2, q: 1, x).Value, 1e-11);
    }

    [Fact]
    public void ALeadingTermInTheOldVariableKeepsItsConstant()
    {
        // (k + tanh x) exp(−k x) solves y″ + (2 sech² x − k²) y = 0.
        var reflectionless = Compiler.Load("""
            [Ode("y'' + (2 sech(x)^2 - k^2) y = 0", Substitute = "t = tanh(x)")]
            [OdeSolution("Right", "y ~ (k + 1) exp(-k x) at inf")]
            [OdeSolution("Same", "y ~ (k + 1) ((1 - t)/2)^(k/2) at 1")]
            [OdeSolution("Hyperbolic", "y ~ (k + 1) (2 cosh(x))^(-k) at inf")]
            partial class Model;
            """).GetType("Model");

        Assert.All(["Right", "Same", "Hyperbolic"], name =>
        {
            var y = (RealSolution)reflectionless.GetMethod(name, [typeof(double)]).Invoke(null, [0.7]);
            Close((0.7 + Tanh(0.3)) * Exp(-0.7 * 0.3), y.At(Tanh(0.3)).Value, 1e-12);
        });
    }

    [Fact]
    public void AThirdOrderEquationTakesItsSecondDerivativeAlong()
    {
        var model = Compiler.Load("""
            [Ode("y''' + exp(x) y = 0", Substitute = "t = exp(x)")]
            [OdeSolution("F", "y(1/2) = 1, y'(1/2) = 2, y''(1/2) = 3")]
            partial class Model;
            """).GetType("Model");
        var y = (RealSolution)model.GetMethod("F", []).Invoke(null, []);

        Close(RungeKutta.Integrate((x, u) => [u[1], u[2], -Exp(x) * u[0]], 0.5, 1.5, [1, 2, 3])[0], y.At(Exp(1.5)).Value, 1e-11);
    }

    private static (Complex, Complex) Lame(double a, double b, double x) =>
        1 - Pow(b * Cos(x), 2) is var d ? (b * b * Sin(x) * Cos(x) / d, (a - 6 * Pow(b * Cos(x), 2)) / d) : default;
}
