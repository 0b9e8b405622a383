using PolySolve.CompilerServices;
using PolySolve.Evaluation;
using PolySolve.Numbers;

namespace PolySolve.Tests.Evaluation;

/// <summary>Forces every method on the same random problems. Each ball holds the true value, so any two must overlap.</summary>
public class MethodAgreementTests
{
    private static readonly double[] Tolerances = [1e-4, 1e-9, 1e-12, 1e-14];

    [Theory]
    [InlineData("x(1 - x) y'' + (c - (a + b + 1) x) y' - a b y = 0", 0.65, true)]
    [InlineData("x y'' + (b - x) y' - a y = 0", 12, true)]
    [InlineData("x^2 y''' + (a + 2) x y'' + b y' - c y = 0", 30, true)]
    [InlineData("x(x - 1)(x - 3) y'' + (a x^2 + b x + c) y' + (d x + q) y = 0", 0.95, false)]
    [InlineData("y^(4) + a x y' + (b - x^2) y = 0", 4, false)]
    [InlineData("(1 + x^2) y' = (a + b x) y", 9, false)]
    public void SeriesSolutionsAgree(string equation, double reach, bool hasTwoTerms)
    {
        var (kernel, random, used) = (Compiler.Kernel(equation), new Random(141), new HashSet<Type>());
        for (int trial = 0; trial < 60; trial++)
        {
            Complex[] inputs = [.. random.Many(kernel.Parameters.Count, trial % 2 == 0 ? 0.1 : -6, 6), random.Between(-reach, reach), 0];
            used.UnionWith(AssertAgreement(new SeriesBehaviour(kernel.DeclaredPoint, 0), inputs, Tolerances[trial / 2 % 4]));
        }

        Assert.Equal(hasTwoTerms, used.Contains(typeof(TwoTermSum<Lane>)));
        Assert.Superset(new HashSet<Type> { typeof(LaneContinuation<Lane, Lane>), typeof(PreciseContinuation) }, used);
    }

    [Theory]
    [InlineData("(x^2 + 25) y'' + (a + b x) y' + (c + x^2) y = 0")]
    [InlineData("(x + 7) y''' + a y'' + (b - x) y' + c y = 0")]
    public void ComplexInitialValueProblemsAgree(string equation)
    {
        var (kernel, random) = (Compiler.Kernel(equation), new Random(142));
        for (int trial = 0; trial < 24; trial++)
        {
            var behaviour = new InitialValueBehaviour(kernel, kernel.Order);
            Complex[] inputs = [.. random.Many(behaviour.InputCount, -3, 3).Select(real => new Complex(real, random.Between(-3, 3)))];
            Assert.True(AssertAgreement(behaviour, inputs, Tolerances[trial % 4]).Count >= 2);
        }
    }

    [Fact]
    public void PolynomialsAgreeWithTheirContinuation()
    {
        var (random, used) = (new Random(143), new HashSet<Type>());
        for (int trial = 0; trial < 24; trial++)
        {
            Complex[] inputs = [-random.Next(12), random.Between(-5, 5), random.Between(0.2, 5), random.Between(-3, 0.9), 0];
            used.UnionWith(AssertAgreement(new SeriesBehaviour(Gauss.With(1, 1, 1).Point, 0), inputs, Tolerances[trial % 4]));
        }

        Assert.Superset(new HashSet<Type> { typeof(ExactPolynomial), typeof(RoundedPolynomial), typeof(PreciseContinuation) }, used);
    }

    [Fact]
    public void LogarithmicSeriesAgreeWithStepsFromTheirValuesNearby()
    {
        var random = new Random(144);
        for (int trial = 0; trial < 12; trial++)
        {
            // The initial values are good to 1e-15, and neither solution of Bessel's equation outgrows the other beyond x = nu.
            var equation = Bessel.With(nu: trial % 4);
            var solution = equation.Local(-(trial % 4), logPower: trial % 4 == 0 ? 1 : 0);
            var (start, x) = (solution.At(4, 1e-15), random.Between(4, 12));
            var (direct, stepped) = (solution.At(x), equation.Initial(4, start.Value, start.Derivative).At(x));
            double inherited = 1e-14 * (Math.Abs(start.Value) + Math.Abs(start.Derivative));
            Assert.InRange(Math.Abs(direct.Value - stepped.Value), 0, direct.Error + stepped.Error + inherited);
        }
    }

    /// <summary>Returns the types of the methods that gave a value.</summary>
    internal static List<Type> AssertAgreement(Behaviour behaviour, Complex[] inputs, double tolerance)
    {
        var request = new ValueRequest(behaviour, tolerance, isComplex: inputs.Any(input => input.Imaginary != 0));
        var balls =
            Chooser<Lane>.Methods.Where(candidate => candidate.Applies(request) || (candidate.Steps == 0 && IsRouted(candidate, request)))
            .Select(candidate => candidate.Create(request))
            .Select(method => (Type: method.GetType(), Result: Force(method, request, inputs)))
            .Where(ball => ball.Result.Status == Status.Success)
            .ToList();
        foreach (var (first, second) in balls.SelectMany(first => balls.Select(second => (first, second))))
        {
            Assert.True(
                (first.Result.Value - second.Result.Value).Magnitude <= first.Result.Error + second.Result.Error,
                $"At {string.Join(", ", inputs)}: {first} and {second} are apart.");
            var scale = first.Result.Derivative.Magnitude + (first.Result.Value / inputs[behaviour.PlaceOfX]).Magnitude;
            Assert.InRange((first.Result.Derivative - second.Result.Derivative).Magnitude, 0, 200 * tolerance * scale);
        }

        return [.. balls.Select(ball => ball.Type).Distinct()];
    }

    // Every route of a form is forced too, whether or not the router would take it.
    private static bool IsRouted(Candidate candidate, ValueRequest request) =>
        request.Behaviour.HasForm && candidate != Chooser<Lane>.Methods[0];

    private static unsafe Evaluation<Complex> Force(ValueMethod method, ValueRequest request, Complex[] inputs)
    {
        Complex value = default, derivative = default;
        (double error, var status) = (0, Status.Success);
        var queues = new NoOtherMethod
        {
            Request = request,
            Destination = new((double*)&value, (double*)&derivative, &error, &status, request.Parts)
        };
        var sources = stackalloc Batch.Source[inputs.Length * request.Parts];
        fixed (Complex* first = inputs)
        {
            for (int i = 0; i < inputs.Length * request.Parts; i++)
                sources[i] = new() { Data = (double*)first + 2 * i / request.Parts };
            var batch = new Batch { Count = 1, Sources = sources };
            method.Evaluate(new(queues, 0, in batch, null));
        }

        return new(value, derivative, error, status);
    }

    private sealed class NoOtherMethod : MethodQueues
    {
        public override unsafe void DeferAll(int method, in Batch inputs, nint first, nint count, long* places) =>
            Defer(method, default, inputs, first, 0);

        public override void Defer(int method, Shortfall shortfall, in Batch inputs, nint point, long place) =>
            Destination.Write(place, new(0, 0, 0, Status.WorkLimit));
    }
}
