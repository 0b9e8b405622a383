using PolySolve.Batches;
using PolySolve.Cli.Compilation;
using PolySolve.CompilerServices;
using PolySolve.Evaluation;

namespace PolySolve.Cli.Sweeps;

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
    private readonly ParameterFormula.Constant? _fixedExponent;
    private readonly Dictionary<int, Complex[]> _gaps = [];

    public ValuePoints(EquationKernel kernel, Values values, PointTable? table, SolutionChoice choice, bool isComplex, Shard shard)
    {
        (_kernel, _values, _table, _choice, _hasComplexInputs) =
            (kernel, values, table, choice, values.IsComplex || table?.IsComplex == true);
        _fixedExponent = choice.Exponent as ParameterFormula.Constant;
        IsComplex = isComplex || _hasComplexInputs || choice.IsComplex;
        _grid = table is null ? Plan([.. values.Names.Select(name => values[name].Column)], kernel.Grid) : null;
        _shard = (_grid?.Points ?? new([], 0, table!.Count, IsGrid: false)).Shard(shard.Index, shard.Count);
    }

    public bool IsComplex { get; }

    /// <summary>The parameters whose exact values are part of the kernel, which ignores their doubles.</summary>
    public List<string> Compiled { get; init; } = [];

    public bool IsTable => _table is not null;

    public long Count => _shard.Count;

    /// <summary>The most rows in a chunk of this shard.</summary>
    public int Size => (int)Math.Min(Count, ChunkSize);

    private int ChunkSize => IsTable ? 1 << 15 : 1 << 17;

    private int Parts => _hasComplexInputs ? 2 : 1;

    /// <summary>Gives a frame its first columns: each name's, and then those that a table passes through.</summary>
    public void AddInputs(Frame frame, int size)
    {
        foreach (string name in _values.Names)
            frame.Add(name, new Complex[size], _hasComplexInputs);
        foreach (int place in _table?.Others ?? [])
            frame.Add(_table!.Header[place] is { Length: > 0 } title ? title : $"column{place + 1}", new string[size]);
    }

    /// <summary>The variable in one of a frame's rows.</summary>
    public Complex Argument(Frame frame, int row) => Input(frame, _values.Names.Count - 1, row);

    /// <summary>The chunks in order. The inputs of each are in the frame by the time it is returned.</summary>
    public IEnumerable<Chunk> Chunks(Frame frame)
    {
        foreach (var chunk in _table is null ? GridChunks(_grid!, frame) : TableChunks(_table, frame))
        {
            frame.Count = (int)chunk.Plan.Points.Count;
            yield return _fixedExponent is null ? WithExponents(chunk, frame) : chunk;
        }
    }

    public TypedEvaluator CreateEvaluator(bool hasDerivative) =>
        new(Size, IsComplex, _choice, hasDerivative, mayBeNearPole: IsTable || Rounding.AreLong([.. _values.Given, .. _choice.Start]));

    private Complex[] Gaps(int place) => _gaps.TryGetValue(place, out var gaps) ? gaps : _gaps[place] = new Complex[Size];

    // The inputs are the names and then the start. A table's columns are given.
    private Chunk Typed(EvaluationPlan plan, Dictionary<int, TypedInput> columns) => new(plan, [..
        _values.Names.Select(_values.Find).Concat(_choice.Start).Select((value, place) => value is null ? columns[place] : TypedInput.Of(
            place,
            value,
            value.IsRange ? plan.Points.Axes[place * plan.Request.Parts] : new(0, ""),
            plan.Points,
            Compiled.Contains(_values.Names.ElementAtOrDefault(place) ?? "") ? null : () => Gaps(place)))]);

    private Complex Input(Frame frame, int place, int row) =>
        new(frame.Fields[place * Parts].Numbers![row], _hasComplexInputs ? frame.Fields[2 * place + 1].Numbers![row] : 0);

    // The formula is evaluated once for each run of rows that share their parameters: in a grid, those of all the arguments.
    private Chunk WithExponents(Chunk chunk, Frame frame)
    {
        var (plan, points) = (chunk.Plan, chunk.Plan.Points);
        long run = IsTable ? 1 : _values[_values.Names[^1]].Column.Length;
        long origin = points.Start - points.Start % run;
        var exponents = new Complex[(points.Start + points.Count - 1 - origin) / run + 1];
        var parameters = new Complex[_values.Names.Count - 1];
        for (int i = 0; i < exponents.Length; i++)
        {
            int row = (int)Math.Max(0, origin + i * run - points.Start);
            for (int p = 0; p < parameters.Length; p++)
                parameters[p] = Input(frame, p, row);
            exponents[i] = _choice.Exponent.At(parameters);
        }

        bool[] isNotReal = Array.ConvertAll(exponents, s => !IsComplex && Complex.IsFinite(s) && s.Imaginary != 0);
        ComplexColumn column = exponents.Select((s, i) => isNotReal[i] ? Complex.NaN : s).ToArray();
        Axis[] added = [new(column.Real, "exponent", run, origin), new(column.Imaginary, "exponent", run, origin)];

        // The exponent's axes are the last.
        Axis[] axes = [.. points.Axes[..^plan.Request.Parts], .. added[..plan.Request.Parts]];
        return new(plan with { Points = points with { Axes = axes } }, chunk.Inputs, row => isNotReal[(points.Start + row - origin) / run]);
    }

    private IEnumerable<Chunk> GridChunks(EvaluationPlan grid, Frame frame)
    {
        for (long start = 0; start < Count; start += ChunkSize)
        {
            var chunk = _shard.Slice(start, Math.Min(ChunkSize, Count - start));
            for (int column = 0; column < _values.Names.Count * Parts; column++)
                chunk.Axes[column / Parts * grid.Request.Parts
                    + column % Parts].CopyTo(chunk.Start, frame.Fields[column].Numbers.AsSpan(0, (int)chunk.Count));
            yield return Typed(grid with { Points = chunk }, []);
        }
    }

    private IEnumerable<Chunk> TableChunks(PointTable table, Frame frame)
    {
        foreach (string[][] rows in table.Rows.Index().Where(row => row.Index >= _shard.Start).TakeWhile((_, i) => i < Count)
            .Select(row => row.Item).Chunk(ChunkSize))
        {
            var (columns, typed) = (new ComplexColumn[_values.Names.Count], new Dictionary<int, TypedInput>());
            foreach (var (i, name) in _values.Names.Index())
            {
                var numbers = Array.ConvertAll(rows, row => _values.Find(name)?.First ?? table.Number(row, name));
                if (_values.Find(name) is null)
                    typed[i] = TypedInput.Of(i, Array.ConvertAll(rows, row => table.Text(row, name)), numbers, Gaps(i));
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
            yield return Typed(plan with { Request = plan.Request with { SharesSteps = false } }, typed);
        }
    }

    private EvaluationPlan Plan(ComplexColumn[] columns, Func<ComplexColumn[], ComplexSweep> combine)
    {
        var sweep = combine(columns[..^1]);
        var solution = _choice.IsNamed ? SolutionSweep.With(NamedSolutions.Find(_kernel, 0), sweep.Points)
            : _choice.Initial.Length > 0 ? sweep.Initial(_choice.From.First, Array.ConvertAll(_choice.Initial, value => value.Column))
            : sweep.Local(_fixedExponent?.Value ?? 0, _choice.LogPower);
        return solution.Plan(columns[^1], IsComplex, _choice.Tolerance);
    }
}
