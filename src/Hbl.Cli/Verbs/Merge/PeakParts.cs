using Hbl.Cli.Hazards;
using Hbl.Cli.Runs;
using Hbl.Cli.Shell;
using Hbl.Tables.Text;
using Hbl.Tables.Writing;

namespace Hbl.Cli.Verbs.Merge;

/// <summary>Joins the parts of <c>hbl hazard</c>, which hold peaks, and gives their winds.</summary>
internal sealed class PeakParts
{
    public PeakParts(Part[] parts, CancellationToken cancellation)
    {
        Result = PeakFile.Read(parts[0].Path, cancellation);
        foreach (var part in parts.Skip(1))
        {
            cancellation.ThrowIfCancellationRequested();
            PeakFile.Join(part.Path, part.File, Result.Record);
            Result.Origin.Devices.Include(part.Manifest.Device);
        }
    }

    public HazardResult Result { get; }

    public static bool Are(Part[] parts) => parts[0].File.Format == PeakFile.Format;

    /// <summary>Rows may be written in any format, since the parts have none.</summary>
    public FileEntry Write(string path, Terminal terminal)
    {
        var format = Format.For(path, null, toTerminal: false);
        if (Result.Record.Grid is not null && format != Format.NetCdf)
            throw new UsageException($"--out is '{path}', but the parts are of a map, which is NetCDF; name a .nc file");
        string partial = path + StagedFile.Suffix;
        var file = Result.Write(partial, format, terminal);
        Disk.Replace(partial, path);
        return file;
    }
}
