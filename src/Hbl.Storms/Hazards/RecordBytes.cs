using System.Runtime.InteropServices;
using System.Text;
using Hbl.Model;

namespace Hbl.Storms.Hazards;

/// <summary>What a record is of: its sites or its grid, and all that shapes its peaks.</summary>
internal sealed record RecordPlan(IReadOnlyList<Site>? Sites, PeakMap? Grid, StormOptions Winds, HazardOptions Options);

/// <summary>
/// A record as bytes, little-endian: its signature, its plan, each storm's year, and then each store's peaks. Version 2 adds a
/// map's land to the plan, and each storm's hash to its year.
/// </summary>
internal static class RecordBytes
{
    public const int CurrentVersion = 2;

    /// <summary>The signature and the plan.</summary>
    public static byte[] Of(RecordPlan plan)
    {
        using var bytes = new MemoryStream();
        using var writer = new BinaryWriter(bytes);
        writer.Write(Signature(CurrentVersion));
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
            writer.Write(grid.LandSurface is not null);
            if (grid.LandSurface is { } land)
            {
                // The mask is stored, since the stores follow from it, and a later coastline may differ.
                Write(writer, land);
                writer.Write(MemoryMarshal.AsBytes(grid.Land.AsSpan()));
            }
        }

        return bytes.ToArray();
    }

    /// <exception cref="InvalidDataException">The bytes are no record.</exception>
    public static int ReadVersion(BinaryReader reader)
    {
        byte[] signature = reader.ReadBytes(Signature(CurrentVersion).Length);
        for (int version = 1; version <= CurrentVersion; version++)
        {
            if (signature.SequenceEqual(Signature(version)))
                return version;
        }

        throw new InvalidDataException("the bytes are no hazard record that this release can read; give what Write wrote");
    }

    public static RecordPlan ReadPlan(BinaryReader reader, int version)
    {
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
        return sites.Length > 0 ? new(sites, null, winds, options) : new(null, ReadGrid(reader, version), winds, options);
    }

    public static void WriteStorms(BinaryWriter writer, StormYears storms, List<PeakStore> stores)
    {
        writer.Write(storms.Length);
        for (int storm = 0; storm < storms.Length; storm++)
        {
            writer.Write(storms[storm].Year);
            writer.Write(storms[storm].Hash);
        }

        foreach (var store in stores)
        {
            for (int cell = 0; cell < store.Thresholds.Values.Length; cell++)
            {
                var peaks = store.PeaksAt(cell);
                writer.Write(peaks?.Count ?? 0);
                writer.Write(peaks is null ? [] : peaks.Bytes);
            }
        }
    }

    /// <summary>Adds the storms that are not held yet.</summary>
    public static void ReadStorms(BinaryReader reader, int version, StormYears storms, List<PeakStore> stores)
    {
        var stored = new StormEntry[reader.ReadInt32()];
        for (int storm = 0; storm < stored.Length; storm++)
            stored[storm] = new(reader.ReadInt32(), version > 1 ? reader.ReadUInt64() : 0);
        int[] numbers = storms.Join(stored);
        foreach (var store in stores)
        {
            for (int cell = 0; cell < store.Thresholds.Values.Length; cell++)
            {
                for (int left = reader.ReadInt32(); left > 0; left--)
                {
                    double speed = store.IsSite ? reader.ReadDouble() : reader.ReadSingle();
                    int number = numbers[reader.ReadInt32()];
                    if (number != StormYears.Held)
                        store.Add(cell, new(speed, number));
                }
            }

            store.Settle();
        }
    }

    /// <summary>It names the layout, and with it the lattice and the order of the stores.</summary>
    private static byte[] Signature(int version) => Encoding.ASCII.GetBytes(Invariant($"hbl peaks {version}\n"));

    private static PeakMap ReadGrid(BinaryReader reader, int version)
    {
        double[] latitudes = ReadNumbers(reader);
        double[] longitudes = ReadNumbers(reader);
        double spacing = reader.ReadDouble();
        var surface = ReadSurface(reader);
        var landSurface = version > 1 && reader.ReadBoolean() ? ReadSurface(reader) : null;
        bool[]? land = landSurface is null ? null : new bool[latitudes.Length * longitudes.Length];
        reader.ReadExactly(MemoryMarshal.AsBytes(land.AsSpan()));
        return new(latitudes, longitudes, spacing, heights: 1)
        {
            Surface = surface,
            LandSurface = landSurface,
            Land = land,
        };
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
