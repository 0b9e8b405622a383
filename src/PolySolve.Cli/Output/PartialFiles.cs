using System.Text;

namespace PolySolve.Cli.Output;

/// <summary>The hidden files that results are written to. A run locks its own, so an unlocked one is from a killed run.</summary>
internal static class PartialFiles
{
    private const string Prefix = ".polysolve-";
    private const string Suffix = ".partial";

    // Locks do not reach between the nodes of every cluster, so another result's file must also be long untouched.
    private static readonly TimeSpan Abandoned = TimeSpan.FromDays(7);

    /// <summary>A new name beside the result.</summary>
    public static string PathFor(string result) =>
        Path.Combine(Path.GetDirectoryName(result)!, PrefixFor(result) + Path.GetRandomFileName() + Suffix);

    /// <summary>Deletes what killed runs have left of this result, and anything old that they have left beside it.</summary>
    public static void ClearStale(string result)
    {
        string own = PrefixFor(result);
        FileFault.Ignore(() =>
        {
            foreach (var file in new FileInfo(result).Directory!.EnumerateFiles($"{Prefix}*{Suffix}"))
            {
                if (file.Name.StartsWith(own, StringComparison.Ordinal) || DateTime.UtcNow - file.LastWriteTimeUtc > Abandoned)
                    FileFault.Ignore(() => DeleteUnlessLocked(file));
            }
        });
    }

    private static void DeleteUnlessLocked(FileInfo file)
    {
        file.Open(FileMode.Open, FileAccess.Write, FileShare.None).Dispose();
        file.Delete();
    }

    // The result's own name may be too long to add anything to.
    private static string PrefixFor(string result) => $"{Prefix}{Checksum.Name(Encoding.UTF8.GetBytes(Path.GetFileName(result)))}-";
}
