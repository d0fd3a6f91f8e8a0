using Hbl.Tables.Text;

namespace Hbl.Tables.Writing;

/// <summary>A way to lay rows out as bytes.</summary>
internal abstract class Format
{
    public static Format Csv { get; } = new CsvFormat();

    public static Format Json { get; } = new JsonFormat();

    public static Format Table { get; } = new TableFormat();

    public static Format NetCdf { get; } = new NetCdfSpool();

    public abstract string Name { get; }

    public virtual ReadOnlySpan<byte> Footer => [];

    /// <summary>The bytes at the start of each row that the first must go without.</summary>
    public virtual int SeparatorLength => 0;

    public static Format? Named(string name) => Array.Find([Csv, Json, Table, NetCdf], format => format.Name == name);

    /// <summary>The format of a file, or of standard output for a null path.</summary>
    public static Format For(string? path, string? flag, bool toTerminal)
    {
        if (flag is not null)
        {
            return Named(flag.ToLowerInvariant()) is { } named && named != NetCdf
                ? named
                : throw new UsageException(
                    $"--format is '{flag}'; it must be csv, json or table; for NetCDF, name a file that ends in .nc"
                );
        }

        if (path is null)
            return toTerminal ? Table : Csv;
        return Path.GetExtension(path).ToLowerInvariant() switch
        {
            "" or ".csv" or ".txt" => Csv,
            ".json" => Json,
            ".nc" => NetCdf,
            var other => throw new UsageException(
                $"'{path}' ends in {other}, which is no format that hbl writes; use .csv, .json or .nc, or add --format"
            ),
        };
    }

    public abstract RowWriter CreateWriter(IReadOnlyList<Field> fields);

    public virtual byte[] Header(IReadOnlyList<Field> fields, Provenance provenance) => [];

    /// <summary>A header that names some devices besides its own, which are added to them.</summary>
    public virtual byte[] WithDevices(byte[] header, DevicesUsed devices) => header;

    /// <summary>The footer of a stream whose header has gone out without one of the devices.</summary>
    public virtual byte[] FooterWith(DevicesUsed devices) => Footer.ToArray();

    /// <summary>The stream to write this format's bytes to, so that <paramref name="target"/> gets the finished form.</summary>
    public virtual Stream Wrap(Stream target, IReadOnlyList<Field> fields) => target;
}
