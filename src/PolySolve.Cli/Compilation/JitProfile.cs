using System.Runtime;

namespace PolySolve.Cli.Compilation;

/// <summary>
/// Most of a short run is .NET turning methods into machine code as they are first called. Given the list of those that the command
/// called last time, it does that ahead on another core. The list changes the time only, never a result.
/// </summary>
internal sealed class JitProfile : IDisposable
{
    private readonly UserCache _cache;
    private readonly string _key;
    private readonly string _path;
    private readonly int _length;

    public JitProfile(UserCache cache, string command)
    {
        (_cache, _key, _path) = (cache, "methods " + command, cache.ScratchPath());

        // .NET reads the file unchecked and overwrites it in place, so each run gives it a copy of its own.
        byte[] profile = cache.Read(_key) ?? [];
        try
        {
            File.WriteAllBytes(_path, profile);
        }
        catch (Exception failure) when (FileFault.Is(failure))
        {
            return;
        }

        _length = profile.Length;
        ProfileOptimization.SetProfileRoot(Path.GetDirectoryName(_path)!);
        ProfileOptimization.StartProfile(Path.GetFileName(_path));
    }

    public void Dispose()
    {
        // This ends the recording and writes it.
        ProfileOptimization.StartProfile(null);
        FileFault.Ignore(() =>
        {
            // A run that compiled an equation lists mostly the compiler. One that is much like the last is not worth a write.
            if (!_cache.HasWritten && Math.Abs(new FileInfo(_path).Length - _length) > _length / 32)
                _cache.Write(_key, File.ReadAllBytes(_path));
        });
        FileFault.Ignore(() => File.Delete(_path));
    }
}
