using System.Buffers.Binary;
using System.Text;

namespace PolySolve.Cli.Compilation;

/// <summary>
/// Files in the user's own cache folder, by key. An entry is its content, then its whole key, then a checksum, and is put in place
/// by a rename. So one that is damaged, or from another build, is only a miss. No fault of the cache ever fails a command.
/// </summary>
internal sealed class UserCache(string folder, string build, long maxBytes = UserCache.DefaultMaxBytes)
{
    private const long DefaultMaxBytes = 64 << 20;
    private const int DiskBlock = 4096;
    private const UnixFileMode OwnerOnly = UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute;

    /// <summary>Whether this run has had anything to add.</summary>
    public bool HasWritten { get; private set; }

    /// <summary>The cache that the environment names, or null if there is none that is safe to use.</summary>
    public static UserCache? Open(Func<string, string?> variable)
    {
        if (Root(variable) is not { } root)
            return null;

        try
        {
            // The entries are code that will be run, so nobody else may be able to write them.
            string folder = Path.GetFullPath(Path.Combine(root, "compiled"));
            bool isPrivate = OperatingSystem.IsWindows()
                ? Directory.CreateDirectory(folder).Exists
                : (Directory.CreateDirectory(folder, OwnerOnly).UnixFileMode & ~(OwnerOnly | UnixFileMode.SetGroup)) == 0;
            return isPrivate ? new(folder, $"{Build.Identity} {Environment.Version}") : null;
        }
        catch (Exception failure) when (FileFault.Is(failure))
        {
            return null;
        }
    }

    /// <summary>A new name for a working file. One that a killed run leaves behind is evicted like an entry.</summary>
    public string ScratchPath() => Path.Combine(folder, Path.GetRandomFileName() + ".scratch");

    public byte[]? Read(string key)
    {
        try
        {
            var file = new FileInfo(PathOf(key));
            if (!file.Exists || file.Length > maxBytes)
                return null;

            byte[] entry = File.ReadAllBytes(file.FullName), stamp = Stamp(key);
            var body = entry.AsSpan(0, Math.Max(0, entry.Length - sizeof(uint)));
            if (!body.EndsWith(stamp) || Checksum.Of(body) != BinaryPrimitives.ReadUInt32LittleEndian(entry.AsSpan(body.Length)))
                return null;

            MarkUsed(file);
            return body[..^stamp.Length].ToArray();
        }
        catch (Exception failure) when (FileFault.Is(failure))
        {
            return null;
        }
    }

    public void Write(string key, byte[] content) => FileFault.Ignore(() =>
    {
        HasWritten = true;
        byte[] entry = [.. content, .. Stamp(key), .. new byte[sizeof(uint)]];
        BinaryPrimitives.WriteUInt32LittleEndian(entry.AsSpan(^sizeof(uint)), Checksum.Of(entry.AsSpan(..^sizeof(uint))));
        string scratch = ScratchPath();
        try
        {
            File.WriteAllBytes(scratch, entry);
            File.Move(scratch, PathOf(key), overwrite: true);
        }
        finally
        {
            File.Delete(scratch);
            EvictLeastRecentlyUsed();
        }
    });

    private static string? Root(Func<string, string?> variable)
    {
        string? Under(string name, string rest) => variable(name) is { } path && Path.IsPathRooted(path) ? Path.Combine(path, rest) : null;
        return variable("POLYSOLVE_CACHE") switch
        {
            "off" => null,
            { Length: > 0 } chosen => chosen,
            _ when OperatingSystem.IsWindows() => Under("LOCALAPPDATA", "polysolve"),
            _ => Under("XDG_CACHE_HOME", "polysolve")
                ?? Under("HOME", OperatingSystem.IsMacOS() ? "Library/Caches/polysolve" : ".cache/polysolve"),
        };
    }

    private static void MarkUsed(FileInfo file)
    {
        if (DateTime.UtcNow - file.LastWriteTimeUtc > TimeSpan.FromHours(1))
            FileFault.Ignore(() => file.LastWriteTimeUtc = DateTime.UtcNow);
    }

    private string PathOf(string key) => Path.Combine(folder, Checksum.Name(Stamp(key)) + ".entry");

    private byte[] Stamp(string key) => Encoding.UTF8.GetBytes($"\0{build}\0{key}\0{key.Length}");

    private void EvictLeastRecentlyUsed()
    {
        long kept = 0;
        var files = new DirectoryInfo(folder).GetFiles().Where(file => file.Extension is ".entry" or ".scratch" && file.Exists);
        foreach (var file in files.OrderByDescending(file => file.LastWriteTimeUtc))
        {
            kept += Math.Max(DiskBlock, file.Length);
            if (kept > maxBytes)
                FileFault.Ignore(file.Delete);
        }
    }
}
