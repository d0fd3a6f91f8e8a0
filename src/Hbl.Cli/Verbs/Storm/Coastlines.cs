using System.IO.Compression;

namespace Hbl.Cli.Verbs.Storm;

/// <summary>
/// Natural Earth's coastlines at 1:50 million, which are in the public domain. bench/coastlines.py makes the resource: for each line,
/// its count of points and then its steps east and north in hundredths of a degree, all as 16-bit integers, gzipped.
/// </summary>
internal static class Coastlines
{
    /// <summary>The stretches of coast that touch a box of degrees, whose longitudes may run past 180.</summary>
    public static List<List<(double X, double Y)>> Within(double south, double north, double west, double east)
    {
        const double Margin = 2;
        using var reader = new BinaryReader(
            new BufferedStream(
                new GZipStream(typeof(Coastlines).Assembly.GetManifestResourceStream("Coastlines")!, CompressionMode.Decompress)
            )
        );
        List<List<(double X, double Y)>> stretches = [];
        for (int count; (count = reader.ReadInt16()) > 0;)
        {
            (int x, int y, double? last) = (0, 0, null);
            for (int point = 0; point < count; point++)
            {
                (x, y) = (x + reader.ReadInt16(), y + reader.ReadInt16());
                double latitude = y / 100.0,
                    longitude = (west + east) / 2 + Math.IEEERemainder(x / 100.0 - (west + east) / 2, 360);
                bool inside =
                    latitude > south - Margin
                    && latitude < north + Margin
                    && longitude > west - Margin
                    && longitude < east + Margin;
                if (inside && !(Math.Abs(longitude - last ?? 360) < 180))
                    stretches.Add([]);
                if (inside)
                    stretches[^1].Add((longitude, latitude));
                last = inside ? longitude : null;
            }
        }

        return stretches;
    }
}
