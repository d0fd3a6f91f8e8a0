using System.IO.Compression;

namespace Hbl.Storms;

/// <summary>
/// The edge of the land, from Natural Earth at 1:10 million, which is in the public domain. Lakes count as land.
/// </summary>
public static class Coastline
{
    /// <summary>
    /// The closed rings that bound the land, in degrees. A ring's last vertex repeats its first. Longitudes lie from −180 to 180,
    /// and each edge goes the short way round, across the dateline too.
    /// </summary>
    public static IEnumerable<IReadOnlyList<(double Latitude, double Longitude)>> Rings()
    {
        // bench/coastlines.py writes the grid's steps and origin as doubles. Each ring is then its count of vertices, and the
        // steps from one to the next, as zigzag varints. A count of 0 ends the list.
        using var reader = new BinaryReader(Unpack());
        double longitudeStep = reader.ReadDouble();
        double latitudeStep = reader.ReadDouble();
        double west = reader.ReadDouble();
        double south = reader.ReadDouble();
        int columnsInCircle = (int)Math.Round(360 / longitudeStep);
        while (reader.Read7BitEncodedInt() is > 0 and var count)
        {
            var ring = new (double, double)[count];
            int column = 0;
            int row = 0;
            for (int vertex = 0; vertex < count; vertex++)
            {
                column += ReadZigzag(reader);
                row += ReadZigzag(reader);
                ring[vertex] = (south + row * latitudeStep, west + column % columnsInCircle * longitudeStep);
            }

            yield return ring;
        }
    }

    private static MemoryStream Unpack()
    {
        using var packed = new GZipStream(
            typeof(Coastline).Assembly.GetManifestResourceStream("Land")!,
            CompressionMode.Decompress
        );
        var bytes = new MemoryStream();
        packed.CopyTo(bytes);
        bytes.Position = 0;
        return bytes;
    }

    private static int ReadZigzag(BinaryReader reader)
    {
        int coded = reader.Read7BitEncodedInt();
        return (coded >> 1) ^ -(coded & 1);
    }
}
