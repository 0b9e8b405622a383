using System.Security.Cryptography;
using System.Text;

namespace PolySolve.Cli.Sweeps;

/// <summary>A small file beside a finished shard that tells which job made it, so that a rerun never keeps the result of another.</summary>
internal sealed class Receipt(string shardPath, IEnumerable<string> job)
{
    private readonly string _path = Path.Combine(Path.GetDirectoryName(shardPath) ?? "", $".{Path.GetFileName(shardPath)}.done");

    // A later version may correct a result, so it starts afresh.
    private readonly string _job = Convert.ToHexString(
        SHA256.HashData(Encoding.UTF8.GetBytes(string.Join('\0', job.Append($"{typeof(Rational).Module.ModuleVersionId}")))));

    public bool IsValid => File.Exists(shardPath) && File.Exists(_path) && File.ReadAllText(_path) == Content;

    private string Content => $"{_job} {Digest(shardPath)}\n";

    public static string Digest(string path)
    {
        using var file = File.OpenRead(path);
        return Convert.ToHexString(SHA256.HashData(file));
    }

    public void Write() => File.WriteAllText(_path, Content);
}
