using PolySolve.Numbers;

namespace PolySolve.Cli.Input;

/// <summary>Reads the cells of a table's numeric columns.</summary>
internal static class TableCell
{
    // What NumPy, pandas, R, Julia, Fortran, Mathematica, databases and spreadsheets write where there is no finite number.
    private static readonly HashSet<string> NoNumber = new(StringComparer.OrdinalIgnoreCase)
    {
        "", "nan", "nan(ind)", "na", "n/a", "<na>", "null", "none", "missing", "inf", "infinity", "∞", "indeterminate", "complexinfinity",
        "#n/a", "#num!", "#div/0!", "#value!", "#ref!",
    };

    /// <summary>The cell's number; NaN if the cell says that it has none; null if it cannot be read.</summary>
    public static Complex? Read(string cell) => Value.TryReadNumber(cell.Replace(',', '.'))
        ?? (NoNumber.Contains(cell.TrimStart('+', '-', '−')) ? double.NaN : null);

    /// <summary>The number of a cell that has one, without rounding.</summary>
    public static ExactComplex ReadExactly(string cell) => Value.ReadExactly(cell.Replace(',', '.'));
}
