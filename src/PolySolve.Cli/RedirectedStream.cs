using System.Runtime.InteropServices;

namespace PolySolve.Cli;

/// <summary>
/// Standard input or output on Unix, when it is not a terminal. The console's own stream ignores a closed pipe, so a sweep would
/// run on after its reader had gone. A file stream fails on a pipe that another program has made non-blocking. This one waits.
/// </summary>
internal sealed partial class RedirectedStream(int descriptor, CancellationToken cancellation) : Stream
{
    private const int Interrupted = 4;
    private const short Readable = 1;
    private const short Writable = 4;
    private const int PollMilliseconds = 100;

    private static readonly int WouldBlock = OperatingSystem.IsLinux() ? 11 : 35;

    public override bool CanRead => descriptor == 0;

    public override bool CanWrite => !CanRead;

    public override bool CanSeek => false;

    public override long Length => throw new NotSupportedException();

    public override long Position { get => throw new NotSupportedException(); set => throw new NotSupportedException(); }

    public override int Read(byte[] buffer, int offset, int count)
    {
        nint read;
        while ((read = ReadBytes(descriptor, buffer.AsSpan(offset, count), count)) < 0)
            WaitUntil(Readable);
        return (int)read;
    }

    public override void Write(byte[] buffer, int offset, int count) => Write(buffer.AsSpan(offset, count));

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        while (!buffer.IsEmpty)
        {
            cancellation.ThrowIfCancellationRequested();
            nint written = WriteBytes(descriptor, buffer, buffer.Length);
            if (written < 0)
                WaitUntil(Writable);
            else
                buffer = buffer[(int)written..];
        }
    }

    public override void Flush()
    {
    }

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    [LibraryImport("libc", EntryPoint = "read", SetLastError = true)]
    private static partial nint ReadBytes(int descriptor, Span<byte> buffer, nint count);

    [LibraryImport("libc", EntryPoint = "write", SetLastError = true)]
    private static partial nint WriteBytes(int descriptor, ReadOnlySpan<byte> buffer, nint count);

    [LibraryImport("libc", EntryPoint = "poll")]
    private static partial int Poll(ref PollRequest request, nuint count, int milliseconds);

    // Follows a call that failed. If the wait fails too, the next call reports the cause.
    private void WaitUntil(short readiness)
    {
        int error = Marshal.GetLastPInvokeError();
        if (error != WouldBlock && error != Interrupted)
            throw new IOException($"Standard {(CanRead ? "input" : "output")}: {Marshal.GetPInvokeErrorMessage(error)}.", error);

        var request = new PollRequest(descriptor, readiness, 0);
        _ = Poll(ref request, 1, PollMilliseconds);
        cancellation.ThrowIfCancellationRequested();
    }

    [StructLayout(LayoutKind.Sequential)]
    private readonly record struct PollRequest(int Descriptor, short Events, short ReturnedEvents);
}
