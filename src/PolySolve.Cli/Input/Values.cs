using PolySolve.Generator;
using PolySolve.Numbers;

namespace PolySolve.Cli.Input;

/// <summary>The <c>name=value</c> arguments of a command.</summary>
internal sealed class Values
{
    private readonly Dictionary<string, Value> _byName = [];

    public Values(IEnumerable<string> arguments, IReadOnlyList<string> names)
    {
        Names = names;
        foreach (string argument in arguments)
        {
            int sign = argument.IndexOf('=');
            if (sign <= 0)
                throw new InputException(
                    "Expected name=value, with no spaces. An equation needs quotes around it.", argument, 0, argument.Length);

            string typed = argument[..sign];
            string name = names.Contains(typed) ? typed : CompiledEquation.ReadName(typed) ?? typed;
            if (!names.Contains(name))
            {
                string advice = CompiledEquation.Suggest(name, names) is { } near
                    ? $"Did you mean '{near}'?"
                    : $"It takes {(names.Count == 0 ? "no values" : string.Join(", ", names))}.";
                throw new InputException($"The command takes no value for '{name}'. {advice}", argument, 0, sign);
            }

            if (!_byName.TryAdd(name, Value.Read(argument, sign + 1)))
                throw new InputException($"'{name}' is given twice.", argument, 0, sign);
        }
    }

    private Values(IReadOnlyList<string> names, Dictionary<string, Value> byName) => (Names, _byName) = (names, byName);

    public IReadOnlyList<string> Names { get; }

    public List<string> Missing => [.. Names.Except(_byName.Keys)];

    public List<string> Ranges => [.. Names.Where(name => Find(name) is { IsRange: true })];

    public bool IsComplex => _byName.Values.Any(value => value.IsComplex);

    /// <summary>All the values as rationals, or null if one is not.</summary>
    public Rational[]? Exact => Names.All(name => this[name].Exact is not null) ? [.. Names.Select(name => this[name].Exact!.Value)] : null;

    public Complex[] Numbers => [.. Names.Select(name => this[name].First)];

    /// <summary>The same without rounding.</summary>
    public ExactComplex[] Typed => [.. Names.Select(name => this[name].TypedAt(0))];

    public IEnumerable<Value> Given => _byName.Values;

    /// <summary>The names that have one number, which no double holds.</summary>
    public List<string> Rounded => [.. Names.Where(name => Find(name) is { IsRange: false } value && value.GapAt(0) != 0)];

    public Value this[string name] => _byName[name];

    /// <summary>The values at one point of the grid of all the ranges, in which the last name varies fastest.</summary>
    public Complex[] AtGridPoint(long point) => [.. GridEntries(point).Select((entry, i) => this[Names[i]][entry])];

    /// <summary>The real parts at that point, without rounding.</summary>
    public Rational[] ExactAtGridPoint(long point) => [.. GridEntries(point).Select((entry, i) => this[Names[i]].Real[entry])];

    /// <summary>The entry of each name's range at that point.</summary>
    public long[] GridEntries(long point)
    {
        long[] entries = new long[Names.Count];
        for (int i = entries.Length - 1; i >= 0; i--)
            (point, entries[i]) = Math.DivRem(point, this[Names[i]].Column.Length);
        return entries;
    }

    public Value? Find(string name) => _byName.GetValueOrDefault(name);

    /// <summary>The values of some of the names.</summary>
    public Values Only(IReadOnlyList<string> names) => new(names, _byName.Where(pair => names.Contains(pair.Key)).ToDictionary());

    public Values Complete() =>
        Missing is [var first, ..]
            ? throw new InputException(
                $"Give a value for {string.Join(", ", Missing)}, as in {first}={(first is "pi" or "Pi" ? "3.141592653589793" : "1/2")}.")
            : this;
}
