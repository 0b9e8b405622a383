using ScottPlot;

namespace PolySolve.Cli.Plots;

/// <summary>The font that comes with the tool, so that plots have labels on a machine with no fonts.</summary>
internal static class PlotFont
{
    public const string Name = "PolySolve";

    static PlotFont()
    {
        string path = Path.Combine(AppContext.BaseDirectory, "Plots", "Font", "DejaVuSans.ttf");
        Fonts.AddFontFile(Name, path);
        Fonts.AddFontFile(Name, path, bold: true);
        Fonts.Default = Name;
    }

    /// <summary>A plot that is made after the font has been registered.</summary>
    public static Plot NewPlot() => new();
}
