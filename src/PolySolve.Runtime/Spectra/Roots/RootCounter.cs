namespace PolySolve.Spectra;

/// <summary>
/// All zeros of a Wronskian in a rectangle. The argument principle counts those of a cell, and cells are halved until each has one.
/// See "Complex levels" in docs/methods.md.
/// </summary>
internal sealed class RootCounter(Wronskian wronskian, double tolerance)
{
    private const int MaxEvaluations = 20_000;

    // An edge is halved this often before it counts as crossing a cut, or passing through a zero.
    private const int MaxEdgeDepth = 12;

    // A cell that cannot be counted is halved this often, to save the levels in the rest of it.
    private const int MaxRescueDepth = 5;
    private const int MaxCellDepth = 120;

    // Cells are cut off centre, since levels often lie on lines of symmetry.
    private const double Cut = 0.4871;

    // The margin round a rectangle is its diagonal over this. A prime keeps the new edges off round numbers.
    private const int MarginsPerDiagonal = 97;

    // The integral for the sum of the zeros is rough, so it need only agree to this share of the cell's diagonal.
    private const double SumTolerance = 0.02;

    // A value's relative error must be below this, since a difference over a short way gives the derivative.
    private const double NodeAccuracy = 1e-8;

    private readonly RootFinder _finder = new(wronskian, tolerance);
    private readonly Dictionary<Complex, Node?> _nodes = [];
    private readonly List<ComplexLevel> _found = [];

    /// <summary>The levels in the closed rectangle, each as often as its multiplicity, and whether they are all.</summary>
    public (List<Estimate<Complex>> Levels, bool IsComplete) In(Complex low, Complex high)
    {
        // A rectangle that is a line, or has a level on its edge, is searched with a margin.
        var margin = new Complex(1, 1) * (high - low).Magnitude / MarginsPerDiagonal;
        bool isFlat = Math.Min((high - low).Real, (high - low).Imaginary) < margin.Real / 16;
        bool needsMargin = isFlat || (Count(low, high) is null && Count(low - margin, high + margin) is not null);
        bool isComplete = needsMargin ? Search(low - margin, high + margin, 0, 0) : Search(low, high, 0, 0);
        var inside = _found.Where(zero => Holds(low, high, zero.Level.Value, zero.Level.Error))
            .SelectMany(zero => Enumerable.Repeat(zero.Level, zero.Multiplicity));
        return ([.. inside.OrderBy(level => level.Value.Real).ThenBy(level => level.Value.Imaginary)], isComplete);
    }

    private static bool Holds(Complex low, Complex high, Complex z, double slack) =>
        z.Real >= low.Real - slack && z.Real <= high.Real + slack && z.Imaginary >= low.Imaginary - slack
            && z.Imaginary <= high.Imaginary + slack;

    // Returns whether all the zeros of the cell were found.
    private bool Search(Complex low, Complex high, int depth, int failures)
    {
        double size = (high - low).Magnitude;
        var counted = Count(low, high);

        // A zero beside a pole, or a cut inside the cell, adds nothing to the count but shows in the sum of the zeros.
        if (counted is (0, var stray) && stray.Magnitude <= SumTolerance * size)
            return true;
        if (counted is (1 or 2, var sum)
            && TryKeep(_finder.Polish((low + high) / 2 + sum / counted.Value.Count, size / 1024), counted.Value))
            return true;

        failures += counted is not { Count: > 0 } ? 1 : 0;
        if (failures > MaxRescueDepth || depth == MaxCellDepth || wronskian.Evaluations > MaxEvaluations)
            return false;

        var middle = low + Cut * (high - low);
        bool isWide = (high - low).Real >= (high - low).Imaginary;
        Complex firstHigh = isWide ? new(middle.Real, high.Imaginary) : new(high.Real, middle.Imaginary);
        Complex secondLow = isWide ? new(middle.Real, low.Imaginary) : new(low.Real, middle.Imaginary);
        return Search(low, firstHigh, depth + 1, failures) & Search(secondLow, high, depth + 1, failures);

        bool TryKeep(ComplexLevel zero, (int Count, Complex Sum) expected)
        {
            bool fits = zero.Multiplicity == expected.Count && Holds(low, high, zero.Level.Value, 0)
                && ((zero.Level.Value - (low + high) / 2) * expected.Count - expected.Sum).Magnitude <= SumTolerance * size;
            if (fits)
                _found.Add(zero);
            return fits;
        }
    }

    // The number of zeros, and the sum of their offsets from the centre: the integrals of 1 and of the offset against d ln W/2πi.
    private (int Count, Complex Sum)? Count(Complex low, Complex high)
    {
        Complex[] corners = [low, new(high.Real, low.Imaginary), high, new(low.Real, high.Imaginary), low];
        Complex turns = 0, moment = 0, around = new(0, 2 * Math.PI);
        for (int edge = 0; edge < 4; edge++)
        {
            if (!Integrate(corners[edge], corners[edge + 1], (low + high) / 2, 0, ref turns, ref moment))
                return null;
        }

        return ((int)Math.Round((turns / around).Real), moment / around);
    }

    // A piece is short enough if the logarithmic derivative changes little over it, and predicts the change of the logarithm.
    private bool Integrate(Complex from, Complex to, Complex centre, int depth, ref Complex turns, ref Complex moment)
    {
        Complex way = to - from, middle = (from + to) / 2;
        if (NodeAt(from, way.Magnitude) is not { } start || NodeAt(to, way.Magnitude) is not { } end)
            return false;

        Complex predicted = (start.Slope + end.Slope) / 2 * way, bend = (end.Slope - start.Slope) * way;
        var change = end.Log - start.Log;
        change += new Complex(0, 2 * Math.PI * Math.Round((predicted - change).Imaginary / (2 * Math.PI)));
        if (depth > 0 && bend.Magnitude < 1 && (change - predicted).Magnitude < 0.1)
        {
            (turns, moment) = (turns + change, moment + (middle - centre) * change + way * bend / 12);
            return true;
        }

        return depth < MaxEdgeDepth && wronskian.Evaluations <= MaxEvaluations
            && Integrate(from, middle, centre, depth + 1, ref turns, ref moment)
            && Integrate(middle, to, centre, depth + 1, ref turns, ref moment);
    }

    private Node? NodeAt(Complex level, double length)
    {
        if (_nodes.TryGetValue(level, out var node))
            return node;

        var beside = level + Math.Max(length * 1e-5, level.Magnitude * 8 * Lane.Unit);
        WideBall? value, other;
        wronskian.Bits = 0;
        do
            (value, other) = (wronskian.At(level), wronskian.At(beside));
        while (value is { } vague && other is { } next && !(vague.Radius <= Wide.Max(vague.Floor, next.Floor) * NodeAccuracy)
            && wronskian.TryRefine());

        if (value is { } here && other is { } there && !Wide.Any(here.MayVanish))
        {
            long twos = here.Ceiling.Exponent;
            node = new(
                Complex.Log(here.Scaled(-twos).Centre) + twos * Math.Log(2), Complex.Log(RootFinder.Ratio(there, here)) / (beside - level));
        }

        return _nodes[level] = node;
    }

    /// <summary>The logarithm of the Wronskian, and its derivative.</summary>
    private sealed record Node(Complex Log, Complex Slope);
}
