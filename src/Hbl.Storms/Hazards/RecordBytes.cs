using Hbl.Model;

namespace Hbl.Storms.Hazards;

/// <summary>What a record is of: its sites or its grid, and all that shapes its peaks.</summary>
internal sealed record RecordPlan(IReadOnlyList<Site>? Sites, PeakMap? Grid, StormOptions Winds, HazardOptions Options);

/// <summary>A record as bytes, little-endian: its plan, each storm's year, and then each sheet's peaks.</summary>
internal static class RecordBytes
{
    /// <summary>It names the layout, and with it the lattice and the order of the sheets.</summary>
    private static ReadOnlySpan<byte> Signature => "hbl peaks 1\n"u8;

    public static byte[] Of(RecordPlan plan)
    {
        using var bytes = new MemoryStream();
        using var writer = new BinaryWriter(bytes);
        writer.Write(Signature);
        Write(writer, plan.Winds.Heights);
        writer.Write((int)plan.Winds.Averaging);
        writer.Write(plan.Winds.Range);
        writer.Write(plan.Options.Years);
        Write(writer, plan.Options.Periods);
        writer.Write(plan.Options.Pool);
        writer.Write(plan.Sites?.Count ?? 0);
        foreach (var site in plan.Sites ?? [])
        {
            writer.Write(site.Latitude);
            writer.Write(site.Longitude);
            writer.Write(site.Name ?? "");
            Write(writer, site.Surface);
        }

        if (plan.Grid is { } grid)
        {
            Write(writer, grid.Latitudes);
            Write(writer, grid.Longitudes);
            writer.Write(grid.Spacing);
            Write(writer, grid.Surface);
        }

        return bytes.ToArray();
    }

    /// <exception cref="InvalidDataException">The bytes are no record.</exception>
    public static RecordPlan ReadPlan(BinaryReader reader)
    {
        if (!Signature.SequenceEqual(reader.ReadBytes(Signature.Length)))
            throw new InvalidDataException("the bytes are no hazard record that this release can read; give what Write wrote");
        var winds = new StormOptions
        {
            Heights = ReadNumbers(reader),
            Averaging = (Averaging)reader.ReadInt32(),
            Range = reader.ReadDouble(),
        };
        var options = new HazardOptions
        {
            Years = reader.ReadInt32(),
            Periods = ReadNumbers(reader),
            Pool = reader.ReadDouble(),
        };
        Site[] sites = [.. Enumerable.Range(0, reader.ReadInt32()).Select(_ => ReadSite(reader))];
        if (sites.Length > 0)
            return new(sites, null, winds, options);
        var grid = new PeakMap(ReadNumbers(reader), ReadNumbers(reader), reader.ReadDouble(), heights: 1)
        {
            Surface = ReadSurface(reader),
        };
        return new(null, grid, winds, options);
    }

    public static void WriteStorms(BinaryWriter writer, StormYears storms, List<Sheet> sheets)
    {
        writer.Write(storms.Length);
        for (int storm = 0; storm < storms.Length; storm++)
            writer.Write(storms.YearOf(storm));
        foreach (var sheet in sheets)
        {
            for (int cell = 0; cell < sheet.Floors.Values.Length; cell++)
            {
                var peaks = sheet.PeaksAt(cell);
                writer.Write(peaks?.Count ?? 0);
                writer.Write(peaks is null ? [] : peaks.Bytes);
            }
        }
    }

    /// <summary>Adds the storms that are not held yet.</summary>
    public static void ReadStorms(BinaryReader reader, StormYears storms, List<Sheet> sheets)
    {
        bool[] isNew = new bool[reader.ReadInt32()];
        for (int storm = 0; storm < isNew.Length; storm++)
            isNew[storm] = reader.ReadInt32() is not StormYears.Absent and var year && storms.TryAdd(storm, year);
        foreach (var sheet in sheets)
        {
            for (int cell = 0; cell < sheet.Floors.Values.Length; cell++)
            {
                for (int left = reader.ReadInt32(); left > 0; left--)
                {
                    var peak = new KeptPeak(sheet.IsSite ? reader.ReadDouble() : reader.ReadSingle(), reader.ReadInt32());
                    if (isNew[peak.Storm])
                        sheet.Add(cell, peak);
                }
            }

            sheet.Settle();
        }
    }

    private static void Write(BinaryWriter writer, IReadOnlyList<double> numbers)
    {
        writer.Write(numbers.Count);
        foreach (double number in numbers)
            writer.Write(number);
    }

    private static void Write(BinaryWriter writer, MixingLength surface) => writer.Write(surface.Roughness ?? 0);

    private static double[] ReadNumbers(BinaryReader reader) =>
        [.. Enumerable.Range(0, reader.ReadInt32()).Select(_ => reader.ReadDouble())];

    private static MixingLength ReadSurface(BinaryReader reader) =>
        reader.ReadDouble() is > 0 and var roughness ? MixingLength.Over(roughness) : MixingLength.Sea;

    private static Site ReadSite(BinaryReader reader) =>
        new(reader.ReadDouble(), reader.ReadDouble())
        {
            Name = reader.ReadString() is [_, ..] name ? name : null,
            Surface = ReadSurface(reader),
        };
}
