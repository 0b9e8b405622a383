using System.CommandLine;
using PolySolve.CompilerServices;
using PolySolve.Continuation;
using PolySolve.Numbers;

namespace PolySolve.Cli.Commands;

/// <summary>What the commands share that take <c>--digits</c>.</summary>
internal static class DigitsOption
{
    /// <summary>The number of digits, or null if none is asked for. Some other options cannot go with it.</summary>
    public static int? Read(ParseResult line, Option<string> option, params Option[] excluded)
    {
        if (line.GetValue(option) is not { } text)
            return null;
        if (Array.Find(excluded, other => line.GetResult(other) is { Implicit: false }) is { } clash)
            throw new InputException($"{option.Name} cannot go with {clash.Name}.");

        return int.TryParse(text, CultureInfo.InvariantCulture, out int digits) && digits >= 1 && digits <= ExactSolution.MaxDigits
            ? digits
            : throw new InputException($"{option.Name} takes a whole number from 1 to {ExactSolution.MaxDigits}.", text, 0, text.Length);
    }

    /// <summary>The equation for some typed numbers, which start with its parameters.</summary>
    public static ExactOperator Bind(EquationKernel kernel, ExactComplex[] typed)
    {
        var parameters = typed[..kernel.Parameters.Count];
        return Array.FindIndex(parameters, value => value.Imaginary.Sign != 0) is >= 0 and var place
            ? throw new InputException($"With --digits the parameters must be real, and {kernel.Parameters[place]} is not.")
            : kernel.Exact(Array.ConvertAll(parameters, value => value.Real)).Operator;
    }

    /// <summary>
    /// Adds the certain digits as text, so that no format rounds them, and a power of ten that bounds the error of that text.
    /// </summary>
    public static void AddColumns(Frame frame, PreciseNumber[] numbers, bool isComplex)
    {
        var parts = Array.ConvertAll(numbers, number => number.ToStrings());
        frame.Add(isComplex ? "value_re" : "value", Array.ConvertAll(parts, part => part.Real));
        if (isComplex)
            frame.Add("value_im", Array.ConvertAll(parts, part => part.Imaginary));
        frame.Add("error", Array.ConvertAll(numbers, number => number.ErrorOfStrings()));
    }
}
