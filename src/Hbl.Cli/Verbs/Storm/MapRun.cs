using System.Diagnostics;
using Hbl.Cli.Figures;
using Hbl.Cli.Runs;
using Hbl.Cli.Shell;
using Hbl.Gpu.Host;
using Hbl.Storms;
using Hbl.Tables.Reading;
using Hbl.Tables.Text;

namespace Hbl.Cli.Verbs.Storm;

/// <summary>
/// Raises a map by one storm after another. Each checkpoint is a whole map, written as a draft, vouched for in the record, and only
/// then renamed; so after a crash one of the two files is the one that the record describes.
/// </summary>
internal sealed class MapRun(TrackSource tracks, StormSolver solver, MapFile file, RunRequest request, Terminal terminal)
{
    private const string Noun = "storm",
        DraftSuffix = ".draft";

    public ExitCode Execute(CancellationToken cancellation)
    {
        if (!request.Out!.EndsWith(".nc", StringComparison.OrdinalIgnoreCase))
        {
            throw new UsageException(
                $"--map is '{request.Out}'; a map is NetCDF, so its name must end in .nc; for a picture add --plot FILE.png"
            );
        }

        RunRequest.CheckNames([request.Out, request.Plot], [tracks.Name]);
        if (request.Plot is not null)
            FigureFile.CheckName(request.Plot);
        string path = StagedFile.Probe(request.Out)
            ?? throw new UsageException($"--map is '{request.Out}'; it must be an ordinary file");

        // Held until the end, it keeps out another run with the same name.
        using var held = StagedFile.Hold(path + ".lock");
        var record = Start(path);
        var tally = new Tally(Noun, record.Counts);
        if (!record.Finished)
            record = Raise(path, record, tally, cancellation);
        if (File.Exists(path + StagedFile.Suffix))
        {
            Disk.Replace(path + StagedFile.Suffix, path);
            record.SaveBeside(path);
        }
        else if (File.Exists(path + StagedFile.Suffix + RunRecord.Suffix))
        {
            record.SaveBeside(path);
        }

        File.Delete(path + StagedFile.Suffix + RunRecord.Suffix);
        tally.Report(terminal);
        if (request.Plot is not null)
            StagedFile.WriteAnywhere(request.Plot, FigureFile.Encode(MapPlot.Draw(file, tracks), request.Plot));
        return tally.ExitCode;
    }

    /// <summary>The record to go on from, with the map as it was then.</summary>
    private RunRecord Start(string path)
    {
        var blank = RunRecord.Blank(tracks.Identity, file.Provenance, [], request.Shard, Joining.ByGreatest);
        var earlier = new EarlierRun([path], blank, new());
        if (!request.Resume && earlier.SetAside() is { } kept)
            terminal.Note($"an unfinished run was here and is kept as {kept}; --resume would have completed it");
        if (!request.Resume || earlier.Find() is not { } found)
            return blank;

        string partial = path + StagedFile.Suffix,
            source =
                Array.Find([partial + DraftSuffix, partial, path], name =>
                    File.Exists(name) && Checksum.OfFile(name) == found.Files[0].Checksum
                ) ?? throw EarlierRun.Refusal(partial, "has been changed or removed since its run wrote it");
        file.Read(source, found.Files[0]);
        if (source == partial + DraftSuffix)
            Disk.Replace(source, partial);
        terminal.Note(found.Finished ? $"{request.Out} is already complete" : $"resuming after {Noun} {found.Through}");
        return found;
    }

    private RunRecord Raise(string path, RunRecord record, Tally tally, CancellationToken cancellation)
    {
        using var progress = new ProgressBar(
            terminal,
            Noun,
            (double)tracks.Count / request.Shard.Count - tally.Total,
            null,
            printsToTerminal: false
        );
        var (sinceSaved, interval, number) = (Stopwatch.StartNew(), TimeSpan.FromSeconds(1), 0L);
        try
        {
            foreach (var track in tracks.Tracks)
            {
                if (!request.Shard.Takes(++number) || number <= record.Through)
                    continue;
                TrackSource.Report(tally, solver.Map(track, file.Map, cancellation), number);
                tally.RaiseWarnings(terminal);
                record = record with { Through = number, Counts = tally.Counts };
                progress.Advance(1);
                if (sinceSaved.Elapsed < interval || number + request.Shard.Count > tracks.Count)
                    continue;

                // Saving takes at most a twentieth of the time.
                sinceSaved.Restart();
                Save(path, record);
                interval = TimeSpan.FromSeconds(Math.Max(1, 20 * sinceSaved.Elapsed.TotalSeconds));
            }
        }
        catch (Exception failure) when (failure is OperationCanceledException or DeviceException && record.Through > 0)
        {
            // What the last storm has left on the map does no harm, since it will leave the same again.
            Save(path, record);
            failure.Data[RunOutputs.ResumeAdvice] =
                $"the finished storms are in {path}{StagedFile.Suffix}; run the same command with --resume to complete it";
            throw;
        }

        return Save(path, record with { Finished = true });
    }

    private RunRecord Save(string path, RunRecord record)
    {
        string partial = path + StagedFile.Suffix;
        record = record with { Files = [file.Write(partial + DraftSuffix)] };
        record.SaveBeside(partial);
        Disk.Replace(partial + DraftSuffix, partial);
        return record;
    }
}
