using PolySolve.CompilerServices;
using PolySolve.Evaluation;
using PolySolve.Generator;

namespace PolySolve.Cli.Compilation;

/// <summary>Takes the behaviours of a command line into a declaration, and out of the compiled code.</summary>
internal static class NamedSolutions
{
    public static Declaration Declare(Declaration declaration, IEnumerable<string> behaviours) =>
        behaviours.Select((text, place) => ($"Named{place}", text)).ToList() is [_, ..] named
            ? declaration with { Solutions = new(named) }
            : declaration;

    /// <summary>The behaviour that was declared at some place.</summary>
    public static Behaviour Find(EquationKernel kernel, int place)
    {
        // The compiler puts a prefix before the name of a file-local class.
        var type = kernel.GetType().Assembly.GetTypes().Single(type =>
            type.IsSubclassOf(typeof(SolutionKernel)) && type.Name.EndsWith($"Solution{place}", StringComparison.Ordinal));
        return ((SolutionKernel)type.GetField("Instance")!.GetValue(null)!).Behaviour;
    }

    /// <summary>Sentences that tell how to name a solution after an option, with the behaviours at each irregular point.</summary>
    public static string Advice(EquationKernel kernel, string function, string option)
    {
        var points = kernel.Analysis.Topics.SelectMany(topic => topic)
            .Select(line => line.Text.Split(" is an irregular singular point, with behaviours "))
            .Where(parts => parts.Length == 2)
            .Select(parts => $" At {parts[0].Split(" = ")[^1]} the solutions behave as {parts[1].TrimEnd('.')}.");
        return $"Name a solution by its behaviour, with {option} \"{function} ~ BEHAVIOUR at POINT\".{string.Concat(points.Distinct())}";
    }
}
