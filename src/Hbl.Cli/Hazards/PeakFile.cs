using System.Text;
using Hbl.Cli.Runs;
using Hbl.Gpu.Host;
using Hbl.Storms;
using Hbl.Tables.Reading;

namespace Hbl.Cli.Hazards;

/// <summary>
/// A checkpoint or a shard of <c>hbl hazard</c>. Some of a record's storms give no true wind, so this holds only their peaks.
/// </summary>
internal static class PeakFile
{
    /// <summary>What a <see cref="FileEntry"/> calls it.</summary>
    public const string Format = "peaks";

    private static ReadOnlySpan<byte> Title => "# The peaks of some of the storms of hbl hazard. hbl merge gives the winds.\n"u8;

    public static FileEntry Write(string path, HazardResult result)
    {
        using var file = new FileStream(path, FileMode.Create, FileAccess.ReadWrite, FileShare.None, bufferSize: 1 << 16);
        using var writer = new BinaryWriter(file);
        writer.Write(Title);
        writer.Write(result.Origin.Devices.ToString());
        writer.Write((int)result.Origin.Precision);
        writer.Write(result.Origin.Years);
        writer.Write(result.Origin.Storms);
        long start = file.Position;
        result.Record.Write(file);

        // These come last, where the format allows more.
        foreach (var (name, value) in result.Origin.Inputs)
        {
            writer.Write(name);
            writer.Write((string)value);
        }

        file.Flush(flushToDisk: true);
        file.Position = 0;
        return new(Content.Summary, Format, start, file.Length, Checksum.Of(file));
    }

    public static HazardResult Read(string path, CancellationToken cancellation)
    {
        using var file = File.OpenRead(path);
        using var reader = new BinaryReader(file, Encoding.UTF8);
        file.Position = Title.Length;
        var origin = new HazardOrigin(
            new(reader.ReadString()),
            (Precision)reader.ReadInt32(),
            reader.ReadString(),
            reader.ReadString()
        );
        var record = HazardRecord.Read(file);
        List<(string, object)> inputs = [];
        while (file.Position < file.Length)
            inputs.Add((reader.ReadString(), reader.ReadString()));
        return new(record, origin with { Inputs = [.. inputs] }, cancellation);
    }

    /// <summary>Adds a file's storms to a record.</summary>
    public static void Join(string path, FileEntry description, HazardRecord record)
    {
        using var file = File.OpenRead(path);
        file.Position = description.HeaderLength;
        record.Join(file);
    }
}
