using System.Text.Json;
using System.Text.Json.Serialization;
using Hbl.Cli.Shell;
using Hbl.Tables.Reading;
using Hbl.Tables.Text;
using Hbl.Tables.Writing;

namespace Hbl.Cli.Runs;

/// <summary>
/// The JSON file beside a result that says which run wrote it and how far that got. Resuming and merging rely on it.
/// </summary>
/// <param name="Fingerprint">A checksum of the inputs and of every setting that shapes the result.</param>
/// <param name="Shard">The part, from 0.</param>
/// <param name="Shards">The number of parts.</param>
/// <param name="Through">The number up to which every item of the part is written.</param>
/// <param name="Finished">Whether the run reached its end.</param>
/// <param name="Counts">The items written, by status.</param>
/// <param name="Tables">The checksum of each side file used, by name.</param>
/// <param name="Files">The run's files; beside a finished file, that one alone.</param>
internal sealed record RunManifest(
    string Fingerprint,
    int Shard,
    int Shards,
    long Through,
    bool Finished,
    Dictionary<string, long> Counts,
    Dictionary<string, string> Tables,
    FileEntry[] Files
)
{
    public const string Suffix = ".run";

    private const int CurrentFormat = 4;

    /// <summary>
    /// The version of this layout, and of the NetCDF spool. Format 2 adds <see cref="Joining"/>, and format 3
    /// <see cref="Joining.ByRank"/>. Format 4 adds <see cref="Ahead"/>, <see cref="Numbering"/> and the second version of a
    /// hazard record. A record has the earliest that can hold it.
    /// </summary>
    [JsonRequired]
    public int Format { get; init; } = 1;

    /// <summary>How the parts make the whole.</summary>
    public Joining Joining { get; init; }

    /// <summary>The <see cref="Provenance.Edition"/> of its oldest rows.</summary>
    public int Edition { get; init; }

    /// <summary>The later items that are written too, where they finish in any order; null if there are none.</summary>
    public long[]? Ahead { get; init; }

    /// <summary>The <see cref="RunInput.Numbering"/>.</summary>
    public int Numbering { get; init; }

    /// <summary>The <see cref="RunInput.SkippedRows"/>, which every part shares.</summary>
    public int SkippedRows { get; init; }

    /// <summary>Its <see cref="DevicesUsed"/>; null before release 1.3.0.</summary>
    public string? Device { get; init; }

    /// <summary>Whether its run got anywhere.</summary>
    [JsonIgnore]
    public bool HasWork => Finished || Through > 0 || Ahead is not null;

    /// <summary>
    /// The record of a run before any work. The device and the threads are left out, so that it can go on elsewhere.
    /// </summary>
    public static RunManifest Blank(RunInput input, ResultShape shape, OutputPlan[] plans, Shard shard)
    {
        var files = plans.Select(plan => $"{plan.Content.ToString()} {plan.Format.Name}");
        var columns = shape.Summary.Concat(shape.Profiles).Select(field => field.Name);
        var joining = shape.IsNumbered || shard.Count == 1 ? Joining.ByNumber : Joining.InOrder;
        return Blank(input, shape.Provenance, [.. files, .. columns], shard, joining);
    }

    public static RunManifest Blank(RunInput input, Provenance provenance, string[] outputs, Shard shard, Joining joining)
    {
        var settings = provenance.Settings.Select(setting =>
            $"{setting.Name}={(setting.Value is double[] list ? string.Join(',', list) : setting.Value)}"
        );
        string fingerprint = Checksum.Of(
            string.Join('\n', [input.Identity, $"{provenance.Verb} {provenance.Method}", .. settings, .. outputs])
        );
        return new(fingerprint, shard.Index, shard.Count, 0, false, [], [], [])
        {
            Joining = joining,
            Edition = provenance.Edition,
            Numbering = input.Numbering,
            Format = joining switch
            {
                _ when input.Numbering > 0 => CurrentFormat,
                Joining.ByNumber => 1,
                Joining.ByRank => CurrentFormat,
                _ => 2,
            },
        };
    }

    /// <summary>The record beside a file; null if there is none.</summary>
    public static RunManifest? Beside(string file)
    {
        string path = file + Suffix;
        if (!File.Exists(path))
            return null;
        try
        {
            using var document = JsonDocument.Parse(File.ReadAllBytes(path));
            if (document.RootElement.GetProperty("format").GetInt32() is > CurrentFormat and var format)
            {
                throw new UsageException(
                    $"{path} has format {format}, and this hbl reads up to {CurrentFormat}; use the newer hbl that wrote it"
                );
            }

            var record = document.Deserialize(ManifestJson.Default.RunManifest);
            if (record is not { Files.Length: > 0, Shard: >= 0 } || record.Shard >= record.Shards)
                throw new JsonException();
            return record;
        }
        catch (Exception failure)
            when (failure is JsonException or KeyNotFoundException or InvalidOperationException or FormatException)
        {
            throw new UsageException(
                $"{path} is damaged, so {file} cannot be checked; restore it, or remove both and run that part again"
            );
        }
    }

    /// <summary>Replaces the record beside a file in one step, so that a crash leaves the old one or the new.</summary>
    public void SaveBeside(string file)
    {
        string path = file + Suffix;
        string draft = path + ".new";
        try
        {
            using (var stream = new FileStream(draft, FileMode.Create, FileAccess.Write))
            {
                Write(stream);
                stream.Flush(flushToDisk: true);
            }

            Disk.Replace(draft, path);
        }
        finally
        {
            File.Delete(draft);
        }
    }

    // Every run writes records, and starting the serializer would take a tenth of a short one.
    private void Write(Stream stream)
    {
        using var json = new Utf8JsonWriter(stream, new() { Indented = true, NewLine = "\n" });
        json.WriteStartObject();
        json.WriteNumber("format", Ahead is null ? Format : CurrentFormat);
        json.WriteString("fingerprint", Fingerprint);
        json.WriteNumber("shard", Shard);
        json.WriteNumber("shards", Shards);
        json.WriteNumber("through", Through);
        json.WriteBoolean("finished", Finished);
        json.WriteStartObject("counts");
        foreach (string status in Counts.Keys.Order(StringComparer.Ordinal))
            json.WriteNumber(status, Counts[status]);
        json.WriteEndObject();
        json.WriteStartObject("tables");
        foreach (string name in Tables.Keys.Order(StringComparer.Ordinal))
            json.WriteString(name, Tables[name]);
        json.WriteEndObject();
        json.WriteStartArray("files");
        foreach (var file in Files)
        {
            json.WriteStartObject();
            json.WriteString("content", file.Content.ToString());
            json.WriteString("format", file.Format);
            json.WriteNumber("header_length", file.HeaderLength);
            json.WriteNumber("length", file.Length);
            json.WriteString("checksum", file.Checksum);
            if (file.GridLength > 0)
                json.WriteNumber("grid_length", file.GridLength);
            json.WriteEndObject();
        }

        json.WriteEndArray();
        if (Joining != default)
            json.WriteString("joining", Joining.ToString());
        if (Edition > 0)
            json.WriteNumber("edition", Edition);
        if (Numbering > 0)
            json.WriteNumber("numbering", Numbering);
        if (Ahead is not null)
        {
            json.WriteStartArray("ahead");
            foreach (long number in Ahead)
                json.WriteNumberValue(number);
            json.WriteEndArray();
        }

        if (SkippedRows > 0)
            json.WriteNumber("skipped_rows", SkippedRows);
        if (Device is not null)
            json.WriteString("device", Device);
        json.WriteEndObject();
    }
}

internal enum Joining
{
    /// <summary>Each row starts with its item's number.</summary>
    ByNumber,

    /// <summary>Each part has a block of the items.</summary>
    InOrder,

    /// <summary>Each part ends with a grid of floats, of which the greatest count.</summary>
    ByGreatest,

    /// <summary>Each part has the peaks of its storms, which are ranked together. A run in one part has the result.</summary>
    ByRank,
}

/// <summary>The part of one file that a <see cref="RunManifest"/> covers, with its checksum.</summary>
internal sealed record FileEntry(Content Content, string Format, long HeaderLength, long Length, string Checksum)
{
    /// <summary>The bytes of the grid that follows the header, where parts are joined by the greatest.</summary>
    public long GridLength { get; init; }
}

[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.SnakeCaseLower,
    UseStringEnumConverter = true,
    RespectNullableAnnotations = true,
    RespectRequiredConstructorParameters = true
)]
[JsonSerializable(typeof(RunManifest))]
internal sealed partial class ManifestJson : JsonSerializerContext;
