using System.CommandLine;
using PolySolve.Cli.Plots;

namespace PolySolve.Cli.Commands;

/// <summary>The options that ask for a plot and choose its scales.</summary>
internal sealed class PlotFlags
{
    private readonly Option<string> _file = new("--plot") { Description = "Draw the result to a .png or .svg file.", HelpName = "file" };
    private readonly Option<string> _horizontal = ScaleOption("--x-scale", "The scale of the plot's horizontal axis.");
    private readonly Option<string> _vertical =
        ScaleOption("--y-scale", "The scale of its vertical axis. symlog is logarithmic on both sides of 0.");
    private readonly Option<string> _color = ScaleOption("--color-scale", "The scale of a map's colours. By default it suits the values.");

    public PlotFlags(Command command)
    {
        foreach (var option in (Option[])[_file, _horizontal, _vertical, _color])
            command.Add(option);
    }

    /// <summary>The plot that is asked for, if any.</summary>
    public PlotOptions? Read(ParseResult line)
    {
        if (line.GetValue(_file) is { } path)
            return new(path, Read(line, _horizontal) ?? Scale.Linear, Read(line, _vertical) ?? Scale.Linear, Read(line, _color));

        return Array.Find([_horizontal, _vertical, _color], option => line.GetValue(option) is not null) is { } stray
            ? throw new InputException($"{stray.Name} needs --plot.")
            : null;
    }

    private static Option<string> ScaleOption(string name, string description) =>
        new(name) { Description = description, HelpName = "linear|log|symlog" };

    private static Scale? Read(ParseResult line, Option<string> option) => line.GetValue(option) switch
    {
        null => null,
        "linear" => Scale.Linear,
        "log" => Scale.Log,
        "symlog" => Scale.Symlog,
        var text => throw new InputException($"{option.Name} takes linear, log or symlog.", text, 0, text.Length),
    };
}
