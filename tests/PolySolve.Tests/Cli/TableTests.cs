using System.Text;

namespace PolySolve.Tests.Cli;

public class TableTests : ToolTestBase
{
    private const string Options = "--table @points.csv --csv";

    [Theory]
    [InlineData("utf-8", "a,x\n0.5,2\n-1.25,0.125")]
    [InlineData("utf-8", "\uFEFFsep=;\r\nx;a\r\n2;0,5\r\n;\r\n0,125;−1,25\r\n")]
    [InlineData("utf-16", "\uFEFFValues of a and x\n\n a \t x \n 1/2\t2e0 \n\n-1,25\t0,125\n")]
    [InlineData("utf-16BE", "\"a\",\"x\",\n\"0,5\",\"2\",\n\"-1,25\",\"0,125\",\n")]
    [InlineData("utf-8", "A 5\" title\n# a   x\n  5.0D-1  2\n  -1.25   .125\n")]
    [InlineData("utf-8", "A,X\n0.5,2\n-1.25,0.125")]
    [InlineData("utf-8", "A,X\na,x\n0.5,2\n-1.25,0.125")]
    public void ATableIsReadAsItWasSaved(string encoding, string text)
    {
        File.WriteAllBytes(PathOf("points.csv"), Encoding.GetEncoding(encoding).GetBytes(text));

        string csv = Succeed("eval", Exponential, Options);

        Assert.StartsWith("a,x,value,error,status\n0.5,2,", csv);
        Close(new[] { Math.E, Math.Exp(-1.25 / 8) }, ColumnOf(csv, "value"), 1e-13);
    }

    [Theory]
    [InlineData("a,x\n1,2\n\n3,two\n", "row 4: 'two' under x")]
    [InlineData("a x\n1 2\n3\n", "row 3: it has 1 cells")]
    [InlineData("a,x\n1,5,2,5\n", "row 2: it has 4 cells")]
    [InlineData("a;x\n1.250;2\n", "row 2: in '1.250' the '.' may be")]
    [InlineData("a\tx\n1,250\t2\n", "row 2: in '1,250' the ',' may be")]
    [InlineData("a;x\n0,5;1\n1.250;2\n", "row 3: '1.250' has '.', but row 2 has ','")]
    [InlineData("a,x,note\n1,2,5\" disc\n3,4,3\" disc\n", "row 2: a quote is not closed")]
    [InlineData("a,x,a\n1,2,3\n", "row 1: a is given twice")]
    [InlineData("Title\nb,x\n1,2\n", "no column for a. Add one, or give a value as in a=1. Row 2 has: b, x.")]
    [InlineData("A,A,x\n1,2,3\n", "no column for a. Some names differ only in case")]
    [InlineData("a,x,note\n1,2,café\n", "line 2: the text is not Unicode")]
    [InlineData("a,x\n", "no rows below the header")]
    public void ADoubtfulTableIsRefusedWithItsRow(string text, string cause)
    {
        File.WriteAllText(PathOf("points.csv"), text, Encoding.Latin1);

        var (code, output, error) = Run("eval", Exponential, Options);

        Assert.Equal((2, ""), (code, output));
        Assert.Contains(cause, error);
    }

    [Fact]
    public void CaseCountsWhereItTellsNamesApart()
    {
        File.WriteAllText(PathOf("points.csv"), "E,X\n2,1\n");

        Assert.Contains("no column for e.", Run("eval", "y' = e E y", Options).Error);
        Close(Math.Exp(6), ColumnOf(Succeed("eval", "y' = e E y", "e=3 " + Options), "value")[0], 1e-12);
    }

    [Theory]
    [InlineData("a,x\n1,2\n3,\n2,1\n", "")]
    [InlineData("a,x\n1,2\n3\n2,1\n", "")]
    [InlineData("a,x\n1,2\nNaN,0\n2,1\n", "--exponent a-a")]
    [InlineData("a;x\n1;2\n#N/A;-inf\n2;1\n", "--complex")]
    [InlineData("a x\n1 2\nnan NA\n2 1\n", "--initial 1")]
    [InlineData("x\n2\n\"\"\n2\n", "a=1")]
    public void ACellWithNoNumberFlagsItsRowAlone(string text, string options)
    {
        File.WriteAllText(PathOf("points.csv"), text);

        var (code, output, error) = Run("eval", Exponential, $"{Options} {options}");

        double[] values = ColumnOf(output, options == "--complex" ? "value_re" : "value");
        Assert.Equal(["Success", "InvalidInput", "Success"], TextsOf(output, "status"));
        Assert.Equal((0, double.NaN), (code, values[1]));
        Close([Math.Exp(2), Math.Exp(2)], [values[0], values[2]], 1e-12);
        Assert.Contains("row 3: there is no number under", error);
    }

    [Fact]
    public void OptionsSettleWhatAFileCannot()
    {
        File.WriteAllText(PathOf("points.csv"), "x\tnote\n1,250\tcafé\n", Encoding.Latin1);

        Assert.Contains("\n2,1.25,café,12.18249396070", Succeed("eval", Exponential, $"a=2 {Options} --decimal , --encoding windows-1252"));
    }

    [Fact]
    public void PassedTextStaysTextInASpreadsheet()
    {
        File.WriteAllText(PathOf("points.csv"), "a,x,=title,value,n\n0,0,=1+1,\"@a, \"\"b\"\"\",-5\n");

        Assert.StartsWith(
            "a,x,'=title,value,n,value_,error,status\n0,0,'=1+1,\"'@a, \"\"b\"\"\",-5,1,",
            Succeed("eval", Exponential, Options));
    }
}
