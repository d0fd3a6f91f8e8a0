using System.IO.Compression;

namespace Hbl.Cli.Tracks;

/// <summary>
/// Natural Earth's coastlines at 1:50 million, which are in the public domain. bench/coastlines.py makes the resource: for each
/// line, its count of points and then its steps east and north in hundredths of a degree, all as 16-bit integers, gzipped.
/// </summary>
internal static class Coastlines
{
    /// <summary>In degrees: longer than any step, so that a line does not stop short of the edge.</summary>
    private const double Margin = 2;

    private const double StepsPerDegree = 100;

    /// <summary>The stretches of coast that touch a box.</summary>
    public static List<List<(double X, double Y)>> Within(Box box)
    {
        var near = box.Widened(Margin);
        List<List<(double X, double Y)>> stretches = [];
        foreach (var line in Lines())
        {
            double? last = null;
            foreach (var (east, latitude) in line)
            {
                double longitude = box.MiddleLongitude + Math.IEEERemainder(east - box.MiddleLongitude, 360);
                if (!near.Contains(latitude, longitude))
                {
                    last = null;
                    continue;
                }

                if (last is null || Math.Abs(longitude - last.Value) >= 180)
                    stretches.Add([]);
                stretches[^1].Add((longitude, latitude));
                last = longitude;
            }
        }

        return stretches;
    }

    private static IEnumerable<(double East, double North)[]> Lines()
    {
        var packed = typeof(Coastlines).Assembly.GetManifestResourceStream("Coastlines")!;
        using var reader = new BinaryReader(new BufferedStream(new GZipStream(packed, CompressionMode.Decompress)));
        while (reader.ReadInt16() is > 0 and var count)
        {
            var line = new (double, double)[count];
            int east = 0;
            int north = 0;
            for (int point = 0; point < count; point++)
            {
                east += reader.ReadInt16();
                north += reader.ReadInt16();
                line[point] = (east / StepsPerDegree, north / StepsPerDegree);
            }

            yield return line;
        }
    }
}
