using System.Text.RegularExpressions;

namespace PolySolve.Cli.Sweeps;

/// <summary>Keeps the files of two ways of slicing a sweep from being mixed, where a reader of them all would count rows twice.</summary>
internal static partial class ShardFiles
{
    /// <summary>
    /// Slurm tells a task only of the array that it was submitted in, so a part of an earlier array looks like a smaller whole.
    /// Such a task is refused. Where the user has stated the number of shards, other files get a warning.
    /// </summary>
    public static void CheckNeighbours(string path, Shard shard, Shell shell)
    {
        if (FindOtherSlicing(path, shard.Count) is var (file, count))
        {
            string clash = $"{file} is one of {count} shards, but this run is shard {shard.Index} of {shard.Count}.";
            if (shard.ArrayTask is not null)
                throw new InputException($"{clash} {Advice($"{count}")} To slice the sweep anew, remove the earlier files first.");
            shell.Warn($"{clash} Remove the earlier files, or their rows will be there twice.");
        }
        else if (shard.ArrayTask is (Id: > 1 and var id, Count: 1))
        {
            throw new InputException($"The Slurm array holds only task {id}, which would compute the whole sweep. {Advice("n")}");
        }
    }

    private static string Advice(string count) =>
        $"To repeat a failed task, submit the whole array again, whose finished shards are skipped, or name its shard with --shard i/{count}.";

    private static (string File, int Count)? FindOtherSlicing(string path, int count)
    {
        var folder = new FileInfo(path).Directory!;
        foreach (var file in folder.Exists ? folder.EnumerateFiles() : [])
        {
            var parts = ShardName().Match(file.Name).Groups;
            if (parts["stem"].Value + parts["extension"].Value == Path.GetFileName(path)
                && int.TryParse(parts["count"].Value, out int other) && other != count)
                return (file.Name, other);
        }

        return null;
    }

    [GeneratedRegex(@"^(?<stem>.*)\.[0-9]+-of-(?<count>[0-9]+)(?<extension>\.[^.]+)$")]
    private static partial Regex ShardName();
}
