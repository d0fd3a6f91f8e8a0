using System.Runtime.InteropServices;

namespace Hbl.Cli.Verbs.Merge;

/// <summary>Joins parts that each hold the greatest values so far on one grid.</summary>
internal static class GridParts
{
    /// <summary>Writes the first part with the greatest of all the parts' values, and gives where those start.</summary>
    public static long Join(Part[] parts, Stream target, CancellationToken cancellation)
    {
        byte[] whole = File.ReadAllBytes(parts[0].Path);
        int start = (int)parts[0].File.HeaderLength;
        int length = (int)parts[0].File.GridLength;
        var max = MemoryMarshal.Cast<byte, float>(whole.AsSpan(start, length));
        float[] other = new float[max.Length];
        foreach (var part in parts.Skip(1))
        {
            cancellation.ThrowIfCancellationRequested();
            using var stream = File.OpenRead(part.Path);
            stream.Position = part.File.HeaderLength;
            stream.ReadExactly(MemoryMarshal.AsBytes(other.AsSpan()));
            for (int cell = 0; cell < other.Length; cell++)
                max[cell] = float.MaxNumber(max[cell], other[cell]);
        }

        target.Write(whole);
        return start;
    }
}
