using System.Globalization;
using System.Xml.Linq;
using PolySolve.Cli.Plots;

namespace PolySolve.Tests.Cli;

public class PlotTests : ToolTestBase
{
    private const string Growth = "psi' = a psi";
    private const string Superscripts = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻";

    [Theory]
    [InlineData("eval", BesselText, "nu=0:2:3 x=0.1:9:101 --exponent nu", "nu = 2")]
    [InlineData("eval", Growth, "a=0:1:20 x=1:-1:30", "psi")]
    [InlineData("eval", Growth, "a=0:1:20 x=0:3i:30", "|psi|;Im x")]
    [InlineData("eval", Growth, "a=i x=0:3:30", "Re psi;Im psi")]
    [InlineData("eval", Growth, "a=0 x=2000:2001:9", "2000.2;2000.4;psi")]
    [InlineData("eval", Growth, "a=1 x=1:100:30 --x-scale log --y-scale log", "20;10⁴⁰")]
    [InlineData("eval", "y'' = x y", "--initial 1,0 x=-10:10:99 --y-scale symlog", "−10⁰;10⁸")]
    [InlineData("eval", "(1 - x) y' = a y", "a=1:3:20 x=0:0.99999:50", "y (clipped at the ends of this scale)")]
    [InlineData("eval", "(1 - x) y' = y", "x=2:3:5", "y")]
    [InlineData("solve", Electrons, "D=2:3:5 --for R,E --degree 1:2", "D;R;degree 2")]
    [InlineData("solve", Electrons, "D=2 --for R,E --degree 2", "Im R")]
    public void PlotsAreDrawnWithTheirLabels(string command, string equation, string options, string labels)
    {
        Succeed(command, equation, options + " --plot @p.svg");

        var texts = XDocument.Load(PathOf("p.svg")).Descendants().Where(element => element.Name.LocalName == "text");
        Assert.Superset(labels.Split(';').ToHashSet(), texts.Select(text => text.Value.Trim()).ToHashSet());
    }

    [Fact]
    public void APngHasLabelsInTheToolsOwnFont()
    {
        Succeed("eval", Growth, "a=1 x=0:1:9 --plot @p.png");

        // No machine has a font of this name, so it is found only if the tool's own file has been read.
        var typeface = ScottPlot.Fonts.GetTypeface(PlotFont.Name, bold: false, italic: false);
        using var font = new SkiaSharp.SKFont(typeface);
        using var bitmap = SkiaSharp.SKBitmap.Decode(PathOf("p.png"));
        var leftMargin = Enumerable.Range(0, bitmap.Height).SelectMany(y => Enumerable.Range(0, 20).Select(x => bitmap.GetPixel(x, y)));
        Assert.Equal("DejaVu Sans", typeface.FamilyName);
        Assert.True(font.ContainsGlyphs("−×⁻⁰¹²³⁴⁵⁶⁷⁸⁹ψ"));
        Assert.Contains(leftMargin, pixel => pixel.Red < 100);
    }

    [Theory]
    [InlineData("Linear", 2000, 2001, "2000.0 2000.2 2000.4 2000.6 2000.8 2001.0")]
    [InlineData("Linear", 0, 3.1e-20, "0 0.5×10⁻²⁰ 1.0×10⁻²⁰ 1.5×10⁻²⁰ 2.0×10⁻²⁰ 2.5×10⁻²⁰ 3.0×10⁻²⁰")]
    [InlineData("Linear", -1e25, 1.14e26, "0 0.2×10²⁶ 0.4×10²⁶ 0.6×10²⁶ 0.8×10²⁶ 1.0×10²⁶")]
    [InlineData("Log", 0.9, 60, "1 2 5 10 20 50")]
    [InlineData("Log", 1e-3, 1e2, "10⁻³ 10⁻² 10⁻¹ 10⁰ 10¹ 10²")]
    [InlineData("Symlog", -10, 1e3, "−10¹ 0 10¹ 10² 10³")]
    public void TicksAreRoundAndShort(string scale, double low, double high, string labels)
    {
        var ticks = Ticks.For(PlotAxis.Spanning(Enum.Parse<Scale>(scale), [low, high]), isHorizontal: false);

        Assert.Equal(labels.Split(' '), ticks.OrderBy(tick => tick.Value).Select(tick => tick.Label).Where(label => label != ""));
    }

    [Fact]
    public void EveryLabelIsItsTicksValueAtAnySize()
    {
        double[] sizes = [double.Epsilon, 1e-310, 3e-20, 0.007, 1, 2000, 999_999.5, 1e26, 1e300, double.MaxValue];
        double[] ratios = [-1, -1e-5, 0, 1e-200, 0.02, 0.6, 1 - 1e-7, 1 - 1e-13, 1 - 1e-16, 1];
        var axes = from scale in Enum.GetValues<Scale>()
                   from size in sizes
                   from ratio in ratios
                   from sign in new[] { -1, 1 }
                   select PlotAxis.Spanning(scale, [sign * size, sign * size * ratio]);

        Assert.All(axes, axis =>
        {
            var ticks = Ticks.For(axis, isHorizontal: true).FindAll(tick => tick.Label != "");
            Assert.InRange(ticks.Count, 2, 9);
            Assert.Distinct(ticks.Select(tick => axis.Place(tick.Value)));
            Assert.All(ticks, tick => Assert.Equal(tick.Value, Read(tick.Label)));
        });
    }

    [Theory]
    [InlineData(1)]
    [InlineData(-1)]
    [InlineData(3)]
    public void APoleLeavesColoursForTheRestOfAMap(int order)
    {
        double[] values = [.. Enumerable.Range(-50, 101).Select(i => Math.Sign(order) * Math.Pow(i / 50.0 + 1e-13, -Math.Abs(order)))];

        var (axis, isClipped) = ColorRange.Choose(null, values);

        Assert.True(isClipped);
        Assert.InRange(values.Select(value => (int)(20 * Math.Clamp(axis.Place(value), 0, 1))).Distinct().Count(), 10, 21);
        Assert.Equal((PlotAxis.Spanning(Scale.Linear, values), false), ColorRange.Choose(Scale.Linear, values));
    }

    [Fact]
    public void AFifthOfAMapIsNotClippedAway()
    {
        double[] values = [.. Enumerable.Range(0, 100).Select(i => i < 20 ? -1.0 - i : 1 + i / 100.0)];

        var (axis, _) = ColorRange.Choose(null, values);

        Assert.InRange(values.Count(value => value < axis.Low || value > axis.High), 0, 5);
    }

    [Fact]
    public void AnOrdinaryMapIsLinearAndWhole() => Assert.Equal(
        (new PlotAxis(Scale.Linear, 0, 9801, 0), false), ColorRange.Choose(null, [.. Enumerable.Range(0, 100).Select(i => 1.0 * i * i)]));

    [Fact]
    public void ALogScaleSaysWhatItLeavesOut() =>
        Assert.Contains("zero or negative, 3 in all", Run("eval", Growth, "a=1 x=-2:2:5 --plot @p.png --x-scale log").Error);

    private static double Read(string label)
    {
        string plain = string.Concat(label.Select(c => Superscripts.IndexOf(c) is >= 0 and var i ? "0123456789-"[i] : c == '−' ? '-' : c));
        int power = label.ToList().FindIndex(Superscripts.Contains);
        string text = power < 0 ? plain : $"{(label.Contains('×') ? plain[..(power - 3)] : plain[..(power - 1)])}e{plain[power..]}";
        return double.Parse(text, CultureInfo.InvariantCulture);
    }
}
