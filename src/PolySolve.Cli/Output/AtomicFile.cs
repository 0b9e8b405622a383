using System.Collections.Concurrent;

namespace PolySolve.Cli.Output;

/// <summary>A file that is written under another name, and takes its place only when complete.</summary>
internal sealed class AtomicFile : IDisposable
{
    private static readonly ConcurrentDictionary<string, AtomicFile> Unfinished = [];

    private readonly string _path;
    private readonly FileStream _stream;

    public AtomicFile(string path)
    {
        var file = new FileInfo(path);
        _path = file.LinkTarget is null ? file.FullName : file.ResolveLinkTarget(returnFinalTarget: true)!.FullName;
        string folder = Path.GetDirectoryName(_path)!;
        if (folder == "/dev" || file.DirectoryName == "/dev")
            throw new InputException($"{path} is a device, which cannot be replaced. Leave out --out to print the result.");
        if (!Directory.Exists(folder) || Directory.Exists(_path))
            throw new InputException(
                Directory.Exists(_path) ? $"{path} is a folder. Name a file." : $"The folder of {path} does not exist.");

        PartialFiles.ClearStale(_path);

        // Without a buffer of its own, the stream has nothing left to write when it is abandoned on a full disk.
        _stream = new(PartialFiles.PathFor(_path), FileMode.CreateNew, FileAccess.Write, FileShare.None, bufferSize: 0);
        Unfinished[_stream.Name] = this;
    }

    public Stream Stream => _stream;

    /// <summary>Clears up for a process that must end while its work is blocked.</summary>
    public static void DeleteUnfinished()
    {
        foreach (string path in Unfinished.Keys)
            FileFault.Ignore(() => File.Delete(path));
    }

    public void Commit()
    {
        _stream.Flush(flushToDisk: true);
        _stream.Dispose();
        if (File.Exists(_path) && !OperatingSystem.IsWindows())
            File.SetUnixFileMode(_stream.Name, File.GetUnixFileMode(_path));
        File.Move(_stream.Name, _path, overwrite: true);
    }

    public void Dispose()
    {
        _stream.Dispose();
        File.Delete(_stream.Name);
        Unfinished.TryRemove(_stream.Name, out _);
    }
}
