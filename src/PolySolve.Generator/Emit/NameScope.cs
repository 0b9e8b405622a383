namespace PolySolve.Generator.Emit;

/// <summary>Hands out the names of one method's locals, so that no parameter's name can clash with them.</summary>
internal sealed class NameScope(params IEnumerable<string> reserved)
{
    private static readonly HashSet<string> Keywords =
    [
        .. ("abstract as await base bool break byte case catch char checked class const continue decimal default delegate do double else enum event "
        + "explicit extern false field finally fixed float for foreach goto if implicit in int interface internal is lock long namespace nameof new null "
        + "object operator out override params private protected public readonly ref return sbyte scoped sealed short sizeof stackalloc static string "
        + "struct switch this throw true try typeof uint ulong unchecked unsafe ushort using var virtual void volatile when while with").Split(' '),
    ];

    private readonly HashSet<string> _taken = [.. reserved, "T", "R", "Vector", "Vector512", "Avx512F", "Rational", "Math", "nint"];

    public static string Escape(string name) =>
        Keywords.Contains(name) || name.StartsWith("__", StringComparison.Ordinal) ? "@" + name : name;

    public string Take(string wanted)
    {
        string name = wanted;
        for (int i = 2; !_taken.Add(name); i++)
            name = $"{wanted}_{i}";
        return Escape(name);
    }
}
