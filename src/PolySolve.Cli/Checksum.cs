using System.Buffers.Binary;

namespace PolySolve.Cli;

/// <summary>CRC-32C. Loading the library of cryptographic hashes would take longer than a look-up in the cache.</summary>
internal static class Checksum
{
    public static uint Of(ReadOnlySpan<byte> bytes)
    {
        uint sum = uint.MaxValue;
        for (; bytes.Length >= sizeof(ulong); bytes = bytes[sizeof(ulong)..])
            sum = BitOperations.Crc32C(sum, BinaryPrimitives.ReadUInt64LittleEndian(bytes));
        foreach (byte next in bytes)
            sum = BitOperations.Crc32C(sum, next);
        return ~sum;
    }

    /// <summary>The checksum as part of a file's name.</summary>
    public static string Name(ReadOnlySpan<byte> bytes) => Of(bytes).ToString("x8", CultureInfo.InvariantCulture);
}
