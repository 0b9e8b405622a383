namespace PolySolve.Cli.Output;

/// <summary>One column of some rows: numbers or text. Its array may be longer than the rows in use.</summary>
internal sealed record Field(string Name, double[]? Numbers, string[]? Texts);

/// <summary>Some rows of a result, by column.</summary>
internal sealed class Frame(int count)
{
    public int Count { get; set; } = count;

    public List<Field> Fields { get; } = [];

    public double[] Add(string name, double[] numbers)
    {
        Fields.Add(new(Unused(name), numbers, null));
        return numbers;
    }

    public string[] Add(string name, string[] texts)
    {
        Fields.Add(new(Unused(name), null, texts));
        return texts;
    }

    /// <summary>Adds one column for real numbers, or two for complex ones.</summary>
    public void Add(string name, Complex[] numbers, bool isComplex)
    {
        Add(isComplex ? name + "_re" : name, Array.ConvertAll(numbers, number => number.Real));
        if (isComplex)
            Add(name + "_im", Array.ConvertAll(numbers, number => number.Imaginary));
    }

    // A parameter or a table's column may have the name of a result.
    private string Unused(string name) => Fields.Exists(field => field.Name == name) ? Unused(name + "_") : name;
}

/// <summary>Writes frames with the same columns as one table. There is at least one frame, which may have no rows.</summary>
internal abstract class TableWriter
{
    private bool _hasStarted;

    public void Write(Frame frame)
    {
        if (!_hasStarted)
            Start(frame);
        _hasStarted = true;
        WriteRows(frame);
    }

    public abstract void Finish();

    protected abstract void Start(Frame frame);

    protected abstract void WriteRows(Frame frame);
}
