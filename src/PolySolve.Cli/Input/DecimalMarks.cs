using System.Text.RegularExpressions;

namespace PolySolve.Cli.Input;

/// <summary>Watches a table's numbers, so that a mark between thousands is never taken for a decimal one.</summary>
internal sealed partial class DecimalMarks(DelimitedText file, char? stated)
{
    private (char Mark, string Source)? _certain = stated is { } mark ? (mark, "--decimal") : null;
    private (char Mark, long Line, string Cell)? _first;

    public void See(string cell, long line)
    {
        foreach (char mark in ".,")
        {
            if (!cell.Contains(mark))
                continue;

            _first ??= (mark, line, cell);
            var (usual, source) = _certain ?? (_first.Value.Mark, $"row {_first.Value.Line}");
            if (mark != usual)
                throw file.Fault(
                    line,
                    $"'{cell}' has '{mark}', but {source} has '{usual}' as the decimal mark. Use one mark, and none between thousands.");
            if (_certain is null && !MayBeThousands().IsMatch(cell))
                _certain = (mark, $"row {line}");
        }
    }

    /// <summary>Throws if every number with a mark could be a whole one, and the separator does not tell.</summary>
    public void Settle()
    {
        if (_certain is null && _first is var (mark, line, cell) && mark != (file.Separator == ';' && !IsOneColumn ? ',' : '.'))
            throw file.Fault(
                line,
                $"in '{cell}' the '{mark}' may be a decimal mark or stand between thousands. If it is decimal, add --decimal '{mark}'.");
    }

    public bool IsOneColumn { get; init; }

    [GeneratedRegex("^[-+−]?[1-9][0-9]{0,2}[.,][0-9]{3}$")]
    private static partial Regex MayBeThousands();
}
