using PolySolve.Generator.Analysis;
using static PolySolve.Generator.Syntax.TokenKind;

namespace PolySolve.Generator.Syntax;

/// <summary>The definitions of a where clause, and how they depend on one another.</summary>
internal sealed class Definitions
{
    public static readonly Definitions None = new([]);

    private readonly Dictionary<string, Definition> _byName = [];

    public Definitions(List<Definition> all)
    {
        All = all;
        if (all.Count > Limits.Definitions)
            throw new ProblemException(
                ProblemKind.PastLimit, all[Limits.Definitions].Head.Extent, $"There are more than {Limits.Definitions} definitions.");

        foreach (var definition in all)
        {
            if (_byName.ContainsKey(definition.Name))
                throw Refuse(definition.Head, $"{definition.Name} is defined twice. Remove one definition.");
            if (definition.IsImaginaryUnit && _byName.Values.Any(earlier => earlier.IsImaginaryUnit))
                throw Refuse(definition.Head, "The imaginary unit has a name already. Use that one throughout.");
            _byName[definition.Name] = definition;
        }
    }

    /// <summary>In the order of the text.</summary>
    public IReadOnlyList<Definition> All { get; }

    public IReadOnlyCollection<string> Names => _byName.Keys;

    public Definition? Find(string name) => _byName.TryGetValue(name, out var definition) ? definition : null;

    /// <summary>Refuses a definition that is circular or names the variable, and notes what each holds through the others.</summary>
    public void Resolve(Roles roles)
    {
        var done = new HashSet<Definition>();
        foreach (var definition in All)
        {
            if (definition.Name == roles.Variable)
                throw Refuse(definition.Head, $"{definition.Name} is the variable. To change the variable, use the option Substitute.");
            if (roles.Functions.Contains(definition.Name))
                throw Refuse(definition.Head, $"{definition.Name} is the unknown function, so it cannot be defined. Rename one of them.");
            Visit(definition, roles.Variable, [], done);
        }
    }

    /// <summary>The definitions that some names lead to.</summary>
    public HashSet<Definition> ReachedFrom(IEnumerable<string> names)
    {
        var reached = new HashSet<Definition>();
        for (var waiting = new Stack<string>(names); waiting.Count > 0;)
        {
            if (Find(waiting.Pop()) is not { } definition || !reached.Add(definition))
                continue;
            foreach (int i in Uses(definition))
                waiting.Push(definition.Tokens[i].Text);
        }

        return reached;
    }

    /// <summary>Refuses a definition that none of these names leads to. It is often a misspelling, which would leave a parameter.</summary>
    public void RefuseUnused(List<string> names, IEnumerable<string> parameters)
    {
        if (All.Except(ReachedFrom(names)).FirstOrDefault() is not { } unused)
            return;

        string? near = NearName.Find(unused.Name, parameters);
        string advice = near is null ? "Use it in the equation, or remove it." : $"Did you mean '{near}'?";
        throw new ProblemException(
            ProblemKind.BadDefinition, unused.Head.Extent, $"{unused.Name} is defined but never used. {advice}", near);
    }

    private static ProblemException Refuse(Token name, string message) => new(ProblemKind.BadDefinition, name.Extent, message);

    private IEnumerable<int> Uses(Definition user) => user.Tokens.Indices
        .Where(i => user.Tokens[i] is { Kind: Name } token && _byName.ContainsKey(token.Text) && !user.Formals.Contains(token.Text));

    private void Visit(Definition definition, string variable, List<Definition> path, HashSet<Definition> done)
    {
        if (done.Contains(definition))
            return;

        var t = definition.Tokens;
        definition.IsOperator = t.All.Any(token => token.Kind == Operator);
        definition.Differentiates = t.All.Any(token => token.Kind is Operator or Prime or Diff);
        bool holdsVariable = t.All.Any(token => token.Kind is Name or Operator && token.Text == variable);
        path.Add(definition);
        foreach (int i in Uses(definition))
        {
            var used = _byName[t[i].Text];
            if (path.Contains(used))
            {
                var circle = path.Skip(path.IndexOf(used)).Append(used).Select(link => link.Name);
                throw Refuse(t[i], $"This definition is circular: {string.Join(" needs ", circle)}. Write one of them out.");
            }

            Visit(used, variable, path, done);
            bool isBare = used.Formals.Count > 0 && t[t[i + 1].Kind == Prime ? i + 2 : i + 1].Kind is not (Open or Prime);
            definition.IsOperator |= used.IsOperator;
            definition.Differentiates |= used.Differentiates;
            holdsVariable |= used.HoldsVariable || isBare;
        }

        path.Remove(definition);
        done.Add(definition);
        int place = definition.Formals.ToList().IndexOf(variable);
        definition.HoldsVariable = holdsVariable && place < 0;
        definition.VariablePlace = place < 0 && definition.Formals.Count == 1 && !holdsVariable ? 0 : place;
    }
}
