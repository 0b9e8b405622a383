namespace PolySolve.Samples;

/// <summary>Kiymaz's third-order equation: closed forms for any k at compile time, and for k = 2 at run time.</summary>
[Ode("y''' + x y' + k y = 0")]
public static partial class ThirdOrderClosedForm
{
    public static void Run(TextWriter output)
    {
        foreach (var line in Analysis.ClosedForms.Concat(Analysis.Coefficients))
            output.WriteLine(line);
        foreach (var form in Exact(k: 2).ClosedForms())
            output.WriteLine($"k = 2: {form} = {form.Series(terms: 8)}");
    }
}
