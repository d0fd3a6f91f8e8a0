using Hbl.Cli.Shell;
using Hbl.Tables.Reading;
using Hbl.Tables.Text;

namespace Hbl.Cli.Runs;

/// <summary>What an earlier run left under the names that this one is about to write.</summary>
/// <param name="paths">This run's staged files. The record of an unfinished run lies beside the first.</param>
/// <param name="blank">This run's own record, before any work.</param>
/// <param name="tables">Finds the files that a record names.</param>
internal sealed class EarlierRun(string[] paths, RunManifest blank, SideFiles tables)
{
    private string Partial => paths[0] + StagedFile.Suffix;

    /// <summary>Whether it is unfinished, and numbered its items otherwise.</summary>
    public bool IsRenumbered => RunManifest.Beside(Partial)?.Numbering < blank.Numbering;

    /// <summary>The record to go on from, finished or not; null if there is nothing to resume.</summary>
    public RunManifest? Find()
    {
        if (RunManifest.Beside(Partial) is { } unfinished)
            return Checked(unfinished, Partial);
        if (!paths.Any(File.Exists))
            return null;

        RunManifest[] records = [.. paths.Select(path => Checked(RunManifest.Beside(path), path))];
        foreach (var (path, record) in paths.Zip(records))
        {
            if (!File.Exists(path) || Checksum.OfFile(path) != record.Files[0].Checksum)
                throw Changed(path);
        }

        return records[0] with
        {
            Files = [.. records.Select(record => record.Files[0])],
        };
    }

    /// <summary>
    /// Renames an unfinished run that is not being resumed, and gives its new name; null if there is none worth keeping.
    /// </summary>
    public string? SetAside()
    {
        if (!File.Exists(Partial + RunManifest.Suffix) || !File.Exists(Partial))
            return null;
        // This is refused if that run is still going.
        new StagedFile(paths[0]).Dispose();
        if (RunManifest.Beside(Partial) is not { HasWork: true })
            return null;

        int number = 1;
        string Aside(string path) =>
            Path.ChangeExtension(path, $"interrupted-{number}{Path.GetExtension(path)}") + StagedFile.Suffix;
        while (paths.Any(path => File.Exists(Aside(path))))
            number++;
        foreach (string path in paths.Where(path => File.Exists(path + StagedFile.Suffix)))
            Disk.Replace(path + StagedFile.Suffix, Aside(path));
        Disk.Replace(Partial + RunManifest.Suffix, Aside(paths[0]) + RunManifest.Suffix);
        return Aside(paths[0]);
    }

    public static UsageException Changed(string path) => Error(path, "has been changed or removed since its run wrote it");

    private static UsageException Error(string path, string reason) =>
        new($"cannot resume: {path} {reason}; repeat the first run's input and flags, or leave out --resume to start afresh");

    private RunManifest Checked(RunManifest? record, string path)
    {
        if (record is null)
            throw Error(path, $"has no {RunManifest.Suffix} file beside it to say which run wrote it");
        if (record.Numbering < blank.Numbering)
        {
            throw new UsageException(
                $"cannot resume: {path} {Corrections.OtherNumbering}; leave out --resume to compute it again"
            );
        }

        if (record.Fingerprint != blank.Fingerprint)
            throw Error(path, "comes from other inputs, settings or outputs");
        if ((record.Shard, record.Shards) != (blank.Shard, blank.Shards))
            throw Error(path, $"is shard {record.Shard}/{record.Shards}");
        foreach (var (name, checksum) in record.Tables)
        {
            if (tables.Use(name) != checksum)
                throw Error(path, $"was made with another {name}");
        }

        return record;
    }
}
