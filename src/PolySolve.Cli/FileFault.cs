namespace PolySolve.Cli;

/// <summary>Failures to read or write a file.</summary>
internal static class FileFault
{
    // .NET reports a file that has reached its size limit as a bad argument.
    public static bool Is(Exception failure) =>
        failure is IOException or UnauthorizedAccessException
            || (failure is ArgumentOutOfRangeException && failure.TargetSite?.DeclaringType == typeof(RandomAccess));

    /// <summary>Does housekeeping that no result depends on.</summary>
    public static void Ignore(Action work)
    {
        try
        {
            work();
        }
        catch (Exception failure) when (Is(failure))
        {
            // The folder may be full or read-only, or another run may hold the file or have deleted it.
        }
    }
}
