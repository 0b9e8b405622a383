namespace PolySolve.Series;

/// <summary>The zeros of the leading coefficient that the other coefficients do not share.</summary>
internal static class SingularPoints
{
    public static List<QuadBall> Of(OperatorKernel kernel, QuadBall[] parameters)
    {
        var domain = RoundedDomain.Instance;
        var band = new Band<QuadBall>(kernel, parameters, domain.ZeroTest).Checked();
        bool IsShared(QuadBall root, int multiplicity) => Enumerable.Range(0, band.Order).Select(band.CoefficientOf).All(coefficient =>
            Enumerable.Range(0, multiplicity)
                .All(order => domain.ZeroTest.IsZero(Dense.Evaluate(Dense.Derivative(coefficient, order), root))));
        return [.. band.RootsOfLeadingCoefficient(domain)
            .Where(root => !IsShared(root.Value, root.Multiplicity))
            .Select(root => root.Value)];
    }
}
