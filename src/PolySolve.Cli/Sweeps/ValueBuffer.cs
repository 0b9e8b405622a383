using System.Runtime.InteropServices;
using PolySolve.Evaluation;

namespace PolySolve.Cli.Sweeps;

/// <summary>The results of some rows, real or complex.</summary>
internal sealed class ValueBuffer(int size, bool isComplex)
{
    private readonly double[] _values = new double[isComplex ? 2 * size : size];
    private readonly double[] _derivatives = new double[isComplex ? 2 * size : size];

    public double[] Errors { get; } = new double[size];

    public Status[] Statuses { get; } = new Status[size];

    public Complex Value(int row) => Read(_values, row);

    public Complex Derivative(int row) => Read(_derivatives, row);

    public ValueBuffer Fill(EvaluationPlan plan, SweepOptions options)
    {
        static Span<Complex> Pairs(Span<double> parts) => MemoryMarshal.Cast<double, Complex>(parts);
        if (isComplex)
            plan.Run(Pairs(_values), Errors, Pairs(_derivatives), Statuses, options);
        else
            plan.Run<double>(_values, Errors, _derivatives, Statuses, options);
        return this;
    }

    public void Set(int row, Evaluation<Complex> result)
    {
        Write(_values, row, result.Value);
        Write(_derivatives, row, result.Derivative);
        (Errors[row], Statuses[row]) = (result.Error, result.Status);
    }

    private Complex Read(double[] parts, int row) => isComplex ? new Complex(parts[2 * row], parts[2 * row + 1]) : parts[row];

    private void Write(double[] parts, int row, Complex number)
    {
        if (isComplex)
            (parts[2 * row], parts[2 * row + 1]) = (number.Real, number.Imaginary);
        else
            parts[row] = number.Real;
    }
}
