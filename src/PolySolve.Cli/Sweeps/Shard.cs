namespace PolySolve.Cli.Sweeps;

/// <summary>One of some consecutive slices of a sweep, numbered from 0.</summary>
internal readonly record struct Shard(int Index, int Count)
{
    public static readonly Shard Whole = new(0, 1);

    // The rank and size under Open MPI, under MPICH and Intel MPI, and under srun.
    private static readonly (string Rank, string Size)[] Launchers =
        [("OMPI_COMM_WORLD_RANK", "OMPI_COMM_WORLD_SIZE"), ("PMI_RANK", "PMI_SIZE"), ("SLURM_PROCID", "SLURM_STEP_NUM_TASKS")];

    /// <summary>The task's number and the size of its array, if the shard was taken from a Slurm array.</summary>
    public (int Id, int Count)? ArrayTask { get; private init; }

    public static Shard Read(string text, Func<string, string?> variable)
    {
        var shard = text == "auto" ? Detect(variable)
            : text.Split('/') is [var first, var second] && int.TryParse(first, out int index)
                && int.TryParse(second, out int count) ? new(index, count)
            : throw new InputException("--shard takes i/n, as in 0/4, or auto.", text, 0, text.Length);
        return shard.Index >= 0 && shard.Index < shard.Count
            ? shard
            : throw new InputException($"There is no shard {shard.Index} of {shard.Count}: they are numbered from 0 to n - 1.");
    }

    /// <summary>The shard's own file. The names of a sweep's files sort in the order of its rows.</summary>
    public string PathFor(string path) =>
        Path.ChangeExtension(
            path,
            $"{Index.ToString($"D{$"{Count}".Length}", CultureInfo.InvariantCulture)}-of-{Count}{Path.GetExtension(path)}");

    // An array task that starts several ranks splits its slice among them.
    private static Shard Detect(Func<string, string?> variable)
    {
        int? Number(string name) => variable(name) is not { Length: > 0 } text ? null
            : int.TryParse(text, out int number) ? number : throw new InputException($"{name} is '{text}', which is not a whole number.");

        var rank = Launchers.Select(
            names => (Number(names.Rank), Number(names.Size)) is (int index, int size) ? new Shard(index, size) : (Shard?)null)
            .FirstOrDefault(found => found is not null);
        if (Number("SLURM_ARRAY_TASK_ID") is not { } id)
            return rank ?? throw new InputException("--shard auto found no Slurm array and no MPI launcher. Use --shard i/n.");

        var (first, step, count) =
            (Number("SLURM_ARRAY_TASK_MIN") ?? 0, Math.Max(1, Number("SLURM_ARRAY_TASK_STEP") ?? 1), Number("SLURM_ARRAY_TASK_COUNT"));
        if (count is null || (Number("SLURM_ARRAY_TASK_MAX") is { } last && last != first + (count - 1) * step))
            throw new InputException(
                "The Slurm array has gaps, so its tasks do not number the shards. Submit the whole array, whose finished shards are skipped, or use --shard i/n.");

        var within = rank ?? Whole;
        return new(checked((id - first) / step * within.Count + within.Index), checked(count.Value * within.Count))
        {
            ArrayTask = (id, count.Value),
        };
    }
}
