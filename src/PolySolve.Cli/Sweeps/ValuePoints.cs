using PolySolve.Batches;
using PolySolve.CompilerServices;
using PolySolve.Evaluation;

namespace PolySolve.Cli.Sweeps;

/// <summary>
/// Which solution to evaluate: from initial values if there are any, else the series with an exponent, or with a parameter's value for one.
/// </summary>
internal sealed record SolutionChoice(
    Complex Exponent, string? ExponentParameter, int LogPower, Complex From, Complex[] Initial, double Tolerance)
{
    public bool IsComplex => Initial.Append(From).Append(Exponent).Any(number => number.Imaginary != 0);
}

/// <summary>One shard of the points of a grid or a table, in chunks. The last name is the variable.</summary>
internal sealed class ValuePoints
{
    private readonly EquationKernel _kernel;
    private readonly Values _values;
    private readonly PointTable? _table;
    private readonly SolutionChoice _choice;
    private readonly EvaluationPlan? _grid;
    private readonly PointSet _shard;
    private readonly bool _hasComplexInputs;

    public ValuePoints(EquationKernel kernel, Values values, PointTable? table, SolutionChoice choice, bool isComplex, Shard shard)
    {
        (_kernel, _values, _table, _choice, _hasComplexInputs) =
            (kernel, values, table, choice, values.IsComplex || table?.IsComplex == true);
        IsComplex = isComplex || _hasComplexInputs || choice.IsComplex;
        _grid = table is null ? Plan([.. values.Names.Select(name => values[name].Column)], kernel.Grid) : null;
        _shard = (_grid?.Points ?? new([], 0, table!.Count, IsGrid: false)).Shard(shard.Index, shard.Count);
    }

    public bool IsComplex { get; }

    public bool IsTable => _table is not null;

    public long Count => _shard.Count;

    public int ChunkSize => IsTable ? 1 << 15 : 1 << 17;

    private int Parts => _hasComplexInputs ? 2 : 1;

    /// <summary>Gives a frame its first columns: each name's, and then those that a table passes through.</summary>
    public void AddInputs(Frame frame, int size)
    {
        foreach (string name in _values.Names)
            frame.Add(name, new Complex[size], _hasComplexInputs);
        foreach (int place in _table?.Others ?? [])
            frame.Add(_table!.Header[place] is { Length: > 0 } title ? title : $"column{place + 1}", new string[size]);
    }

    /// <summary>The real part of the variable in one of a frame's rows.</summary>
    public double Argument(Frame frame, int row) => frame.Fields[(_values.Names.Count - 1) * Parts].Numbers![row];

    /// <summary>The work of each chunk, after its inputs have been put in the frame.</summary>
    public IEnumerable<EvaluationPlan> Chunks(Frame frame) => _table is null ? GridChunks(_grid!, frame) : TableChunks(_table, frame);

    private IEnumerable<EvaluationPlan> GridChunks(EvaluationPlan grid, Frame frame)
    {
        for (long start = 0; start < Count; start += ChunkSize)
        {
            var chunk = _shard.Slice(start, Math.Min(ChunkSize, Count - start));
            for (int column = 0; column < _values.Names.Count * Parts; column++)
                chunk.Axes[column / Parts * grid.Request.Parts
                    + column % Parts].CopyTo(chunk.Start, frame.Fields[column].Numbers.AsSpan(0, (int)chunk.Count));
            yield return grid with { Points = chunk };
        }
    }

    private IEnumerable<EvaluationPlan> TableChunks(PointTable table, Frame frame)
    {
        foreach (string[][] rows in table.Rows.Index().Where(row => row.Index >= _shard.Start).TakeWhile((_, i) => i < Count)
            .Select(row => row.Item).Chunk(ChunkSize))
        {
            var columns = new ComplexColumn[_values.Names.Count];
            foreach (var (i, name) in _values.Names.Index())
            {
                var numbers = Array.ConvertAll(rows, row => _values.Find(name)?.First ?? table.Number(row, name));
                columns[i] = _hasComplexInputs ? numbers : (ComplexColumn)Array.ConvertAll(numbers, number => number.Real);
                columns[i].Real.CopyTo(0, frame.Fields[i * Parts].Numbers.AsSpan(0, rows.Length));
                if (_hasComplexInputs)
                    columns[i].Imaginary.CopyTo(0, frame.Fields[2 * i + 1].Numbers.AsSpan(0, rows.Length));
            }

            foreach (var (i, place) in table.Others.Index())
                Array.ConvertAll(rows, row => row.ElementAtOrDefault(place) ?? "")
                    .CopyTo(frame.Fields[columns.Length * Parts + i].Texts!, 0);

            // Shared steps would make a point's last bits depend on the size of its chunk.
            var plan = Plan(columns, _kernel.Over);
            yield return plan with { Request = plan.Request with { SharesSteps = false } };
        }
    }

    private EvaluationPlan Plan(ComplexColumn[] columns, Func<ComplexColumn[], ComplexSweep> combine)
    {
        var sweep = combine(columns[..^1]);
        var solution = _choice.Initial.Length > 0
            ? sweep.Initial(_choice.From, [.. _choice.Initial.Select(value => (ComplexColumn)value)])
            : sweep.Local(_choice.Exponent, _choice.LogPower);
        var plan = solution.Plan(columns[^1], IsComplex, _choice.Tolerance);
        if (_choice.ExponentParameter is not { } name)
            return plan;

        Axis[] axes = [.. plan.Points.Axes];
        Array.Copy(axes, Array.FindIndex(axes, axis => axis.Name == name), axes, columns.Length * plan.Request.Parts, plan.Request.Parts);
        return plan with { Points = plan.Points with { Axes = axes } };
    }
}
