using CommandLine;
using Hbl.Cli.Flags;
using Hbl.Cli.Hazards;
using Hbl.Cli.Runs;
using Hbl.Cli.Shell;
using Hbl.Tables.Text;
using Hbl.Tables.Writing;

namespace Hbl.Cli.Verbs.Merge;

[Verb("merge", HelpText = "Joins the parts of a sharded run into the file that one run would have written.")]
internal sealed class MergeVerb : Verb
{
    [Value(0, Hidden = true)]
    public IEnumerable<string> PartPaths { get; init; } = [];

    [Option('o', "out", MetaValue = "FILE", HelpText = "The file to write, in the parts' own format.")]
    public Flag? Out { get; init; }

    [Option("plot", MetaValue = "FILE", HelpText = "For the parts of hazard: draw the result as a .png or .svg file.")]
    public Flag? Plot { get; init; }

    public override string Usage => "PART... --out FILE";

    public override string[] Examples =>
        ["hbl merge winds.part-*.csv --out winds.csv", "hbl merge levels.part-*.csv --out levels.csv"];

    public override ExitCode Run(Terminal terminal, CancellationToken cancellation)
    {
        if (Out is null or { Text: "-" })
            throw new UsageException("merge needs a file to write; give --out FILE");
        string name = Out.Text;
        string path = StagedFile.Probe(name) ?? throw Out.Error("merge needs an ordinary file");
        var parts = Parts.Check(PartPaths.SelectMany(Disk.Expand));
        var request = new RunRequest(path, null, null, Plot?.Text, Shard.Whole, Resume: false);
        request.CheckNames(parts.SelectMany(part => (string[])[part.Path, part.Path + RunManifest.Suffix]), terminal);
        if (File.Exists(path + StagedFile.Suffix + RunManifest.Suffix))
            throw new UsageException($"--out is '{name}', which an unfinished run is writing; give another name");

        var tally = new Tally(parts[0].Manifest.Joining == Joining.ByNumber ? "row" : "storm")
        {
            SkippedRows = parts.Max(part => part.Manifest.SkippedRows),
        };
        if (tally.SkippedRows > 0)
            terminal.Note($"the parts lack {tally.SkippedRows} of the sites, whose rows could not be read");
        foreach (var part in parts)
            tally.Add(new("", part.Manifest.Counts));
        int[] editions = Array.ConvertAll(parts, part => part.Manifest.Edition);
        Corrections.Report("some of these parts", editions.Min(), editions.Max(), terminal);
        if (PeakParts.Are(parts))
        {
            JoinPeaks(parts, request, tally, terminal, cancellation);
        }
        else
        {
            terminal.WarnIfGiven("on these parts, which hold no peaks of hazard", Plot);
            SaveManifest(parts, path, JoinBytes(parts, path, cancellation), tally);
        }

        tally.Report(terminal);
        return tally.ExitCode;
    }

    private static void JoinPeaks(
        Part[] parts,
        RunRequest request,
        Tally tally,
        Terminal terminal,
        CancellationToken cancellation
    )
    {
        string path = request.Out!;
        var peaks = new PeakParts(parts, cancellation);
        peaks.Result.ExplainRecord(terminal);
        if (peaks.Result.IsOverLand && parts.All(part => part.Manifest.Edition < Corrections.Land))
        {
            terminal.Note(
                "these parts came from release 1.2.0, whose winds over land are too strong; run them again to correct them"
            );
        }

        peaks.Result.WarnOfLostStorms(terminal);
        peaks.Result.WarnOfUnreachedPlaces(terminal);
        SaveManifest(parts, path, peaks.Write(path, terminal), tally);
        peaks.Result.Explain(terminal);
        request.WritePlot(() => HazardPlot.Draw(peaks.Result));
    }

    private FileEntry JoinBytes(Part[] parts, string path, CancellationToken cancellation)
    {
        var format = Format.Named(parts[0].File.Format) ?? Format.Csv;
        if (Format.For(path, null, toTerminal: false) != format)
            throw Out!.Error($"the parts are {format.Name}, and merge does not convert; name a .{format.Name} file");

        using var merged = new StagedFile(path);
        merged.Truncate(0);
        long headerLength = parts[0].Manifest.Joining switch
        {
            Joining.ByGreatest => GridParts.Join(parts, merged, cancellation),
            Joining.ByRank => Copy(parts[0], merged),
            _ => RowParts.Join(parts, format, Parts.Devices(parts), merged, cancellation),
        };
        var file = parts[0].File with { HeaderLength = headerLength, Length = merged.Written, Checksum = merged.Checksum };
        merged.Publish();
        return file;
    }

    /// <summary>Saves the manifest that one whole run would have left beside its file.</summary>
    private static void SaveManifest(Part[] parts, string path, FileEntry file, Tally tally)
    {
        var record = parts[0].Manifest with
        {
            Shards = 1,
            Device = Parts.Devices(parts).ToString() is [_, ..] devices ? devices : null,
            Edition = parts.Min(part => part.Manifest.Edition),
            Through = parts.Max(part => part.Manifest.Through),
            Counts = tally.Counts,
            Tables = new(parts.SelectMany(part => part.Manifest.Tables).DistinctBy(table => table.Key).ToDictionary()),
            Files = [file],
        };
        record.SaveBeside(path);
    }

    /// <summary>A run in one part has its whole result.</summary>
    private static long Copy(Part only, Stream target)
    {
        using var source = File.OpenRead(only.Path);
        source.CopyTo(target);
        return only.File.HeaderLength;
    }
}
