using Hbl.Cli.Runs;
using Hbl.Tables.Reading;
using Hbl.Tables.Text;
using Hbl.Tables.Writing;

namespace Hbl.Cli.Verbs.Merge;

/// <summary>One finished part of a sharded run.</summary>
internal sealed record Part(string Path, RunManifest Manifest)
{
    public FileEntry File => Manifest.Files[0];
}

/// <summary>Checks that a set of files is every part of one run, once each, finished and unchanged.</summary>
internal static class Parts
{
    private const int ProblemsShown = 20;

    public static Part[] Check(IEnumerable<string> paths)
    {
        List<string> problems = [];
        List<Part> parts = [];
        foreach (string path in paths.Where(path => !path.EndsWith(RunManifest.Suffix, StringComparison.Ordinal)))
        {
            var record = File.Exists(path) ? RunManifest.Beside(path) : RunManifest.Beside(path + StagedFile.Suffix);
            if (Problem(path, record) is { } problem)
                problems.Add(problem);
            if (record is not null)
                parts.Add(new(path, record));
        }

        if (parts is [var first, ..])
            problems.AddRange(Mismatches(first, parts));
        else if (problems.Count == 0)
            problems.Add("no parts were given; write hbl merge PART... --out FILE");
        if (problems.Count > ProblemsShown)
            problems = [.. problems.Take(ProblemsShown), $"and {problems.Count - ProblemsShown} more"];
        return problems.Count == 0
            ? [.. parts.OrderBy(part => part.Manifest.Shard)]
            : throw new UsageException($"cannot merge:\n  {string.Join("\n  ", problems)}");
    }

    /// <summary>Those that the parts' records name.</summary>
    public static DevicesUsed Devices(Part[] parts) => new(parts.Select(part => part.Manifest.Device));

    private static string? Problem(string path, RunManifest? record)
    {
        if (record is null)
        {
            return File.Exists(path)
                ? $"{path} has no {path}{RunManifest.Suffix} beside it; "
                    + "parts must be written with --out and copied with that file"
                : $"{path} is missing; check the name, or run that part";
        }

        if (!record.Finished || !File.Exists(path))
            return $"{path} (part {record.Shard} of {record.Shards}) is unfinished; complete it with --resume";
        if (record.Files[0].Format is not ("csv" or "json") && record.Joining is not (Joining.ByGreatest or Joining.ByRank))
            return $"{path} is neither CSV nor JSON, the formats that can be merged";
        return Checksum.OfFile(path) == record.Files[0].Checksum
            ? null
            : $"{path} (part {record.Shard} of {record.Shards}) is cut short or changed since it was written; "
                + "copy it again, or run that part again";
    }

    private static IEnumerable<string> Mismatches(Part first, List<Part> parts)
    {
        Dictionary<string, string> tables = [];
        bool Belongs(Part part) =>
            (part.Manifest.Fingerprint, part.Manifest.Shards, part.File.Content)
                == (first.Manifest.Fingerprint, first.Manifest.Shards, first.File.Content)
            && part.Manifest.Tables.All(table => tables.TryAdd(table.Key, table.Value) || tables[table.Key] == table.Value);

        int numbering = parts.Max(part => part.Manifest.Numbering);
        var renumbered = parts.FindAll(part => part.Manifest.Numbering < numbering);
        foreach (var old in renumbered)
            yield return $"{old.Path} {Corrections.OtherNumbering}; run that part again, without --resume";
        if (renumbered.Count > 0)
            yield break;

        var members = parts.ToLookup(Belongs);
        foreach (var stranger in members[false])
        {
            yield return $"{stranger.Path} is not from the same run as {first.Path}: its inputs, settings, "
                + "number of parts or kind of rows differ";
        }

        var byShard = members[true].ToLookup(part => part.Manifest.Shard);
        foreach (var same in byShard.Where(same => same.Count() > 1))
        {
            string paths = string.Join(" and ", same.Select(part => part.Path));
            yield return $"part {same.Key} of {first.Manifest.Shards} is repeated: {paths}; give it once";
        }
        foreach (int shard in Enumerable.Range(0, first.Manifest.Shards).Where(shard => !byShard.Contains(shard)))
        {
            yield return $"part {shard} of {first.Manifest.Shards} is missing; "
                + $"add its file, or run --shard {shard}/{first.Manifest.Shards} --resume";
        }
    }
}
