using System.Text.Json;
using System.Text.Json.Serialization;

namespace Hbl.Cli;

/// <summary>
/// The JSON file beside a result that says which run wrote it and how far that got. Resuming and merging rely on it.
/// </summary>
/// <param name="Fingerprint">A checksum of the inputs and of every setting that shapes the result.</param>
/// <param name="Shard">The part, from 0.</param>
/// <param name="Shards">The number of parts.</param>
/// <param name="Through">The number of the last column written.</param>
/// <param name="Finished">Whether the run reached its end.</param>
/// <param name="Counts">The columns written, by status.</param>
/// <param name="Tables">The checksum of each K(z) file used, by name.</param>
/// <param name="Files">The run's files; beside a finished file, that one alone.</param>
internal sealed record RunRecord(
    string Fingerprint,
    int Shard,
    int Shards,
    long Through,
    bool Finished,
    SortedDictionary<string, long> Counts,
    SortedDictionary<string, string> Tables,
    FileRecord[] Files
)
{
    public const string Suffix = ".run";
    private const int CurrentFormat = 1;

    /// <summary>The version of this layout, and of the NetCDF spool.</summary>
    [JsonPropertyOrder(-1)]
    [JsonRequired]
    public int Format { get; init; } = CurrentFormat;

    /// <summary>The record beside a file; null if there is none.</summary>
    public static RunRecord? Beside(string file)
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

            return
                document.Deserialize(RecordJson.Default.RunRecord) is { Files.Length: > 0 } record
                && record.Shard >= 0
                && record.Shard < record.Shards
                ? record
                : throw new JsonException();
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
        string path = file + Suffix,
            draft = path + ".new";
        try
        {
            using (var stream = new FileStream(draft, FileMode.Create, FileAccess.Write))
            {
                JsonSerializer.Serialize(stream, this, RecordJson.Default.RunRecord);
                stream.Flush(flushToDisk: true);
            }

            File.Move(draft, path, overwrite: true);
        }
        finally
        {
            File.Delete(draft);
        }
    }
}

/// <summary>The part of one file that a <see cref="RunRecord"/> vouches for.</summary>
internal sealed record FileRecord(Content Content, string Format, long HeaderLength, long Length, string Checksum);

[JsonSourceGenerationOptions(
    WriteIndented = true,
    NewLine = "\n",
    PropertyNamingPolicy = JsonKnownNamingPolicy.SnakeCaseLower,
    UseStringEnumConverter = true,
    RespectNullableAnnotations = true,
    RespectRequiredConstructorParameters = true
)]
[JsonSerializable(typeof(RunRecord))]
internal sealed partial class RecordJson : JsonSerializerContext;
