namespace PolySolve.Spectra;

/// <summary>
/// An eigenfunction in one precision, as the profiles at both ends of its level's enclosure. Their difference measures its error.
/// The square of the norm is p k Δ′ at the meeting point, where Δ′ is the slope of the mismatch: (44) in docs/methods.md.
/// </summary>
internal abstract class NormalisedProfiles
{
    /// <summary>Two profiles that differ by this much are as alike as doubles can show.</summary>
    public const double Agreement = 32 * Lane.Unit;

    /// <summary>Where the shots meet.</summary>
    public double Centre { get; private protected set; }

    /// <summary>The profiles in the least precision that resolves them, or null.</summary>
    public static NormalisedProfiles? Of(LevelTask task, Estimate<double> level)
    {
        var weight = new Weight(task.Problem);
        var quad = new In<DoubleDouble<Lane>, Lane>(task, weight);
        if (quad.TryResolve(level, task.Problem.Well.Centre))
            return quad;

        // A level of another well shows at the deepest one only through the barrier, which takes more digits.
        double centre = quad.FindPeak(level);
        if (centre != task.Problem.Well.Centre && quad.TryResolve(level, centre))
            return quad;
        return RisingPrecision.Between(RisingPrecision.FirstBits, LevelSolver.MaxBits)
            .Select(_ => new In<BigFloat, Wide>(task, weight))
            .FirstOrDefault(profiles => profiles.TryResolve(level, centre));
    }

    /// <summary>The function at a point on one side of the centre with the error of its value, or null if no shot gets there.</summary>
    public abstract (ProfilePoint Point, Wide Error)? At(int side, double x, bool mayStartAnew);

    private sealed class In<T, R>(LevelTask task, Weight weight) : NormalisedProfiles
        where T : IMeasured<T, R>
        where R : ILanes<R>
    {
        private readonly LevelSearch<T, R> _search = new(task.Problem.Kernel);
        private readonly int _bits = T.Bits;
        private Profile<T, R>[] _profiles = [];
        private Wide _scale;

        private Mismatch<T, R> Mismatch => _search.Mismatch;

        public bool TryResolve(Estimate<double> level, double centre)
        {
            Prepare(Centre = centre);
            _search.Run(R.From(0), Lanes.All<R>(), (Signed(level), R.Create(level.Error)));
            if (!R.Any(_search.Result.IsFound))
                return false;

            var (value, error) = (_search.Result.Value, _search.Result.Error);
            _profiles = [new(Mismatch, T.AddReal(value, -error), Rounding.Down), new(Mismatch, T.AddReal(value, error), Rounding.Up)];
            var spread = T.RealPart(_profiles[1].Miss - _profiles[0].Miss);
            if (!_profiles[0].IsValid || !_profiles[1].IsValid || !Lanes.AtMost(spread, R.Create(Lane.Unit / 16)))
                return false;

            // A central difference is best where the angle changes by the cube root of the rounding.
            var step = error / spread * Wide.Exp2(-_bits / 3.0).To<R>();
            T near = Slope(value, step), far = Slope(value, step * R.From(4));
            var square = weight.Divisor / (weight.Factor(centre) * Wide.Of(T.RealPart(near) * _profiles[0].Wave));
            _scale = Wide.Sqrt(square * (task.Problem.Shape.IsSymmetric ? 0.5 : 1));
            return R.Any(Mismatch.Valid) && Lanes.AtMost(T.Magnitude(near - far), T.RealPart(near) * R.Create(Lane.Unit));
        }

        /// <summary>
        /// The point at which the product of the two shots is largest in the weight, which is where the eigenfunction lives.
        /// </summary>
        public double FindPeak(Estimate<double> level)
        {
            Prepare(task.Problem.Well.Centre);
            var (shooter, shape) = (Mismatch.Shooter, task.Problem.Shape);
            (shooter.Rounding, shooter.Accuracy) = (Rounding.Nearest, R.Create(Lane.Unit));
            shooter.SetLevel(Ball<T, R>.Exact(Signed(level)));
            Shot<T, R> lower = default, upper = default;
            shooter.Start(ref lower, shape.Lower, Mismatch.Centre, Lanes.All<R>());
            shooter.Start(ref upper, shape.Upper, Mismatch.Centre, Lanes.All<R>());
            List<(double X, double Log2)> Sizes(Shot<T, R> shot, EndShape end, T target)
            {
                var sizes = new List<(double, double)>();
                shooter.Observer = step => sizes.Add((Lanes.Get(T.RealPart(step.Position), 0), Lanes.Get(step.Exponent, 0)));
                shooter.Advance(ref shot, end, target);
                shooter.Observer = null;
                return sizes;
            }

            var (rising, falling) = (Sizes(lower, shape.Lower, upper.Position), Sizes(upper, shape.Upper, lower.Position));
            return rising.Count < 2 || falling.Count == 0 ? task.Problem.Well.Centre : rising.SkipLast(1).MaxBy(point =>
                point.Log2 + falling.MinBy(other => Math.Abs(other.X - point.X)).Log2 + weight.Factor(point.X).Log2()).X;
        }

        public override (ProfilePoint Point, Wide Error)? At(int side, double x, bool mayStartAnew)
        {
            using var precision = BigFloat.Use(_bits);
            var kept = Compare(_profiles[0].FromKept(side, x), _profiles[1].FromKept(side, x));
            return kept is var (point, error) && error <= point.Amplitude * Agreement ? kept
                : mayStartAnew ? Compare(_profiles[0].FromEnd(side, x, weight), _profiles[1].FromEnd(side, x, weight))
                : null;
        }

        private (ProfilePoint, Wide)? Compare(ProfilePoint? first, ProfilePoint? second) => first is { } low && second is { } high
            ? (new((low.Value + high.Value) * _scale * 0.5, (low.Derivative + high.Derivative) * _scale * 0.5, low.Length),
                Wide.Magnitude(low.Value - high.Value) * _scale)
            : null;

        private T Signed(Estimate<double> level) => T.Embed(R.Create(task.Problem.Shape.Sign * level.Value));

        private void Prepare(double centre)
        {
            Mismatch.Bind([task]);
            (Mismatch.Centre, Mismatch.Shooter.StepsLeft) = (R.Create(centre), LevelSolver.MaxSteps<T, R>());
        }

        private T Slope(T level, R step)
        {
            T Miss(T at) => Mismatch.At(Ball<T, R>.Exact(at), Rounding.Nearest, Profile<T, R>.Accuracy, Lanes.All<R>());
            T low = T.AddReal(level, -step), high = T.AddReal(level, step);
            return (Miss(high) - Miss(low)) / (high - low);
        }
    }
}
