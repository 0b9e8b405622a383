using System.CommandLine;
using PolySolve.Cli.Plots;
using PolySolve.Cli.Sweeps;

namespace PolySolve.Cli.Commands;

/// <summary>What the commands share that stream rows: threads, shards, progress and plots.</summary>
internal abstract class SweepCommand : EquationCommand
{
    private readonly Option<string> _threads;

    protected SweepCommand(string name, string description)
        : base(name, description, "Then its values: a=1/2, b=1+2i, or a range c=0:1:101.", Enum.GetValues<Format>())
    {
        Plot = new(this);
        ShardText =
            Option<string>("--shard", "Compute slice i of n, from 0, into its own file. auto reads Slurm's or MPI's numbering.", "i/n");
        _threads = Option<string>("--threads", "The most threads to use. By default there is one for each core.", "n");
    }

    protected PlotFlags Plot { get; }

    protected Option<string> ShardText { get; }

    /// <summary>
    /// Streams the rows of a shard, unless the same job has finished it already.
    /// <paramref name="table"/> is a file that the rows depend on.
    /// </summary>
    protected void Stream(Request request, string? table, Func<Shard, IRowSource> open)
    {
        var (line, shell) = (request.Line, request.Shell);
        string? path = line.GetValue(Out);
        if (line.GetValue(ShardText) is not { } text)
        {
            Array.ForEach(Compute(request, table, path, () => open(Shard.Whole)), shell.Warn);
            return;
        }

        var shard = Shard.Read(text, shell.Variable);
        if (path is null || Plot.Read(line) is not null)
            throw new InputException("--shard needs --out, and cannot go with --plot.");

        ShardFiles.RefusePartOfArray(path, shard);
        string own = shard.PathFor(path);
        var receipt = new Receipt(own, [.. Job(request), table is null ? "" : Receipt.Digest(table)]);
        if (receipt.Read() is { } warnings)
        {
            PartialFiles.ClearStale(own);
            shell.Error.WriteLine($"{own} is finished already.");
        }
        else
        {
            warnings = Compute(request, table, own, () => open(shard));
            receipt.Write(warnings);
        }

        Array.ForEach(warnings, shell.Warn);
        ShardFiles.WarnOfOtherSlicing(path, shard, shell);
    }

    /// <summary>Writes the rows and draws the plot, and returns the warnings about the rows.</summary>
    private string[] Compute(Request request, string? table, string? path, Func<IRowSource> open)
    {
        int threads = WholeNumber(request.Line, _threads, least: 1) ?? Environment.ProcessorCount;
        if (table is not null && path is not null && Path.GetFullPath(table) == Path.GetFullPath(path))
            throw new InputException("--out names the table that is being read. Choose another file.");

        using var destination = Open(request, path);
        using var picture = Plot.Read(request.Line) is { } plot ? new Picture(plot, request.Shell) : null;
        var source = open();
        if (picture is not null && source.Count > Picture.MaxPoints)
            throw new InputException($"A plot takes at most {Picture.MaxPoints} points, and this sweep has {source.Count}.");
        if (picture is not null)
            source.PrepareToDraw();

        bool showsRows = picture is null || destination.IsFile || destination.Format != Format.Text;
        WriteRows(request, source, showsRows ? destination : null, threads);
        if (picture is not null)
            source.Draw(picture);
        destination.Commit();
        picture?.Commit();
        return [.. source.Warnings];
    }

    private static void WriteRows(Request request, IRowSource source, Destination? destination, int threads)
    {
        var options = new SweepOptions { Cancellation = request.Shell.Cancellation, MaxThreads = threads };
        var writer = destination?.OpenTable();

        // Rows that go to the screen are their own sign of progress.
        var shell = destination is { IsFile: false } && !Console.IsOutputRedirected
            ? request.Shell with { HasTerminal = false }
            : request.Shell;
        shell.WithProgress($"{source.Count} points", progress =>
        {
            // An empty frame only tells the columns, and is written if no other comes.
            Frame? empty = null;
            bool hasRows = false;
            foreach (var frame in source.Frames(options, progress))
            {
                (empty, hasRows) = (frame, hasRows || frame.Count > 0);
                if (frame.Count > 0)
                    writer?.Write(frame);
            }

            if (!hasRows)
                writer?.Write(empty!);
        });
        writer?.Finish();
    }

    // Everything that the rows depend on. Threads and the way the shard was named change nothing.
    private IEnumerable<string> Job(Request request) =>
    [
        Name, request.Equation.Key, .. request.Arguments.Order(StringComparer.Ordinal),
        .. Options.Except([_threads, ShardText, Out]).Select(
            option => request.Line.GetResult(option) is { Implicit: false } given ? $"{option.Name} {string.Join(' ', given.Tokens)}" : ""),
    ];
}
