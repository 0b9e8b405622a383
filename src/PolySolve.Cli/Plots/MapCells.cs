namespace PolySolve.Cli.Plots;

/// <summary>The grid point that is nearest to each pixel along one side of a map. On a logarithmic axis the cells are uneven.</summary>
internal sealed class MapCells
{
    public MapCells(PlotAxis axis, double[] coordinates, int pixels)
    {
        var cells = coordinates.Select(axis.Place).Index().Where(cell => !double.IsNaN(cell.Item)).OrderBy(cell => cell.Item).ToArray();
        Indices = new int[pixels];
        if (cells.Length == 0)
        {
            Array.Fill(Indices, -1);
            return;
        }

        // The outer cells reach as far beyond their points as they do inside them.
        if (cells[0].Item < cells[^1].Item)
            (Start, End) = (1.5 * cells[0].Item - 0.5 * cells[1].Item, 1.5 * cells[^1].Item - 0.5 * cells[^2].Item);
        for (int pixel = 0, nearest = 0; pixel < pixels; pixel++)
        {
            double place = Start + (End - Start) * (pixel + 0.5) / pixels;
            while (nearest + 1 < cells.Length && 2 * place > cells[nearest].Item + cells[nearest + 1].Item)
                nearest++;
            Indices[pixel] = cells[nearest].Index;
        }
    }

    /// <summary>The place on the axis where the first pixel starts.</summary>
    public double Start { get; }

    /// <summary>The place on the axis where the last pixel ends.</summary>
    public double End { get; } = 1;

    /// <summary>How far the map reaches beyond both of its outer points.</summary>
    public double Margin => Math.Min(-Start, End - 1);

    /// <summary>Each pixel's grid point, or -1 if the axis can show none.</summary>
    public int[] Indices { get; }
}
