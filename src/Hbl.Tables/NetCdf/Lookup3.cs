using System.Buffers.Binary;
using System.Numerics;

namespace Hbl.Tables.NetCdf;

/// <summary>
/// Jenkins's lookup3, the checksum of HDF5. It stirs three words, whose roles go round from one rotation to the next.
/// </summary>
internal static class Lookup3
{
    private const int BlockLength = 3 * sizeof(uint);
    private static readonly int[] MixRotations = [4, 6, 8, 16, 19, 4];
    private static readonly int[] FinalRotations = [14, 11, 25, 16, 4, 14, 24];

    public static uint Hash(byte[] bytes)
    {
        uint seed = 0xDEADBEEF + (uint)bytes.Length;
        uint[] words = [seed, seed, seed];
        for (int start = 0; start < bytes.Length; start += BlockLength)
        {
            if (start > 0)
                Mix(words);
            byte[] block = new byte[BlockLength];
            Array.Copy(bytes, start, block, 0, Math.Min(BlockLength, bytes.Length - start));
            for (int word = 0; word < words.Length; word++)
                words[word] += BinaryPrimitives.ReadUInt32LittleEndian(block.AsSpan(sizeof(uint) * word));
        }

        Finish(words);
        return words[^1];
    }

    private static void Mix(uint[] words)
    {
        for (int round = 0; round < MixRotations.Length; round++)
        {
            ref uint a = ref words[round % 3];
            ref uint c = ref words[(round + 2) % 3];
            a = (a - c) ^ BitOperations.RotateLeft(c, MixRotations[round]);
            c += words[(round + 1) % 3];
        }
    }

    private static void Finish(uint[] words)
    {
        for (int round = 0; round < FinalRotations.Length; round++)
        {
            uint b = words[(round + 1) % 3];
            ref uint c = ref words[(round + 2) % 3];
            c = (c ^ b) - BitOperations.RotateLeft(b, FinalRotations[round]);
        }
    }
}
