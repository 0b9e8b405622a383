using Parquet;

namespace PolySolve.Tests.Cli;

public class FileTests : ToolTestBase
{
    [Fact]
    public async Task ParquetHoldsEveryChunk()
    {
        Succeed("eval", Exponential, "a=1:2:3 x=0:1:50000 --out @y.parquet");

        await using var reader = await ParquetReader.CreateAsync(PathOf("y.parquet"));
        var columns = new[] { "a", "x", "value" }.ToDictionary(name => name, _ => new List<double>());
        for (int i = 0; i < reader.RowGroupCount; i++)
        {
            using var group = reader.OpenRowGroupReader(i);
            foreach (var (name, column) in columns)
            {
                double[] numbers = new double[group.RowCount];
                await group.ReadAsync<double>(reader.Schema.FindDataField(name), numbers.AsMemory());
                column.AddRange(numbers);
            }
        }

        Assert.Equal((2, 150_000, 2.0, 1.0), (reader.RowGroupCount, columns["x"].Count, columns["a"][^1], columns["x"][^1]));
        Close(columns["a"].Zip(columns["x"], (a, x) => Math.Exp(a * x)), columns["value"], 1e-12);
    }
}
