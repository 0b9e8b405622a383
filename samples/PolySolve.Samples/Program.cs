using PolySolve.Samples;

string name = args.FirstOrDefault() ?? "heun-scan";
if (!Catalogue.All.TryGetValue(name, out var sample))
{
    Console.Error.WriteLine($"There is no sample '{name}'. Choose from {string.Join(", ", Catalogue.All.Keys)}.");
    return 1;
}

sample(Console.Out);
return 0;
