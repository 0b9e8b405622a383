using System.Text.RegularExpressions;

namespace PolySolve.Cli.Sweeps;

/// <summary>Keeps the files of two ways of slicing a sweep from being mixed, where a reader of them all would count rows twice.</summary>
internal static partial class ShardFiles
{
    /// <summary>
    /// Slurm tells a task only of the array that it was submitted in, so a part of an earlier array looks like a smaller whole.
    /// </summary>
    public static void RefusePartOfArray(string path, Shard shard)
    {
        if (shard.ArrayTask is not null && FindOtherSlicing(path, shard.Count) is var (file, count))
            throw new InputException($"{Clash(file, count, shard)} {Advice($"{count}")} To slice anew, remove the earlier files.");
        if (shard.ArrayTask is (Id: > 1 and var id, Count: 1))
            throw new InputException($"The Slurm array holds only task {id}, which would compute the whole sweep. {Advice("n")}");
    }

    /// <summary>This comes after the work, since the other files may have been finished meanwhile.</summary>
    public static void WarnOfOtherSlicing(string path, Shard shard, Shell shell)
    {
        if (FindOtherSlicing(path, shard.Count) is var (file, count))
            shell.Warn($"{Clash(file, count, shard)} Remove one set of files, or their rows will be there twice.");
    }

    private static string Clash(string file, int count, Shard shard) =>
        $"{file} is one of {count} shards, but this run is shard {shard.Index} of {shard.Count}.";

    private static string Advice(string count) =>
        "To repeat a failed task, submit the whole array again, whose finished shards are skipped, "
            + $"or name its shard with --shard i/{count}.";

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
