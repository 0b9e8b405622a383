using System.Security.Cryptography;
using System.Text;

namespace PolySolve.Cli.Sweeps;

/// <summary>
/// A small file beside a finished shard that tells which job and which build made it, so that a rerun never keeps the result of
/// another. Its further lines are the warnings about the shard's rows.
/// </summary>
internal sealed class Receipt(string shardPath, IReadOnlyList<string> job)
{
    private readonly string _path = Path.Combine(Path.GetDirectoryName(shardPath) ?? "", $".{Path.GetFileName(shardPath)}.done");

    public static string Digest(string path)
    {
        using var file = File.OpenRead(path);
        return Convert.ToHexString(SHA256.HashData(file));
    }

    /// <summary>The shard's warnings, or null if it has to be computed.</summary>
    public string[]? Read() =>
        File.Exists(shardPath) && File.Exists(_path) && File.ReadAllLines(_path) is [var first, .. var warnings]
            && first == Digests(warnings)
            ? warnings
            : null;

    public void Write(string[] warnings) => File.WriteAllLines(_path, [Digests(warnings), .. warnings]);

    // The warnings are in the digest, so a receipt that was cut short is not valid.
    private string Digests(string[] warnings)
    {
        string text = string.Join('\0', [Build.Identity, .. job, .. warnings]);
        return $"{Convert.ToHexString(SHA256.HashData(Encoding.UTF8.GetBytes(text)))} {Digest(shardPath)}";
    }
}
