using PolySolve.Generator.Analysis;
using PolySolve.Generator.Kernels;

namespace PolySolve.Generator.Emit;

/// <summary>One generated method while it is being written: its block, its graph and its names.</summary>
internal sealed class KernelMethod : IDisposable
{
    /// <summary>Hot kernels skip the JIT's unoptimised first tier, so that short runs are fast too.</summary>
    public const string Optimized = "[MethodImpl(MethodImplOptions.AggressiveOptimization)]";

    private readonly CodeWriter.Closer _closer;

    public KernelMethod(CodeWriter code, Dialect dialect, IEnumerable<string> reserved, params IEnumerable<string> header)
    {
        _closer = code.Block(header);
        Printer = new(code, dialect, new NameScope(reserved));
    }

    public Graph Graph { get; } = new();

    public GraphPrinter Printer { get; }

    /// <summary>Reads each parameter into a local of its own name.</summary>
    public ParameterArithmetic Parameters(Symbols symbols, Func<int, string> read, bool areBounds = false) =>
        new(Graph, [.. symbols.Parameters.Select((name, i) => Graph.Input(read(i), name, areBounds))]);

    /// <summary>The terms as the span <c>terms</c> holds them. Those that are plain numbers stay constants.</summary>
    public BlockArithmetic TermsFromSpan(BlockOperator blocks) => new(
        Graph,
        blocks,
        [.. blocks.Terms.Select((term, i) =>
            term.Coefficient.Constant is { } number ? Graph.Constant(number) : Graph.Input($"terms[{i}]", BlockArithmetic.NameOf(term)))]);

    /// <summary>The terms computed from the parameters.</summary>
    public BlockArithmetic TermsFrom(ParameterArithmetic parameters, BlockOperator blocks) =>
        new(Graph, blocks, [.. blocks.Terms.Select(term => parameters.Evaluate(term.Coefficient).Named(BlockArithmetic.NameOf(term)))]);

    /// <summary>Declares the terms now, ahead of a loop that uses them.</summary>
    public void Hoist(BlockArithmetic terms, BlockOperator blocks) =>
        Printer.Declare(blocks.Blocks.SelectMany(block => terms.Coefficients(block.Shift)));

    public void Dispose() => _closer.Dispose();
}
